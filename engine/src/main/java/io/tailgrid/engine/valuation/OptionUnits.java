package io.tailgrid.engine.valuation;

import io.tailgrid.engine.market.Conversion;
import io.tailgrid.engine.market.Discount;
import io.tailgrid.engine.math.Black;
import io.tailgrid.engine.math.Kernels;
import java.io.Serializable;
import java.util.List;
import java.util.function.Consumer;

/**
 * Options in the order that they are priced: strip by strip, so that a spot and a volatility are
 * fetched from memory once for all the options on them.
 *
 * @param expiries the discount factor of each date on which some expire
 * @param today each option's price in its own currency
 */
record OptionUnits(
    Conversion conversion, List<Discount> expiries, List<Strip> strips, double[] today)
    implements Units {

  /** Options on one spot and volatility, with the place of each among the expiries. */
  record Strip(OptionMarket market, Black.Terms[] terms, int[] expiries) implements Serializable {}

  /** Is given each option's market and price in a block. */
  @FunctionalInterface
  interface Prices {
    void accept(int unit, Black.Inputs inputs, double[] price);
  }

  @Override
  public int count() {
    return today.length;
  }

  @Override
  public Revaluer bind(MarketBlock block) {
    Consumer<Prices> pricing = pricing(block);
    Kernels kernels = block.kernels();
    MarketBlock.Fx fx = block.fx(conversion);
    return sink ->
        pricing.accept(
            (unit, inputs, row) -> {
              kernels.pnl(row, today[unit], fx.rate(), fx.change(), row);
              sink.accept(unit, row);
            });
  }

  /** Prices every option under whatever shocks the block holds at the time. */
  Consumer<Prices> pricing(MarketBlock block) {
    Kernels kernels = block.kernels();
    Black.Scratch scratch = Black.Scratch.ofWidth(block.width());
    Black.Logged spot = block.newLogged();
    double[] volatility = block.newRow();
    double[] price = block.newRow();
    Black.Inputs[] byExpiry =
        expiries.stream()
            .map(expiry -> new Black.Inputs(spot, block.newLogged(), volatility))
            .toArray(Black.Inputs[]::new);
    return prices -> {
      for (int expiry = 0; expiry < byExpiry.length; expiry++) {
        Black.Logged discount = byExpiry[expiry].discount();
        block.logDiscountChange(expiries.get(expiry), expiries.get(expiry).log(), discount.log());
        kernels.exp(discount.log(), discount.value());
      }
      int unit = 0;
      for (Strip strip : strips) {
        strip.market().fill(block, spot, volatility);
        for (int i = 0; i < strip.terms().length; i++) {
          Black.Inputs inputs = byExpiry[strip.expiries()[i]];
          kernels.black(strip.terms()[i], inputs, scratch, price);
          prices.accept(unit++, inputs, price);
        }
      }
    };
  }
}
