package io.tailgrid.engine.math;

import org.apache.commons.math3.special.Erf;

/** The standard normal distribution, one value at a time. */
public final class Normal {
  private Normal() {}

  public static double density(double x) {
    return StrictMath.exp(-0.5 * x * x) / Math.sqrt(2 * Math.PI);
  }

  public static double cumulative(double x) {
    return 0.5 * Erf.erfc(-x / Math.sqrt(2));
  }

  /** For a probability from 2^-53 to 1 - 2^-53. */
  public static double quantile(double probability) {
    double[] out = new double[1];
    new ScalarKernels().normalQuantile(new double[] {probability}, out);
    return out[0];
  }
}
