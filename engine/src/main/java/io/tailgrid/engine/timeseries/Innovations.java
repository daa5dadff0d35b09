package io.tailgrid.engine.timeseries;

import io.tailgrid.engine.math.Sums;
import java.util.Arrays;
import org.apache.commons.math3.util.FastMath;

/**
 * The errors of the best forecasts of a stationary ARMA series, which give its exact likelihood.
 *
 * @param variance of e, at which the likelihood is greatest
 */
record Innovations(double[] errors, double variance, double logLikelihood) {
  /** What is left to learn of the state no longer shows in a double. */
  private static final double SETTLED = 1e-18;

  /**
   * At a point of {@link Arma#at}. The Kalman filter runs on the forecasts of the next values, in
   * Chandrasekhar's form, whose step takes time in proportion to the order.
   */
  static Innovations of(double[] series, double[] point, Orders orders) {
    Arma model = Arma.at(point, orders);
    int size = Math.max(orders.first(), orders.second() + 1);
    double[] covariances =
        autocovariances(Arma.partials(point, 1, orders.first()), model.ma(), size);
    double[] gain = Arrays.copyOfRange(covariances, 1, size + 1);
    double[] change = gain.clone();
    double[] state = new double[size];
    double[] errors = new double[series.length];
    double spread = covariances[0];
    double squares = 0;
    LogSum logSpreads = new LogSum();
    boolean settled = false;
    for (int t = 0; t < series.length; t++) {
      errors[t] = series[t] - model.mean() - state[0];
      double surprise = errors[t] / spread;
      squares += errors[t] * surprise;
      logSpreads.add(spread);
      advance(state, model.ar());
      for (int i = 0; i < size; i++) {
        state[i] += gain[i] * surprise;
      }
      if (!settled) {
        double share = change[0] / spread;
        spread -= change[0] * share;
        advance(change, model.ar());
        for (int i = 0; i < size; i++) {
          double earlier = gain[i];
          gain[i] -= share * change[i];
          change[i] -= share * earlier;
        }
        settled = Sums.dot(change, change) < SETTLED;
      }
    }
    double variance = squares / series.length;
    return new Innovations(
        errors,
        variance,
        -(series.length * (FastMath.log(2 * Math.PI * variance) + 1) + logSpreads.value()) / 2);
  }

  /** Moves forecasts on by a day. */
  private static void advance(double[] forecasts, double[] ar) {
    int last = forecasts.length - 1;
    double next = 0;
    for (int i = 0; i < ar.length; i++) {
      next += ar[i] * forecasts[last - i];
    }
    for (int i = 0; i < last; i++) {
      forecasts[i] = forecasts[i + 1];
    }
    forecasts[last] = next;
  }

  /** Up to and including a lag, for e of variance 1. */
  private static double[] autocovariances(double[] partials, double[] ma, int lags) {
    double[] ofAr = new double[lags + ma.length + 1];
    double[] ar = {};
    ofAr[0] = 1;
    for (double partial : partials) {
      ofAr[0] /= 1 - partial * partial;
    }
    for (int lag = 1; lag < ofAr.length; lag++) {
      ar = lag <= partials.length ? Arma.extended(ar, partials[lag - 1]) : ar;
      for (int i = 0; i < ar.length; i++) {
        ofAr[lag] += ar[i] * ofAr[lag - 1 - i];
      }
    }
    double[] covariances = new double[lags + 1];
    for (int lag = 0; lag <= lags; lag++) {
      for (int i = 0; i <= ma.length; i++) {
        for (int j = 0; j <= ma.length; j++) {
          covariances[lag] +=
              (i == 0 ? 1 : ma[i - 1]) * (j == 0 ? 1 : ma[j - 1]) * ofAr[Math.abs(lag + i - j)];
        }
      }
    }
    return covariances;
  }
}
