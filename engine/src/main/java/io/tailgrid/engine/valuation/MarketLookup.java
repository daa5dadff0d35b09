package io.tailgrid.engine.valuation;

import io.tailgrid.engine.market.Conversion;
import io.tailgrid.engine.market.Discount;
import io.tailgrid.engine.market.Market;
import io.tailgrid.engine.market.ZeroCurve;
import io.tailgrid.engine.portfolio.Discounting;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Today's curves and conversions by name, each built once. */
final class MarketLookup {
  private final Market market;
  private final Map<String, ZeroCurve> curves = new HashMap<>();
  private final Map<String, Conversion> conversions = new HashMap<>();

  private final Map<String, Optional<Surface>> surfaces = new HashMap<>();
  private final Map<Input, Double> inputs = new HashMap<>();
  private @Nullable MarketBlock unshocked;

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

  /** Empty if the name is not that of one. */
  Optional<Surface> surface(String name) {
    return surfaces.computeIfAbsent(
        name,
        added ->
            Optional.of(market.nodes(name))
                .filter(nodes -> !nodes.isEmpty())
                .map(nodes -> new Surface(market, nodes)));
  }

  /** With the bits that a scenario without shocks gives it. */
  double today(Input input) {
    if (unshocked == null) {
      unshocked = MarketBlock.today(market);
    }
    MarketBlock block = unshocked;
    return inputs.computeIfAbsent(input, added -> input.bind(block, Runnable::run)[0]);
  }
}
