package io.tailgrid.engine.backtest;

import io.tailgrid.engine.measure.Confidence;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Beta;

/** Basel's verdict on a count of exceptions, for any number of days. */
public record TrafficLight(int days, int exceptions, Confidence confidence) {
  /** The chances of no more exceptions than these, from which the yellow and the red zone start. */
  private static final double YELLOW_FROM = 0.95;

  private static final double RED_FROM = 0.9999;

  /**
   * The plus factors are tabulated for 250 days at 99%, and the yellow ones for 5 to 9 exceptions.
   */
  private static final Confidence BASEL_LEVEL = Confidence.of("0.99");

  private static final int BASEL_DAYS = 250;
  private static final int FIRST_YELLOW = 5;

  /** For 5 to 9 exceptions, and then for the red zone. */
  public static final List<Double> PLUS_FACTORS = List.of(0.40, 0.50, 0.65, 0.75, 0.85, 1.0);

  /** From no doubt to almost no doubt that the model is wrong. */
  public enum Zone {
    GREEN,
    YELLOW,
    RED
  }

  /** Of no more exceptions than these, if the model is right. */
  public double cumulativeChance() {
    return exceptions == days
        ? 1
        : 1
            - Beta.regularizedBeta(
                confidence.tail().doubleValue(), exceptions + 1.0, (double) days - exceptions);
  }

  /** No exception is green however few the days. */
  public Zone zone() {
    double chance = exceptions == 0 ? 0 : cumulativeChance();
    return chance >= RED_FROM ? Zone.RED : chance >= YELLOW_FROM ? Zone.YELLOW : Zone.GREEN;
  }

  /** Basel's, which is only for 99%. */
  public Optional<Double> plusFactor() {
    return Optional.of(plusFactor(PLUS_FACTORS)).filter(any -> confidence.equals(BASEL_LEVEL));
  }

  /**
   * From a table like Basel's. A yellow count takes that of the most exceptions in 250 days that
   * are no more surprising.
   */
  public double plusFactor(List<Double> factors) {
    int step =
        IntStream.range(1, factors.size() - 1)
            .filter(
                more ->
                    new TrafficLight(BASEL_DAYS, FIRST_YELLOW + more, BASEL_LEVEL)
                            .cumulativeChance()
                        <= cumulativeChance())
            .max()
            .orElse(0);
    return switch (zone()) {
      case GREEN -> 0;
      case YELLOW -> factors.get(step);
      case RED -> factors.get(factors.size() - 1);
    };
  }
}
