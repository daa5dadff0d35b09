package io.tailgrid.engine.portfolio;

import java.io.Serializable;

/** What an option is written on. */
public sealed interface Underlying extends Serializable {
  void declare(MarketNeeds needs);

  /** A factor's price, which pays a continuous dividend yield. */
  record Price(String factor, double dividendYield) implements Underlying {
    @Override
    public void declare(MarketNeeds needs) {
      needs.price(factor);
    }
  }

  /** A currency, whose own curve stands for the dividend yield. */
  record ForeignCurrency(String code) implements Underlying {
    @Override
    public void declare(MarketNeeds needs) {
      needs.discounting(Discounting.of(code, null, null));
    }
  }
}
