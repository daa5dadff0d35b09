package io.tailgrid.engine.portfolio;

/** Is told what market data a position is priced from. */
public interface MarketNeeds {
  /** A price in the position's currency. */
  void price(String factor);

  void volatility(Volatility volatility, boolean isNormal);

  /** The curves, and the exchange rate of their currency. */
  void discounting(Discounting discounting);

  /** Of a currency that something is valued in. */
  void currency(String code);

  /** Of one that an option is written on. */
  void exchangeRate(String code);
}
