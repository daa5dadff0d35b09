package io.tailgrid.engine.backtest;

import io.tailgrid.engine.measure.Confidence;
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
  private static final double[] YELLOW_FACTORS = {0.40, 0.50, 0.65, 0.75, 0.85};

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

  /**
   * Only at 99%. A yellow count takes that of the most exceptions in 250 days that are no more
   * surprising.
   */
  public Optional<Double> plusFactor() {
    if (!confidence.equals(BASEL_LEVEL)) {
      return Optional.empty();
    }
    int step =
        IntStream.range(1, YELLOW_FACTORS.length)
            .filter(
                more ->
                    new TrafficLight(BASEL_DAYS, FIRST_YELLOW + more, confidence).cumulativeChance()
                        <= cumulativeChance())
            .max()
            .orElse(0);
    return Optional.of(
        switch (zone()) {
          case GREEN -> 0.0;
          case YELLOW -> YELLOW_FACTORS[step];
          case RED -> 1.0;
        });
  }
}
