package io.tailgrid.engine.timeseries;

import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.math3.linear.SingularMatrixException;
import org.apache.commons.math3.stat.regression.OLSMultipleLinearRegression;

/** Ordinary least squares with a constant, on series of about unit size. */
final class Regression {
  /** A regressor with no more than this outside the others is one of them. */
  private static final double SINGULAR = 1e-9;

  private Regression() {}

  /** Gives one regressor at one time. */
  @FunctionalInterface
  interface Regressors {
    double at(int time, int column);
  }

  /** Of the series from a time on; empty if the regressors depend on each other. */
  static Optional<OLSMultipleLinearRegression> of(
      double[] series, int first, int columns, Regressors regressors) {
    double[][] rows = new double[series.length - first][columns];
    for (int row = 0; row < rows.length; row++) {
      for (int column = 0; column < columns; column++) {
        rows[row][column] = regressors.at(first + row, column);
      }
    }
    try {
      OLSMultipleLinearRegression regression = new OLSMultipleLinearRegression(SINGULAR);
      regression.newSampleData(Arrays.copyOfRange(series, first, series.length), rows);
      regression.estimateRegressionParameters();
      return Optional.of(regression);
    } catch (SingularMatrixException e) {
      return Optional.empty();
    }
  }
}
