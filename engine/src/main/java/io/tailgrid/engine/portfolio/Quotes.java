package io.tailgrid.engine.portfolio;

import io.tailgrid.engine.formula.Value;
import java.time.LocalDate;

/**
 * The market in a scenario, as a {@link Formula} reads it. Whatever it reads becomes a used factor.
 */
public interface Quotes {
  /** Days from the as-of date, over 365. */
  double yearsTo(LocalDate date);

  /** A factor's level, which is a price in the position's currency, and may be of either sign. */
  Value price(String factor);

  /** Its logarithm. The price must be above 0 today, and is held just above 0 in a scenario. */
  Value logPrice(String factor);

  /** Of the price of one unit of another currency, in the claim's. */
  Value logExchangeRate(String currency);

  Value logDiscount(Discounting discounting, LocalDate date);

  default Value discount(Discounting discounting, LocalDate date) {
    return logDiscount(discounting, date).exp();
  }

  /** What one unit grows to between two dates, at the forward rates. */
  default Value growth(Discounting forwards, LocalDate from, LocalDate to) {
    return logDiscount(forwards, from).minus(logDiscount(forwards, to)).exp();
  }

  /**
   * A lognormal one, never below 0. A surface is read at the expiry, and at the strike over the
   * spot.
   */
  Value volatility(Volatility volatility, LocalDate expiry, Value moneyness);

  /**
   * A normal one, in the units of the underlying. A surface is read at the strike less the forward.
   */
  Value normalVolatility(Volatility volatility, LocalDate expiry, Value moneyness);

  /** The market without any shock. */
  Quotes today();
}
