package io.tailgrid.engine.timeseries;

import java.io.Serializable;
import java.util.Arrays;
import org.apache.commons.math3.util.FastMath;

/**
 * The mean of a series y: with x = y - mean, {@code x[t] = sum of ar[i] x[t - 1 - i] + e[t] + sum
 * of ma[j] e[t - 1 - j]}.
 */
public record Arma(double mean, double[] ar, double[] ma) implements Serializable {
  /** Of a partial autocorrelation in size. Below 1, a model is stationary and invertible. */
  private static final double GREATEST_PARTIAL = 0.9999;

  static Arma constant(double mean) {
    return new Arma(mean, new double[0], new double[0]);
  }

  /** Any point gives a valid model: its mean, then an angle for each AR and each MA term. */
  static Arma at(double[] point, Orders orders) {
    double[] ma = fromPartials(partials(point, 1 + orders.first(), orders.second()));
    Arrays.setAll(ma, j -> -ma[j]);
    return new Arma(point[0], fromPartials(partials(point, 1, orders.first())), ma);
  }

  static double[] partials(double[] point, int first, int count) {
    double[] partials = new double[count];
    Arrays.setAll(partials, i -> GREATEST_PARTIAL * FastMath.sin(point[first + i]));
    return partials;
  }

  private static double[] fromPartials(double[] partials) {
    double[] coefficients = {};
    for (double partial : partials) {
      coefficients = extended(coefficients, partial);
    }
    return coefficients;
  }

  /** A step of the recursion of Durbin and Levinson. */
  static double[] extended(double[] coefficients, double partial) {
    int order = coefficients.length;
    double[] next = new double[order + 1];
    for (int i = 0; i < order; i++) {
      next[i] = coefficients[i] - partial * coefficients[order - 1 - i];
    }
    next[order] = partial;
    return next;
  }

  public Orders orders() {
    return new Orders(ar.length, ma.length);
  }

  /** With the series at its mean before the sample. */
  double[] residuals(double[] series) {
    double[] residuals = new double[series.length];
    for (int t = 0; t < series.length; t++) {
      double residual = series[t] - mean;
      for (int i = 0; i < Math.min(t, ar.length); i++) {
        residual -= ar[i] * (series[t - 1 - i] - mean);
      }
      for (int j = 0; j < Math.min(t, ma.length); j++) {
        residual -= ma[j] * residuals[t - 1 - j];
      }
      residuals[t] = residual;
    }
    return residuals;
  }
}
