package io.tailgrid.engine.timeseries;

import java.util.Arrays;
import java.util.Random;

/** Series from a known model, with normal draws from {@code java.util.Random}. */
final class Simulated {
  private static final int BURN_IN = 500;

  private Simulated() {}

  static double[] series(long seed, int count, Arma mean, Garch variance) {
    Random random = new Random(seed);
    double[] values = new double[BURN_IN + count];
    double[] errors = new double[values.length];
    double[] variances = new double[values.length];
    for (int t = 10; t < values.length; t++) {
      variances[t] = variance.omega();
      for (int i = 0; i < variance.alpha().length; i++) {
        variances[t] += variance.alpha()[i] * errors[t - 1 - i] * errors[t - 1 - i];
      }
      for (int j = 0; j < variance.beta().length; j++) {
        variances[t] += variance.beta()[j] * variances[t - 1 - j];
      }
      errors[t] = Math.sqrt(variances[t]) * random.nextGaussian();
      values[t] = errors[t];
      for (int i = 0; i < mean.ar().length; i++) {
        values[t] += mean.ar()[i] * values[t - 1 - i];
      }
      for (int j = 0; j < mean.ma().length; j++) {
        values[t] += mean.ma()[j] * errors[t - 1 - j];
      }
    }
    return Arrays.stream(values, BURN_IN, values.length)
        .map(value -> value + mean.mean())
        .toArray();
  }

  /** The series that the figures of statsmodels are for. */
  static double[] named(String name) {
    return switch (name) {
      case "noise" -> series(1, 300, Arma.constant(0.1), Garch.constant(1));
      case "arma11" ->
          series(2, 600, new Arma(0.5, new double[] {0.7}, new double[] {-0.3}), Garch.constant(2));
      case "arma22" ->
          series(
              3,
              1000,
              new Arma(-1, new double[] {0.9, -0.5}, new double[] {0.4, 0.3}),
              Garch.constant(0.5));
      case "ma2" ->
          series(4, 120, new Arma(0, new double[0], new double[] {-0.6, -0.25}), Garch.constant(1));
      case "walk" ->
          series(5, 400, new Arma(0, new double[] {1.3, -0.3}, new double[0]), Garch.constant(1));
      case "slow" ->
          series(6, 250, new Arma(0, new double[] {0.95}, new double[0]), Garch.constant(1));
      case "garch" ->
          series(7, 500, Arma.constant(0), new Garch(0.1, new double[] {0.1}, new double[] {0.8}));
      default -> throw new IllegalArgumentException(name);
    };
  }
}
