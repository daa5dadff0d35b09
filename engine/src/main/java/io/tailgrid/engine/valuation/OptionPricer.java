package io.tailgrid.engine.valuation;

import io.tailgrid.engine.check.Problems;
import io.tailgrid.engine.market.Conversion;
import io.tailgrid.engine.market.Discount;
import io.tailgrid.engine.market.Market;
import io.tailgrid.engine.math.Black;
import io.tailgrid.engine.math.Normal;
import io.tailgrid.engine.math.Terms;
import io.tailgrid.engine.portfolio.Claim;
import io.tailgrid.engine.portfolio.Discounting;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** European options that are discounted alike. Each claim is a unit. */
final class OptionPricer implements Pricer {
  private final Market market;
  private final Contracts contracts;
  private final Discount[] discounts;

  /** Today's spot after dividends, and today's volatility. */
  private final double[] assets;

  private final double[] volatilities;

  /** The options that expire on one date, and so share a discount factor. */
  private record Expiry(Discount discount, int[] options) implements Serializable {}

  /** Is given each option's market and price in a block. */
  @FunctionalInterface
  private interface Prices {
    void accept(int option, Black.Inputs inputs, double[] price);
  }

  /** What the executors need; {@code today} holds each option's price in its own currency. */
  private record Contracts(
      Conversion conversion, List<OptionContract> options, List<Expiry> expiries, double[] today)
      implements Units {
    @Override
    public int count() {
      return options.size();
    }

    @Override
    public void revalue(MarketBlock block, UnitSink sink) {
      MarketBlock.Fx fx = block.fx(conversion);
      price(
          block,
          (option, inputs, row) -> {
            block.kernels().pnl(row, today[option], fx.rate(), fx.change(), row);
            sink.accept(option, row);
          });
    }

    void price(MarketBlock block, Prices prices) {
      Black.Scratch scratch = Black.Scratch.ofWidth(block.width());
      Black.Logged discount = block.newLogged();
      Black.Logged spot = block.newLogged();
      double[] volatility = block.newRow();
      double[] price = block.newRow();
      for (Expiry expiry : expiries) {
        block.logDiscountChange(expiry.discount(), expiry.discount().log(), discount.log());
        block.kernels().exp(discount.log(), discount.value());
        for (int option : expiry.options()) {
          OptionContract contract = options.get(option);
          Black.Inputs inputs =
              new Black.Inputs(
                  contract.underlying().spot(block, spot),
                  discount,
                  contract.volatility(block, volatility));
          Black.price(block.kernels(), contract.terms(), inputs, scratch, price);
          prices.accept(option, inputs, price);
        }
      }
    }
  }

  OptionPricer(
      Market market, MarketLookup lookup, Discounting discounting, List<Claim.European> options) {
    this.market = market;
    int count = options.size();
    Problems problems = new Problems();
    List<OptionContract> resolved =
        options.stream()
            .flatMap(
                option ->
                    problems.attempt(() -> OptionContract.of(option, market, lookup)).stream())
            .toList();
    problems.throwIfAny();
    List<Expiry> expiries = new ArrayList<>();
    discounts = new Discount[count];
    IntStream.range(0, count)
        .boxed()
        .collect(
            Collectors.groupingBy(
                option -> options.get(option).terms().expiry(), TreeMap::new, Collectors.toList()))
        .forEach(
            (date, expiring) -> {
              Discount discount = lookup.discount(discounting, market.yearsTo(date));
              expiries.add(
                  new Expiry(discount, expiring.stream().mapToInt(Integer::intValue).toArray()));
              expiring.forEach(option -> discounts[option] = discount);
            });
    contracts =
        new Contracts(
            lookup.conversion(discounting.currency()), resolved, expiries, new double[count]);
    assets = new double[count];
    volatilities = new double[count];
    contracts.price(
        MarketBlock.today(market),
        (option, inputs, price) -> {
          contracts.today()[option] = price[0];
          assets[option] = inputs.spot().value()[0] * resolved.get(option).terms().carry();
          volatilities[option] = inputs.volatility()[0];
        });
  }

  @Override
  public double value(int claim) {
    return contracts.today()[claim] * contracts.conversion().rate(market);
  }

  @Override
  public void addSensitivities(int claim, Terms terms) {
    OptionContract contract = contracts.options().get(claim);
    double sign = contract.terms().sign();
    double fx = contracts.conversion().rate(market);
    double asset = assets[claim];
    double bond = Math.max(contract.terms().strike(), Black.FLOOR) * discounts[claim].factor();
    double deviation = volatilities[claim] * contract.terms().rootTime();
    double d1 = StrictMath.log(asset / bond) / deviation + deviation / 2;
    contract
        .underlying()
        .addSensitivities(market, fx * sign * asset * Normal.cumulative(sign * d1), terms);
    discounts[claim].addSensitivities(
        market, -fx * sign * bond * Normal.cumulative(sign * (d1 - deviation)), terms);
    if (contract.volatilityFactor() != OptionContract.FIXED) {
      double vega = asset * Normal.density(d1) * contract.terms().rootTime();
      terms.add(contract.volatilityFactor(), fx * vega * market.slope(contract.volatilityFactor()));
    }
    contracts.conversion().addSensitivities(market, value(claim), terms);
  }

  @Override
  public void addUnits(int claim, Terms terms) {
    terms.add(claim, 1);
  }

  @Override
  public Units units() {
    return contracts;
  }
}
