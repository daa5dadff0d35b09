package io.tailgrid.engine.market;

import java.util.Arrays;

/**
 * Continuous zero rates, linear in time between pillars and flat outside them.
 *
 * @param times of the pillars, in years, ascending
 * @param factors the factor behind each pillar
 */
public record ZeroCurve(double[] times, int[] factors, double[] rates) {

  /** Discounting to a time, in years. */
  public Discount at(double time) {
    int after = pillarsUpTo(time);
    if (after == 0 || after == times.length) {
      int pillar = Math.max(0, after - 1);
      return new Discount(-time * rates[pillar], new int[] {factors[pillar]}, new double[] {-time});
    }
    double share = (time - times[after - 1]) / (times[after] - times[after - 1]);
    double rate = rates[after - 1] + share * (rates[after] - rates[after - 1]);
    return new Discount(
        -time * rate,
        new int[] {factors[after - 1], factors[after]},
        new double[] {-time * (1 - share), -time * share});
  }

  /** Times with the same count lie on one straight piece of the curve. */
  public int pillarsUpTo(double time) {
    int place = Arrays.binarySearch(times, time);
    return place >= 0 ? place + 1 : -place - 1;
  }
}
