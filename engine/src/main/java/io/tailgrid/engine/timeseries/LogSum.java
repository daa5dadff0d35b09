package io.tailgrid.engine.timeseries;

import org.apache.commons.math3.util.FastMath;

/** A sum of logarithms that takes few of them, since they would be most of a likelihood's cost. */
final class LogSum {
  private static final double FAR = 1e150;

  private double product = 1;
  private double sum;

  /** Adds the logarithm of a number that is within 1e150 of 1, by ratio. */
  void add(double value) {
    product *= value;
    if (!(product < FAR && product > 1 / FAR)) {
      sum += FastMath.log(product);
      product = 1;
    }
  }

  double value() {
    return sum + FastMath.log(product);
  }
}
