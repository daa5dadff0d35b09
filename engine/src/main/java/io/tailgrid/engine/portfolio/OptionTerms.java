package io.tailgrid.engine.portfolio;

import io.tailgrid.engine.market.Denomination;
import java.io.Serializable;
import java.time.LocalDate;

/** What options on prices and on currencies have in common. */
public record OptionTerms(Right right, double strike, LocalDate expiry, Volatility volatility)
    implements Serializable {

  /** The right to buy, or to sell. */
  public enum Right {
    CALL,
    PUT
  }

  OptionTerms inWholeUnitsOf(Denomination currency) {
    return new OptionTerms(right, strike * currency.unit(), expiry, volatility);
  }
}
