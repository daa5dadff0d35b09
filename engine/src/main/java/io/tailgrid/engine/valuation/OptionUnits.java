package io.tailgrid.engine.valuation;

import io.tailgrid.engine.market.Conversion;
import io.tailgrid.engine.market.Discount;
import io.tailgrid.engine.math.Black;
import io.tailgrid.engine.math.Kernels;
import io.tailgrid.engine.math.NormalBand;
import java.io.Serializable;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Options in the order that they are priced: strip by strip, so that a spot and a volatility are
 * fetched from memory once for all the options on them.
 *
 * @param expiries the discount factor of each date on which some expire
 */
record OptionUnits(Conversion conversion, List<Discount> expiries, List<Strip> strips)
    implements Units {
  /**
   * Options on one spot and volatility.
   *
   * @param bands that each is priced in; null for one that is too far from the money
   * @param bases each one's price today as a scenario would find it, in the reporting currency
   * @param expiries the place of each among the expiries
   */
  record Strip(
      OptionMarket market,
      Black.Terms[] terms,
      @Nullable NormalBand[] bands,
      double[] bases,
      int[] expiries)
      implements Serializable {}

  /** Is given each option's market in a block. */
  @FunctionalInterface
  interface Visitor {
    void visit(int unit, Strip strip, int place, Black.Inputs inputs);
  }

  @Override
  public int count() {
    return strips.stream().mapToInt(strip -> strip.terms().length).sum();
  }

  @Override
  public Revaluer bind(MarketBlock block) {
    Consumer<Visitor> markets = markets(block, conversion);
    OptionGain gain = new OptionGain(block.kernels(), block.width());
    double[] row = block.newRow();
    return sink ->
        markets.accept(
            (unit, strip, place, inputs) -> {
              gain.prepare(
                  strip.terms()[place], strip.bands()[place], strip.bases()[place], inputs);
              sink.accept(unit, gain, row);
            });
  }

  /**
   * Visits every option under whatever shocks the block holds at the time. A price is linear in the
   * values of the spot and the discount factor, so converting those converts it.
   */
  Consumer<Visitor> markets(MarketBlock block, Conversion into) {
    Kernels kernels = block.kernels();
    double[] fx = block.fx(into).rate();
    boolean converts = !into.steps().isEmpty();
    Black.Logged spot = block.newLogged();
    Black.Inverted volatility = Black.Inverted.ofWidth(block.width());
    Black.Inputs[] byExpiry =
        block.borrowLogged(expiries.size()).stream()
            .map(discount -> new Black.Inputs(spot, discount, volatility))
            .toArray(Black.Inputs[]::new);
    return visitor -> {
      for (int expiry = 0; expiry < byExpiry.length; expiry++) {
        Black.Logged discount = byExpiry[expiry].discount();
        block.logDiscountChange(expiries.get(expiry), expiries.get(expiry).log(), discount.log());
        kernels.exp(discount.log(), discount.value());
        if (converts) {
          kernels.multiply(discount.value(), fx, discount.value());
        }
      }
      int unit = 0;
      OptionMarket last = null;
      for (Strip strip : strips) {
        if (last == null || OptionMarket.BY_VOLATILITY.compare(last, strip.market()) != 0) {
          strip.market().fillVolatility(block, volatility);
        }
        last = strip.market();
        last.underlying().spot(block, spot);
        if (converts) {
          kernels.multiply(spot.value(), fx, spot.value());
        }
        for (int place = 0; place < strip.terms().length; place++) {
          visitor.visit(unit++, strip, place, byExpiry[strip.expiries()[place]]);
        }
      }
    };
  }
}
