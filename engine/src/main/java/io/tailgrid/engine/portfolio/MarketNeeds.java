package io.tailgrid.engine.portfolio;

/** Is told what market data a position is priced from. */
public interface MarketNeeds {
  /** A price in the position's currency. */
  void price(String factor);

  void volatility(String factor);

  /** The curves, and the exchange rate of their currency. */
  void discounting(Discounting discounting);
}
