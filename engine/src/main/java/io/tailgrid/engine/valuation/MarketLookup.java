package io.tailgrid.engine.valuation;

import io.tailgrid.engine.market.Conversion;
import io.tailgrid.engine.market.Discount;
import io.tailgrid.engine.market.Market;
import io.tailgrid.engine.market.ZeroCurve;
import io.tailgrid.engine.portfolio.Discounting;
import java.util.HashMap;
import java.util.Map;

/** Today's curves and conversions by name, each built once. */
final class MarketLookup {
  private final Market market;
  private final Map<String, ZeroCurve> curves = new HashMap<>();
  private final Map<String, Conversion> conversions = new HashMap<>();

  MarketLookup(Market market) {
    this.market = market;
  }

  ZeroCurve curve(String name) {
    return curves.computeIfAbsent(name, market::curve);
  }

  Conversion conversion(String currency) {
    return conversions.computeIfAbsent(currency, market::conversion);
  }

  Discount discount(Discounting discounting, double years) {
    Discount discount = curve(discounting.curve()).at(years);
    return discounting.spread() == null
        ? discount
        : discount.times(curve(discounting.spread()).at(years));
  }

  /** The same for all times between which neither the curve nor its spread has a pillar. */
  int piece(Discounting discounting, double years) {
    int piece = curve(discounting.curve()).pillarsUpTo(years);
    return discounting.spread() == null
        ? piece
        : piece + curve(discounting.spread()).pillarsUpTo(years);
  }
}
