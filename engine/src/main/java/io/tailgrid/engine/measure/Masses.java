package io.tailgrid.engine.measure;

import java.io.Serializable;
import java.util.Arrays;

/**
 * What ranked scenarios count for, where one of equal weight counts for 1. Ranks start at 0.
 *
 * @param firstRank that of the arrays' first elements
 * @param own empty if all scenarios have equal weight
 * @param cumulative of each scenario and all worse ones
 */
public record Masses(int firstRank, double[] own, double[] cumulative) implements Serializable {
  public static final Masses EQUAL = new Masses(0, new double[0], new double[0]);

  /** Weights such as 0.003 and 0.007 must reach 0.01, however they were rounded. */
  private static final double ROUNDING = 1e-12;

  /** The sums are compensated, so that their error does not grow with the length of the tail. */
  public static Masses of(double[] worstFirst) {
    double[] cumulative = new double[worstFirst.length];
    double sum = 0;
    double lost = 0;
    for (int rank = 0; rank < worstFirst.length; rank++) {
      double term = worstFirst[rank] + lost;
      cumulative[rank] = sum + term;
      lost = term - (cumulative[rank] - sum);
      sum = cumulative[rank];
    }
    return new Masses(0, worstFirst, cumulative);
  }

  boolean areEqual() {
    return own.length == 0;
  }

  double at(int rank) {
    return areEqual() ? 1 : own[rank - firstRank];
  }

  /** Of the scenarios up to and including this rank, which may be -1. */
  double through(int rank) {
    return areEqual() || rank < 0 ? rank + 1 : cumulative[rank - firstRank];
  }

  /** The first rank at which so much is reached; if none of those held does, the next. */
  int rankReaching(double mass) {
    if (areEqual()) {
      return (int) Math.max(0, Math.ceil(mass) - 1);
    }
    double least = mass * (1 - ROUNDING);
    int low = 0;
    int high = cumulative.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (cumulative[middle] < least) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return firstRank + low;
  }

  boolean holds(int rank) {
    return areEqual() || rank - firstRank < own.length;
  }

  /** From the first rank up to but not including the end. */
  Masses slice(int first, int end) {
    return areEqual()
        ? this
        : new Masses(
            first,
            Arrays.copyOfRange(own, first - firstRank, end - firstRank),
            Arrays.copyOfRange(cumulative, first - firstRank, end - firstRank));
  }
}
