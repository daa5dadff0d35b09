package io.tailgrid.engine.portfolio;

import io.tailgrid.engine.market.Denomination;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.Optional;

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

  /**
   * Names the market data that it is priced from. Where that shrinks over its life, name all of it
   * on every date, as a backtest needs.
   */
  default void declare(Denomination currency, LocalDate asOf, MarketNeeds needs) {
    decompose(
        currency,
        asOf,
        (claim, amount) -> {
          needs.currency(claim.currency());
          claim.declare(asOf, needs);
        });
  }

  /** The interest that it has earned and not yet been paid. */
  default double accruedOn(LocalDate asOf) {
    return 0;
  }

  /** Present for a security whose issuer may fail. */
  default Optional<DebtTerms> debtOn(LocalDate asOf) {
    return Optional.empty();
  }
}
