package io.tailgrid.engine.portfolio;

import io.tailgrid.engine.formula.Value;
import java.io.Serializable;
import java.time.LocalDate;

/** What an option is written on. */
public sealed interface Underlying extends Serializable {
  void declare(MarketNeeds needs);

  Value logSpot(Quotes market);

  /** Of what is left of the spot, at a date, after what it pays out. */
  Value logCarry(Quotes market, LocalDate date);

  /** A factor's price, which pays a continuous dividend yield. */
  record Price(String factor, double dividendYield) implements Underlying {
    @Override
    public void declare(MarketNeeds needs) {
      needs.price(factor);
    }

    @Override
    public Value logSpot(Quotes market) {
      return market.logPrice(factor);
    }

    @Override
    public Value logCarry(Quotes market, LocalDate date) {
      return Value.of(-dividendYield * market.yearsTo(date));
    }
  }

  /** A currency, whose own curve stands for the dividend yield. */
  record ForeignCurrency(String code) implements Underlying {
    @Override
    public void declare(MarketNeeds needs) {
      needs.discounting(Discounting.of(code, null, null));
      needs.exchangeRate(code);
    }

    @Override
    public Value logSpot(Quotes market) {
      return market.logExchangeRate(code);
    }

    @Override
    public Value logCarry(Quotes market, LocalDate date) {
      return market.logDiscount(Discounting.of(code, null, null), date);
    }
  }
}
