package io.tailgrid.engine.math;

/** Sums in a fixed order. */
public final class Sums {
  private Sums() {}

  /** Not a stream's sum, whose compensation differs between JDKs. */
  public static double of(double[] x) {
    double sum = 0;
    for (double value : x) {
      sum += value;
    }
    return sum;
  }

  public static double dot(double[] x, double[] y) {
    return dot(x, y, x.length);
  }

  /** Over the first elements only. Four running sums, so that no addition waits for the last. */
  public static double dot(double[] x, double[] y, int length) {
    double sum0 = 0;
    double sum1 = 0;
    double sum2 = 0;
    double sum3 = 0;
    int i = 0;
    for (; i + 3 < length; i += 4) {
      sum0 += x[i] * y[i];
      sum1 += x[i + 1] * y[i + 1];
      sum2 += x[i + 2] * y[i + 2];
      sum3 += x[i + 3] * y[i + 3];
    }
    for (; i < length; i++) {
      sum0 += x[i] * y[i];
    }
    return (sum0 + sum1) + (sum2 + sum3);
  }
}
