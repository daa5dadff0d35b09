package io.tailgrid.engine.measure;

import io.tailgrid.engine.math.Normal;
import java.util.stream.DoubleStream;

/**
 * The first four cumulants of a P&amp;L, and the loss that Cornish and Fisher's expansion makes of
 * them.
 */
record Cumulants(double mean, double variance, double third, double fourth) {
  static final int COUNT = 4;

  /** The expansion must rise over so many deviations to either side to be a distribution's. */
  private static final double REACH = 4;

  /**
   * A measure of the loss is its mean, and so many deviations for 1, S, K and S^2 of its skewness S
   * and excess kurtosis K.
   */
  record Measure(double plain, double bySkewness, double byKurtosis, double bySquare) {
    static Measure valueAtRisk(double tail) {
      double z = -Normal.quantile(tail);
      return new Measure(z, (z * z - 1) / 6, z * (z * z - 3) / 24, -z * (2 * z * z - 5) / 36);
    }

    /** The mean of the VaR over the tail. */
    static Measure expectedShortfall(double tail) {
      double z = -Normal.quantile(tail);
      double mean = Normal.density(z) / tail;
      return new Measure(mean, mean * z / 6, mean * (z * z - 1) / 24, -mean * (2 * z * z - 1) / 36);
    }
  }

  private double skewness() {
    return variance > 0 ? -third / variance / Math.sqrt(variance) : 0;
  }

  private double kurtosis() {
    return variance > 0 ? fourth / variance / variance : 0;
  }

  double loss(Measure measure) {
    double skewness = skewness();
    return Math.sqrt(variance)
            * (measure.plain
                + skewness * (measure.bySkewness + measure.bySquare * skewness)
                + measure.byKurtosis * kurtosis())
        - mean;
  }

  /** The derivatives of that loss by the four. */
  double[] slopes(Measure measure) {
    if (variance == 0) {
      return new double[] {-1, 0, 0, 0};
    }
    double skewness = skewness();
    double deviation = Math.sqrt(variance);
    return new double[] {
      -1,
      (measure.plain
              - skewness * (2 * measure.bySkewness + 5 * measure.bySquare * skewness)
              - 3 * measure.byKurtosis * kurtosis())
          / (2 * deviation),
      -(measure.bySkewness + 2 * measure.bySquare * skewness) / variance,
      measure.byKurtosis / (variance * deviation)
    };
  }

  /** Whether the loss rises with the confidence, as that of any distribution does. */
  boolean expansionHolds() {
    double skewness = skewness();
    double constant = 1 - kurtosis() / 8 + 5 * skewness * skewness / 36;
    double linear = skewness / 3;
    double square = kurtosis() / 8 - skewness * skewness / 6;
    double lowest = square > 0 ? Math.max(-REACH, Math.min(REACH, -linear / (2 * square))) : 0;
    return DoubleStream.of(-REACH, lowest, REACH)
        .allMatch(z -> constant + z * (linear + z * square) > 0);
  }
}
