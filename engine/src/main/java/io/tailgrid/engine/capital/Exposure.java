package io.tailgrid.engine.capital;

import io.tailgrid.engine.market.RiskClass;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * A part of a position, as the standardised charge sees it. Amounts are in the reporting currency,
 * and negative is short.
 */
public sealed interface Exposure {

  /**
   * A place on a currency's maturity ladder.
   *
   * @param issue the bond, or null for a derivative's leg, which has no specific risk
   */
  record Debt(String currency, LocalDate date, double coupon, @Nullable Issue issue, double amount)
      implements Exposure {}

  /** Positions in one net. */
  record Issue(String name, Issuer.Category category, Rating rating, LocalDate maturity) {}

  /** In a share or an index. */
  record Share(String market, String issue, boolean isIndex, boolean isFuture, double amount)
      implements Exposure {}

  /** In a foreign currency. */
  record Currency(String code, double amount) implements Exposure {}

  /** It counts with the currencies. */
  record Gold(double amount) implements Exposure {}

  /** Any other. */
  record Commodity(String name, boolean isDelta, double amount) implements Exposure {}

  /**
   * What an option has beyond its delta.
   *
   * @param underlying within which these net
   * @param gamma times the square of the spot, or for a rate that of its band's assumed change
   * @param vega times the volatility
   */
  record Optionality(RiskClass riskClass, String underlying, double gamma, double vega)
      implements Exposure {}
}
