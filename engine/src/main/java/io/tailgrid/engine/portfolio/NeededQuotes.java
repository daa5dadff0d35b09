package io.tailgrid.engine.portfolio;

import io.tailgrid.engine.formula.Value;
import io.tailgrid.engine.market.Market;
import java.time.LocalDate;

/** Passes on what a formula reads, before there is a market. Its values stand for nothing. */
record NeededQuotes(MarketNeeds needs, LocalDate asOf) implements Quotes {
  @Override
  public double yearsTo(LocalDate date) {
    return Market.years(asOf, date);
  }

  @Override
  public Value price(String factor) {
    needs.price(factor);
    return Value.input(0);
  }

  @Override
  public Value logPrice(String factor) {
    return price(factor);
  }

  @Override
  public Value logExchangeRate(String currency) {
    needs.exchangeRate(currency);
    return Value.input(0);
  }

  @Override
  public Value logDiscount(Discounting discounting, LocalDate date) {
    needs.discounting(discounting);
    return Value.input(0);
  }

  @Override
  public Value volatility(Volatility volatility, LocalDate expiry, Value moneyness) {
    needs.volatility(volatility, false);
    return Value.input(0);
  }

  @Override
  public Value normalVolatility(Volatility volatility, LocalDate expiry, Value moneyness) {
    needs.volatility(volatility, true);
    return Value.input(0);
  }

  @Override
  public Quotes today() {
    return this;
  }
}
