package io.tailgrid.engine.timeseries;

import io.tailgrid.engine.math.Normal;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.polynomials.PolynomialFunction;
import org.apache.commons.math3.stat.regression.OLSMultipleLinearRegression;

/**
 * The augmented Dickey-Fuller test, with a constant. To reject is to find the series stationary.
 */
final class DickeyFuller {
  /** MacKinnon's (1994) polynomials for the normal quantile of p, below and above the joint. */
  private static final PolynomialFunction SMALL_P =
      new PolynomialFunction(new double[] {2.1659, 1.4412, 0.038269});

  private static final PolynomialFunction LARGE_P =
      new PolynomialFunction(new double[] {1.7339, 0.93202, -0.12745, -0.010368});
  private static final double JOINT = -1.61;

  /** Beyond these the polynomials turn back. */
  private static final double LEAST = -18.83;

  private static final double GREATEST = 2.74;

  private DickeyFuller() {}

  /** The lags are chosen by AIC on one common sample, up to Schwert's 12 (n / 100)^(1/4). */
  static Optional<Significance> of(double[] series) {
    double[] changes =
        IntStream.range(1, series.length).mapToDouble(t -> series[t] - series[t - 1]).toArray();
    Regression.Regressors lagged = (t, column) -> column == 0 ? series[t] : changes[t - column];
    int most =
        Math.min(
            series.length / 2 - 2,
            (int) Math.ceil(12 * Math.sqrt(Math.sqrt(series.length / 100.0))));
    int count = changes.length - most;
    int best = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int lags = 0; lags <= most; lags++) {
      double squares =
          Regression.of(changes, most, 1 + lags, lagged)
              .map(OLSMultipleLinearRegression::calculateResidualSumOfSquares)
              .orElse(Double.POSITIVE_INFINITY);
      double criterion = count * StrictMath.log(squares) + 2 * lags;
      if (criterion < least) {
        least = criterion;
        best = lags;
      }
    }
    int lags = best;
    return Regression.of(changes, lags, 1 + lags, lagged)
        .map(
            fit ->
                fit.estimateRegressionParameters()[1]
                    / fit.estimateRegressionParametersStandardErrors()[1])
        .filter(Double::isFinite)
        .map(statistic -> new Significance(statistic, pValue(statistic), lags));
  }

  static double pValue(double statistic) {
    if (statistic < LEAST || statistic > GREATEST) {
      return statistic < LEAST ? 0 : 1;
    }
    return Normal.cumulative((statistic <= JOINT ? SMALL_P : LARGE_P).value(statistic));
  }
}
