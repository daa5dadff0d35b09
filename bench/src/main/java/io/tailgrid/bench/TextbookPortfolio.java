package io.tailgrid.bench;

import io.tailgrid.engine.market.Conversion;
import io.tailgrid.engine.market.Discount;
import io.tailgrid.engine.market.Factor;
import io.tailgrid.engine.market.Market;
import io.tailgrid.engine.market.RateQuote;
import io.tailgrid.engine.market.ShockKind;
import io.tailgrid.engine.market.ZeroCurve;
import io.tailgrid.engine.portfolio.Claim;
import io.tailgrid.engine.portfolio.Discounting;
import io.tailgrid.engine.portfolio.OptionTerms;
import io.tailgrid.engine.portfolio.Portfolio;
import io.tailgrid.engine.portfolio.Position;
import io.tailgrid.engine.portfolio.Underlying;
import io.tailgrid.engine.portfolio.Volatility;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.commons.math3.special.Erf;

/**
 * Values a portfolio trade by trade and payment by payment. To be fair, schedules, names and
 * interpolation weights are worked out once, and not in each scenario.
 */
final class TextbookPortfolio implements Serializable {
  private final Market market;
  private final List<List<Leg>> trades = new ArrayList<>();
  private final double today;

  /**
   * The levels of the factors, and the change in the continuous zero rate of those that are
   * pillars.
   */
  private record State(double[] levels, double[] rateChanges) {
    double discount(Discount discount) {
      double log = discount.log();
      for (int i = 0; i < discount.pillars().length; i++) {
        log += discount.slopes()[i] * rateChanges[discount.pillars()[i]];
      }
      return Math.exp(log);
    }

    double rate(Conversion conversion) {
      double rate = 1;
      for (Conversion.Step step : conversion.steps()) {
        rate = step.apply(rate, levels[step.factor()]);
      }
      return rate;
    }
  }

  /** Something that the market gives a value. */
  private interface Price extends Serializable {
    double in(State state);
  }

  private record Leg(double amount, Conversion conversion, Price price) implements Serializable {}

  TextbookPortfolio(Portfolio portfolio, Market market) {
    this.market = market;
    Map<String, ZeroCurve> curves = new HashMap<>();
    Map<String, Conversion> conversions = new HashMap<>();
    Function<String, ZeroCurve> curve = name -> curves.computeIfAbsent(name, market::curve);
    for (Position position : portfolio.positions()) {
      List<Leg> legs = new ArrayList<>();
      position.decompose(
          market.asOf(),
          (claim, amount) ->
              legs.add(
                  new Leg(
                      amount,
                      conversions.computeIfAbsent(claim.currency(), market::conversion),
                      priceOf(claim, market, curve))));
      trades.add(legs);
    }
    this.today = value(new double[market.factors().size()]);
  }

  private static Price priceOf(Claim claim, Market market, Function<String, ZeroCurve> curves) {
    if (claim instanceof Claim.Asset asset) {
      int factor = market.indexOf(asset.factor());
      double settled = asset.margined() ? market.level(factor) : 0;
      return state -> state.levels()[factor] - settled;
    } else if (claim instanceof Claim.Payment payment) {
      Discount discount = discountOf(payment.discounting(), market.yearsTo(payment.date()), curves);
      return state -> state.discount(discount);
    } else if (claim instanceof Claim.European option) {
      return optionPrice(option, market, curves);
    }
    return state -> 1;
  }

  private static Discount discountOf(
      Discounting discounting, double years, Function<String, ZeroCurve> curves) {
    Discount discount = curves.apply(discounting.curve()).at(years);
    return discounting.spread() == null
        ? discount
        : discount.times(curves.apply(discounting.spread()).at(years));
  }

  private static Price optionPrice(
      Claim.European option, Market market, Function<String, ZeroCurve> curves) {
    double years = market.yearsTo(option.terms().expiry());
    double strike = option.terms().strike();
    double sign = option.terms().right() == OptionTerms.Right.CALL ? 1 : -1;
    Discount discount = discountOf(option.discounting(), years, curves);
    Price delivered = deliveredPrice(option, years, market, curves);
    Price volatility = volatilityOf(option.terms().volatility(), market);
    return state -> {
      double asset = delivered.in(state);
      double bond = strike * state.discount(discount);
      double deviation = volatility.in(state) * Math.sqrt(years);
      double d1 = Math.log(asset / bond) / deviation + deviation / 2;
      return sign * (asset * normal(sign * d1) - bond * normal(sign * (d1 - deviation)));
    };
  }

  /** Of the underlying, delivered at expiry. */
  private static Price deliveredPrice(
      Claim.European option, double years, Market market, Function<String, ZeroCurve> curves) {
    if (option.underlying() instanceof Underlying.Price price) {
      int factor = market.indexOf(price.factor());
      double carry = Math.exp(-price.dividendYield() * years);
      return state -> carry * state.levels()[factor];
    }
    String code = ((Underlying.ForeignCurrency) option.underlying()).code();
    Conversion foreign = market.conversion(code);
    Conversion domestic = market.conversion(option.currency());
    Discount discount = curves.apply(code).at(years);
    return state -> state.rate(foreign) / state.rate(domestic) * state.discount(discount);
  }

  private static Price volatilityOf(Volatility volatility, Market market) {
    if (volatility instanceof Volatility.Quoted quoted) {
      int factor = market.indexOf(quoted.factor());
      return state -> state.levels()[factor];
    }
    double fixed = ((Volatility.Fixed) volatility).value();
    return state -> fixed;
  }

  private static double normal(double x) {
    return Erf.erfc(-x / Math.sqrt(2)) / 2;
  }

  double pnl(double[] shocks) {
    return value(shocks) - today;
  }

  private double value(double[] shocks) {
    State state = new State(new double[shocks.length], new double[shocks.length]);
    for (int f = 0; f < shocks.length; f++) {
      Factor factor = market.factors().get(f);
      double level = market.level(f);
      double shocked =
          factor.shock() == ShockKind.LOG
              ? level * Math.exp(shocks[f])
              : level + market.slope(f) * shocks[f];
      state.levels()[f] = shocked;
      state.rateChanges()[f] =
          factor.quote() == RateQuote.ANNUAL
              ? Math.log((1 + shocked) / (1 + level))
              : shocked - level;
    }
    double total = 0;
    for (List<Leg> trade : trades) {
      for (Leg leg : trade) {
        total += leg.amount() * leg.price().in(state) * state.rate(leg.conversion());
      }
    }
    return total;
  }
}
