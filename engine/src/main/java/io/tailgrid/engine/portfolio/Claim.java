package io.tailgrid.engine.portfolio;

import java.time.LocalDate;

/** One of the few things that are priced. Every instrument is a sum of amounts of these. */
public sealed interface Claim {

  /** What it is valued in. */
  String currency();

  /** Names the market data that it is priced from, apart from its own currency's exchange rate. */
  void declare(LocalDate asOf, MarketNeeds needs);

  /** One unit of a currency, now. */
  record Money(String currency) implements Claim {
    @Override
    public void declare(LocalDate asOf, MarketNeeds needs) {}
  }

  /**
   * One unit of what a factor prices.
   *
   * @param margined whether today's price is already settled, so that only its change counts
   */
  record Asset(String currency, String factor, boolean margined) implements Claim {
    @Override
    public void declare(LocalDate asOf, MarketNeeds needs) {
      needs.price(factor);
    }
  }

  /** One unit of a currency, on a later date. */
  record Payment(Discounting discounting, LocalDate date) implements Claim {
    @Override
    public String currency() {
      return discounting.currency();
    }

    @Override
    public void declare(LocalDate asOf, MarketNeeds needs) {
      needs.discounting(discounting);
    }
  }

  /** A European option on one unit, with its strike in whole units of the currency. */
  record European(Discounting discounting, Underlying underlying, OptionTerms terms)
      implements Claim {
    @Override
    public String currency() {
      return discounting.currency();
    }

    @Override
    public void declare(LocalDate asOf, MarketNeeds needs) {
      needs.discounting(discounting);
      underlying.declare(needs);
      needs.volatility(terms.volatility(), false);
    }
  }

  /**
   * A payment of what one unit grows to, from one date to another, at a curve's forward rates. If
   * the second is the earlier, it shrinks.
   */
  record Grown(Discounting discounting, LocalDate date, String curve, LocalDate from, LocalDate to)
      implements Claim {
    @Override
    public String currency() {
      return discounting.currency();
    }

    public Discounting forwards() {
      return Discounting.of(currency(), curve, null);
    }

    @Override
    public void declare(LocalDate asOf, MarketNeeds needs) {
      needs.discounting(discounting);
      needs.discounting(forwards());
    }
  }

  /** Anything else, by its own formula. */
  record Priced(String currency, Formula formula) implements Claim {
    @Override
    public void declare(LocalDate asOf, MarketNeeds needs) {
      formula.value(new NeededQuotes(needs, asOf));
    }
  }
}
