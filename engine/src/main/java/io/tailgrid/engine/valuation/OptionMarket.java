package io.tailgrid.engine.valuation;

import io.tailgrid.engine.check.BadInputException;
import io.tailgrid.engine.check.Words;
import io.tailgrid.engine.market.Conversion;
import io.tailgrid.engine.market.Discount;
import io.tailgrid.engine.market.Market;
import io.tailgrid.engine.market.Response;
import io.tailgrid.engine.math.Black;
import io.tailgrid.engine.portfolio.Claim;
import io.tailgrid.engine.portfolio.Underlying;
import io.tailgrid.engine.portfolio.Volatility;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;

/**
 * The spot and volatility that options are priced from, looked up in today's market.
 *
 * @param volatilityFactor the factor that gives the volatility, or {@link #FIXED}
 * @param fixedVolatility the volatility if no factor gives it
 */
record OptionMarket(Source underlying, int volatilityFactor, double fixedVolatility)
    implements Serializable {
  static final int FIXED = -1;

  /** Puts together those that have the same volatility. */
  static final Comparator<OptionMarket> BY_VOLATILITY =
      Comparator.comparingInt(OptionMarket::volatilityFactor)
          .thenComparingDouble(OptionMarket::fixedVolatility);

  /** Where the spot comes from. */
  sealed interface Source extends Serializable {
    /** The spot in the option's currency, less any carry that scenarios move. */
    void spot(MarketBlock block, Black.Logged out);

    /** Of the logarithm of that spot. */
    Response logResponse(Market market);
  }

  /** The level of a factor. */
  record Level(int factor, double logToday) implements Source {
    @Override
    public void spot(MarketBlock block, Black.Logged out) {
      block.spot(factor, logToday, out);
    }

    @Override
    public Response logResponse(Market market) {
      return market.logResponse(factor);
    }
  }

  /** The ratio of two currencies' rates, discounted on the foreign curve. */
  record Cross(Conversion foreign, Conversion domestic, Discount foreignDiscount)
      implements Source {
    @Override
    public void spot(MarketBlock block, Black.Logged out) {
      block.logDiscountChange(foreignDiscount, foreignDiscount.log(), out.log());
      block.kernels().addScaled(1, block.fx(foreign).log(), out.log());
      if (!domestic.steps().isEmpty()) {
        block.kernels().addScaled(-1, block.fx(domestic).log(), out.log());
      }
      block.kernels().exp(out.log(), out.value());
    }

    @Override
    public Response logResponse(Market market) {
      return foreign
          .logResponse(market)
          .plus(-1, domestic.logResponse(market))
          .plus(1, foreignDiscount.logResponse(market));
    }
  }

  static OptionMarket of(Claim.European option, Market market, MarketLookup lookup) {
    Source source;
    if (option.underlying() instanceof Underlying.Price price) {
      int factor = spotOf(market, price.factor());
      source = new Level(factor, StrictMath.log(market.level(factor)));
    } else {
      String foreign = ((Underlying.ForeignCurrency) option.underlying()).code();
      source =
          new Cross(
              lookup.conversion(foreign),
              lookup.conversion(option.currency()),
              lookup.curve(foreign).at(market.yearsTo(option.terms().expiry())));
    }
    if (option.terms().volatility() instanceof Volatility.Quoted quoted) {
      return new OptionMarket(source, volatilityOf(market, quoted.factor()), 0);
    }
    return new OptionMarket(
        source,
        FIXED,
        Math.max(((Volatility.Fixed) option.terms().volatility()).value(), Black.LEAST_ROOT));
  }

  /** The number of a factor whose level allows a lognormal model. */
  static int spotOf(Market market, String name) {
    return atLeast(
        market,
        name,
        Double.MIN_VALUE,
        "under Black-Scholes an option's spot must be above 0. Correct the value, set model to bachelier,");
  }

  static int volatilityOf(Market market, String name) {
    return atLeast(market, name, 0, "a volatility cannot be below 0. Correct the value,");
  }

  private static int atLeast(Market market, String name, double least, String rule) {
    int factor = market.indexOf(name);
    if (market.level(factor) < least) {
      throw new BadInputException(
          name
              + " is "
              + Words.number(market.level(factor))
              + " on "
              + market.asOf()
              + ", and "
              + rule
              + " or leave its options out.");
    }
    return factor;
  }

  void fillVolatility(MarketBlock block, Black.Inverted volatility) {
    if (volatilityFactor == FIXED) {
      Arrays.fill(volatility.value(), fixedVolatility);
      Arrays.fill(volatility.inverse(), 1 / fixedVolatility);
    } else {
      block.kernels().atLeast(Black.LEAST_ROOT, block.level(volatilityFactor), volatility.value());
      block.kernels().invert(volatility.value(), volatility.inverse());
    }
  }
}
