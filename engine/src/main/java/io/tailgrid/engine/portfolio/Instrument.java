package io.tailgrid.engine.portfolio;

import io.tailgrid.engine.market.Denomination;
import java.io.Serializable;
import java.time.LocalDate;

/** The terms of a trade, for a quantity of one. Money amounts are in the position's currency. */
public interface Instrument extends Serializable {

  /** Takes the claims that an instrument is the sum of. */
  @FunctionalInterface
  interface Claims {
    void add(Claim claim, double amount);
  }

  /** Its name in the {@code type} column. */
  String type();

  /** The last as-of date on which it has not yet matured. */
  default LocalDate lastDay() {
    return LocalDate.MAX;
  }

  /** Whether it is bought for its market value, and is not a contract that starts from none. */
  default boolean isPaidFor() {
    return true;
  }

  /** Breaks it into claims, as of a date no later than its last day. */
  void decompose(Denomination currency, LocalDate asOf, Claims claims);
}
