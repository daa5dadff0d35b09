package io.tailgrid.engine.measure;

import java.io.Serializable;
import java.math.BigDecimal;
import java.math.RoundingMode;

/** A confidence level, kept as a decimal: in doubles, (1 - 0.99) * 100 is more than 1. */
public record Confidence(BigDecimal level) implements Serializable {

  public Confidence {
    if (level.signum() <= 0 || level.compareTo(BigDecimal.ONE) >= 0) {
      throw new IllegalArgumentException(
          "A confidence level lies between 0 and 1, unlike " + level);
    }
    level = level.stripTrailingZeros();
  }

  public static Confidence of(String level) {
    return new Confidence(new BigDecimal(level));
  }

  /** The weight of the tail: one less the level. */
  public BigDecimal tail() {
    return BigDecimal.ONE.subtract(level);
  }

  /** The fewest scenarios of which one lies wholly in the tail. */
  public BigDecimal fewestScenarios() {
    return BigDecimal.ONE.divide(tail(), 0, RoundingMode.CEILING);
  }

  /** Whether so many scenarios are enough. */
  public boolean isWithin(int scenarios) {
    return fewestScenarios().compareTo(BigDecimal.valueOf(scenarios)) <= 0;
  }

  /** Such as 97.5%. */
  @Override
  public String toString() {
    return level.movePointRight(2).toPlainString() + "%";
  }
}
