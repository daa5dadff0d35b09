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
    PUT;

    public int sign() {
      return this == CALL ? 1 : -1;
    }
  }

  /** A normal volatility that is given as a number is in the position's units too. */
  OptionTerms inWholeUnitsOf(Denomination currency, boolean isNormal) {
    return new OptionTerms(
        right,
        strike * currency.unit(),
        expiry,
        isNormal && volatility instanceof Volatility.Fixed fixed
            ? new Volatility.Fixed(fixed.value() * currency.unit())
            : volatility);
  }
}
