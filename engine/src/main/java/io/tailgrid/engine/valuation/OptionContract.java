package io.tailgrid.engine.valuation;

import io.tailgrid.engine.check.BadInputException;
import io.tailgrid.engine.check.Words;
import io.tailgrid.engine.market.Conversion;
import io.tailgrid.engine.market.Discount;
import io.tailgrid.engine.market.Market;
import io.tailgrid.engine.math.Black;
import io.tailgrid.engine.math.Terms;
import io.tailgrid.engine.portfolio.Claim;
import io.tailgrid.engine.portfolio.OptionTerms;
import io.tailgrid.engine.portfolio.Underlying;
import io.tailgrid.engine.portfolio.Volatility;
import java.io.Serializable;
import java.util.Arrays;

/**
 * An option with its market data looked up.
 *
 * @param volatilityFactor the factor that gives the volatility, or {@link #FIXED}
 * @param fixedVolatility the volatility if no factor gives it
 */
record OptionContract(
    Black.Terms terms, Source underlying, int volatilityFactor, double fixedVolatility)
    implements Serializable {
  static final int FIXED = -1;

  /** Where the spot comes from. */
  sealed interface Source extends Serializable {
    /** The spot in the option's currency, less any carry that scenarios move. */
    Black.Logged spot(MarketBlock block, Black.Logged scratch);

    /** Adds the derivatives by each shock, given the derivative by the logarithm of that spot. */
    void addSensitivities(Market market, double byLogSpot, Terms terms);
  }

  /** The level of a factor. */
  record Level(int factor) implements Source {
    @Override
    public Black.Logged spot(MarketBlock block, Black.Logged scratch) {
      return block.spot(factor);
    }

    @Override
    public void addSensitivities(Market market, double byLogSpot, Terms terms) {
      terms.add(factor, byLogSpot * market.slope(factor) / market.level(factor));
    }
  }

  /** The ratio of two currencies' rates, discounted on the foreign curve. */
  record Cross(Conversion foreign, Conversion domestic, Discount foreignDiscount)
      implements Source {
    @Override
    public Black.Logged spot(MarketBlock block, Black.Logged scratch) {
      double[] above = block.fx(foreign).rate();
      double[] below = block.fx(domestic).rate();
      double[] value = scratch.value();
      block.logDiscountChange(foreignDiscount, foreignDiscount.log(), value);
      block.kernels().exp(value, value);
      for (int i = 0; i < value.length; i++) {
        value[i] = Math.max(value[i] * above[i] / below[i], Black.FLOOR);
      }
      block.kernels().log(value, scratch.log());
      return scratch;
    }

    @Override
    public void addSensitivities(Market market, double byLogSpot, Terms terms) {
      foreign.addSensitivities(market, byLogSpot, terms);
      domestic.addSensitivities(market, -byLogSpot, terms);
      foreignDiscount.addSensitivities(market, byLogSpot, terms);
    }
  }

  static OptionContract of(Claim.European option, Market market, MarketLookup lookup) {
    OptionTerms terms = option.terms();
    double years = market.yearsTo(terms.expiry());
    double dividendYield = 0;
    Source source;
    if (option.underlying() instanceof Underlying.Price price) {
      dividendYield = price.dividendYield();
      source =
          new Level(
              atLeast(
                  market, price.factor(), "an option's spot must be above 0", Double.MIN_VALUE));
    } else {
      String foreign = ((Underlying.ForeignCurrency) option.underlying()).code();
      source =
          new Cross(
              lookup.conversion(foreign),
              lookup.conversion(option.currency()),
              lookup.curve(foreign).at(years));
    }
    Black.Terms black =
        Black.Terms.of(
            terms.right() == OptionTerms.Right.CALL ? 1 : -1, terms.strike(), years, dividendYield);
    if (terms.volatility() instanceof Volatility.Quoted quoted) {
      return new OptionContract(
          black, source, atLeast(market, quoted.factor(), "a volatility cannot be below 0", 0), 0);
    }
    return new OptionContract(
        black,
        source,
        FIXED,
        Math.max(((Volatility.Fixed) terms.volatility()).value(), Black.FLOOR));
  }

  private static int atLeast(Market market, String name, String rule, double least) {
    int factor = market.indexOf(name);
    if (market.level(factor) < least) {
      throw new BadInputException(
          name
              + " is "
              + Words.number(market.level(factor))
              + " on "
              + market.asOf()
              + ", and under Black-Scholes "
              + rule
              + ". Correct the value, or leave its options out.");
    }
    return factor;
  }

  double[] volatility(MarketBlock block, double[] scratch) {
    if (volatilityFactor != FIXED) {
      return block.positiveLevel(volatilityFactor);
    }
    Arrays.fill(scratch, fixedVolatility);
    return scratch;
  }
}
