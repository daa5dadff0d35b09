package io.tailgrid.engine.timeseries;

import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.math3.special.Gamma;

/** Engle's Lagrange multiplier test. To reject is to find that the variance moves. */
final class ArchEffects {
  private static final int MOST_LAGS = 10;

  private ArchEffects() {}

  static Optional<Significance> of(double[] residuals) {
    double[] squares = Arrays.stream(residuals).map(residual -> residual * residual).toArray();
    int lags = Math.min(MOST_LAGS, squares.length / 5);
    return Regression.of(squares, lags, lags, (t, column) -> squares[t - 1 - column])
        .map(fit -> (squares.length - lags) * Math.max(0, fit.calculateRSquared()))
        .filter(Double::isFinite)
        .map(
            statistic ->
                new Significance(
                    statistic, Gamma.regularizedGammaQ(lags / 2.0, statistic / 2), lags));
  }
}
