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

  /** Centred, and divided by n - 1. */
  public static double[][] sampleCovariance(double[][] shocks) {
    double[] means = means(shocks);
    double[][] centred = new double[shocks.length][];
    double[][] weighted = new double[shocks.length][];
    for (int f = 0; f < shocks.length; f++) {
      double mean = means[f];
      int degrees = shocks[f].length - 1;
      centred[f] = Arrays.stream(shocks[f]).map(shock -> shock - mean).toArray();
      weighted[f] = Arrays.stream(centred[f]).map(shock -> shock / degrees).toArray();
    }
    return products(centred, weighted);
  }

  /** Not centred, with weights decay^age that sum to 1; the newest shock has age 0. */
  public static double[][] ewmaCovariance(double[][] shocks, double decay) {
    int days = shocks.length == 0 ? 0 : shocks[0].length;
    double[] weights =
        IntStream.range(0, days)
            .mapToDouble(day -> StrictMath.pow(decay, days - 1 - day))
            .toArray();
    double total = Sums.of(weights);
    return products(
        shocks,
        Arrays.stream(shocks)
            .map(
                row ->
                    IntStream.range(0, days)
                        .mapToDouble(day -> row[day] * weights[day] / total)
                        .toArray())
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
