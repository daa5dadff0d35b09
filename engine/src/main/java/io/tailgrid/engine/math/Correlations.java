package io.tailgrid.engine.math;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/** Correlation matrices: from covariances, tested and repaired. */
public final class Correlations {
  /** How far a correlation may be from a valid one and still count as rounding. */
  private static final double TOLERANCE = 1e-10;

  private static final int MOST_PROJECTIONS = 200;

  private Correlations() {}

  public static double[] deviations(double[][] covariance) {
    return IntStream.range(0, covariance.length)
        .mapToDouble(i -> Math.sqrt(covariance[i][i]))
        .toArray();
  }

  /** A variable that never moves is uncorrelated with every other. */
  public static double[][] of(double[][] covariance) {
    double[] deviations = deviations(covariance);
    double[][] correlation = new double[covariance.length][covariance.length];
    for (int i = 0; i < covariance.length; i++) {
      correlation[i][i] = 1;
      for (int j = 0; j < i; j++) {
        if (deviations[i] > 0 && deviations[j] > 0) {
          correlation[i][j] = covariance[i][j] / deviations[i] / deviations[j];
          correlation[j][i] = correlation[i][j];
        }
      }
    }
    return correlation;
  }

  /** Whether the matrix is positive semi-definite, as shown by a factor that gives it back. */
  public static boolean isValid(double[][] correlation) {
    Cholesky factor = Cholesky.of(correlation);
    for (int i = 0; i < correlation.length; i++) {
      for (int j = 0; j <= i; j++) {
        if (!(Math.abs(factor.covariance(i, j) - correlation[i][j]) <= TOLERANCE)) {
          return false;
        }
      }
    }
    return true;
  }

  public static double leastEigenvalue(double[][] correlation) {
    return Arrays.stream(
            new EigenDecomposition(MatrixUtils.createRealMatrix(correlation)).getRealEigenvalues())
        .min()
        .orElseThrow();
  }

  /** The nearest valid matrix in the Frobenius norm, by Higham's alternating projections (2002). */
  public static double[][] nearestValid(double[][] correlation) {
    int size = correlation.length;
    RealMatrix unitDiagonal = MatrixUtils.createRealMatrix(correlation);
    RealMatrix definite = unitDiagonal;
    RealMatrix correction = MatrixUtils.createRealMatrix(size, size);
    double distance = Double.POSITIVE_INFINITY;
    for (int step = 0; step < MOST_PROJECTIONS && distance > TOLERANCE; step++) {
      RealMatrix corrected = unitDiagonal.subtract(correction);
      definite = withoutNegativeEigenvalues(corrected);
      correction = definite.subtract(corrected);
      unitDiagonal = definite.copy();
      for (int i = 0; i < size; i++) {
        unitDiagonal.setEntry(i, i, 1);
      }
      distance = unitDiagonal.subtract(definite).getNorm();
    }
    // Rescaling the definite side gives a valid matrix even if the steps ran out.
    return of(definite.getData());
  }

  private static RealMatrix withoutNegativeEigenvalues(RealMatrix matrix) {
    EigenDecomposition eigen = new EigenDecomposition(matrix);
    double[] roots =
        Arrays.stream(eigen.getRealEigenvalues())
            .map(value -> Math.sqrt(Math.max(value, 0)))
            .toArray();
    double[][] half = eigen.getV().getData();
    for (double[] row : half) {
      Arrays.setAll(row, k -> row[k] * roots[k]);
    }
    return MatrixUtils.createRealMatrix(
        Arrays.stream(half)
            .map(row -> Arrays.stream(half).mapToDouble(other -> Sums.dot(row, other)).toArray())
            .toArray(double[][]::new));
  }
}
