package io.tailgrid.engine.scenario;

import io.tailgrid.engine.math.Sums;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Estimates from one-day shocks, which are given by factor and oldest first. */
public final class Moments {
  private Moments() {}

  public static double[] means(double[][] shocks) {
    return Arrays.stream(shocks).mapToDouble(row -> Sums.of(row) / row.length).toArray();
  }

  static double[][] centred(double[][] shocks) {
    double[] means = means(shocks);
    return IntStream.range(0, shocks.length)
        .mapToObj(f -> Arrays.stream(shocks[f]).map(shock -> shock - means[f]).toArray())
        .toArray(double[][]::new);
  }

  /** Centred, and divided by n - 1. */
  public static double[][] sampleCovariance(double[][] shocks) {
    double[][] centred = centred(shocks);
    return products(
        centred,
        Arrays.stream(centred)
            .map(row -> Arrays.stream(row).map(shock -> shock / (row.length - 1)).toArray())
            .toArray(double[][]::new));
  }

  /** Oldest first, in proportion to decay^age, and with the sum 1. */
  static double[] ageWeights(int days, double decay) {
    double[] powers =
        IntStream.range(0, days)
            .mapToDouble(day -> StrictMath.pow(decay, days - 1 - day))
            .toArray();
    double total = Sums.of(powers);
    return Arrays.stream(powers).map(power -> power / total).toArray();
  }

  /** Not centred, with weights decay^age that sum to 1; the newest shock has age 0. */
  public static double[][] ewmaCovariance(double[][] shocks, double decay) {
    int days = shocks.length == 0 ? 0 : shocks[0].length;
    double[] weights = ageWeights(days, decay);
    return products(
        shocks,
        Arrays.stream(shocks)
            .map(
                row ->
                    IntStream.range(0, days).mapToDouble(day -> row[day] * weights[day]).toArray())
            .toArray(double[][]::new));
  }

  /** The dot products of the rows, which must be symmetric. */
  static double[][] products(double[][] plain, double[][] weighted) {
    double[][] covariance = new double[plain.length][plain.length];
    for (int i = 0; i < plain.length; i++) {
      for (int j = 0; j <= i; j++) {
        covariance[i][j] = Sums.dot(plain[i], weighted[j]);
        covariance[j][i] = covariance[i][j];
      }
    }
    return covariance;
  }
}
