package io.tailgrid.engine.valuation;

import io.tailgrid.engine.market.Conversion;
import io.tailgrid.engine.market.Market;
import io.tailgrid.engine.math.Terms;

/** Cash in one currency: a single claim and a single unit, moved only by the exchange rate. */
record MoneyPricer(Market market, Conversion conversion) implements Pricer, Units {
  @Override
  public double value(int claim) {
    return conversion.rate(market);
  }

  @Override
  public Expansion expand(int claim) {
    return Expansion.proportional(value(claim), conversion.logResponse(market));
  }

  @Override
  public void addUnits(int claim, Terms terms) {
    terms.add(0, 1);
  }

  @Override
  public Units units() {
    return this;
  }

  @Override
  public int count() {
    return 1;
  }

  @Override
  public Revaluer bind(MarketBlock block) {
    double[] change = block.fx(conversion).change();
    return sink -> sink.accept(0, change);
  }
}
