package io.tailgrid.engine.market;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A discount factor, whose logarithm is linear in the pillars' continuous zero rates.
 *
 * @param log the logarithm today
 * @param pillars the factors that move it
 * @param slopes the derivative of the logarithm by each one's zero rate
 */
public record Discount(double log, int[] pillars, double[] slopes) implements Serializable {

  public double factor() {
    return StrictMath.exp(log);
  }

  /** Discounting at the sum of two rates. */
  public Discount times(Discount other) {
    return new Discount(
        log + other.log,
        IntStream.concat(Arrays.stream(pillars), Arrays.stream(other.pillars)).toArray(),
        DoubleStream.concat(Arrays.stream(slopes), Arrays.stream(other.slopes)).toArray());
  }

  /** This over another, with each pillar once. */
  public Discount over(Discount other) {
    Map<Integer, Double> sums = new TreeMap<>();
    IntStream.range(0, pillars.length).forEach(i -> sums.merge(pillars[i], slopes[i], Double::sum));
    IntStream.range(0, other.pillars.length)
        .forEach(i -> sums.merge(other.pillars[i], -other.slopes[i], Double::sum));
    return new Discount(
        log - other.log,
        sums.keySet().stream().mapToInt(pillar -> pillar).toArray(),
        sums.values().stream().mapToDouble(slope -> slope).toArray());
  }

  public Response logResponse(Market market) {
    Response sum = Response.NONE;
    for (int i = 0; i < pillars.length; i++) {
      sum = sum.plus(slopes[i], market.zeroRateResponse(pillars[i]));
    }
    return sum;
  }
}
