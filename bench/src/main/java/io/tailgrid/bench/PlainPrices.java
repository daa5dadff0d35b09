package io.tailgrid.bench;

import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.util.FastMath;

/** The formulas of the options, as one would write them over Commons Math. */
final class PlainPrices {
  static final NormalDistribution NORMAL = new NormalDistribution(null, 0, 1);

  private PlainPrices() {}

  static double chance(double distance) {
    return NORMAL.cumulativeProbability(distance);
  }

  /** Undiscounted, as are the next three. */
  static double call(double forward, double strike, double deviation) {
    double d1 = FastMath.log(forward / strike) / deviation + deviation / 2;
    return forward * chance(d1) - strike * chance(d1 - deviation);
  }

  static double digitalCall(double forward, double strike, double deviation) {
    return chance(FastMath.log(forward / strike) / deviation - deviation / 2);
  }

  /**
   * For a barrier below both the spot and the strike. The growth is the logarithm of the forward
   * over the spot.
   */
  static double downOutCall(
      double spot, double growth, double strike, double barrier, double deviation) {
    double forward = spot * FastMath.exp(growth);
    double ratio = barrier / spot;
    return call(forward, strike, deviation)
        - FastMath.pow(ratio, 2 * growth / (deviation * deviation) - 1)
            * call(forward * ratio * ratio, strike, deviation);
  }

  static double normalCall(double excess, double deviation) {
    return excess * chance(excess / deviation) + deviation * NORMAL.density(excess / deviation);
  }
}
