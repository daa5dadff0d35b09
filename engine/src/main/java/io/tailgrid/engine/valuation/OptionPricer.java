package io.tailgrid.engine.valuation;

import io.tailgrid.engine.check.Problems;
import io.tailgrid.engine.market.Conversion;
import io.tailgrid.engine.market.Discount;
import io.tailgrid.engine.market.Market;
import io.tailgrid.engine.market.Response;
import io.tailgrid.engine.math.Black;
import io.tailgrid.engine.math.Normal;
import io.tailgrid.engine.math.NormalBand;
import io.tailgrid.engine.math.Terms;
import io.tailgrid.engine.portfolio.Claim;
import io.tailgrid.engine.portfolio.Discounting;
import io.tailgrid.engine.portfolio.OptionTerms;
import io.tailgrid.engine.portfolio.Underlying;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** European options that are discounted alike. Each claim is a unit. */
final class OptionPricer implements Pricer {
  /** With a smaller deviation to expiry an option is its payoff, which has a kink and no gamma. */
  private static final double LEAST_SMOOTH = 1e-8;

  private final Market market;
  private final OptionUnits units;

  /** By claim. */
  private final Contract[] contracts;

  /**
   * By unit, today: the price in its own currency, the spot before fixed dividends, and the
   * volatility.
   */
  private final double[] prices;

  private final double[] spots;

  private final double[] volatilities;

  private record Contract(int unit, OptionMarket market, Black.Terms terms, int expiry) {}

  OptionPricer(
      Market market, MarketLookup lookup, Discounting discounting, List<Claim.European> options) {
    this.market = market;
    List<LocalDate> dates =
        options.stream().map(option -> option.terms().expiry()).distinct().sorted().toList();
    contracts = new Contract[options.size()];
    List<OptionUnits.Strip> strips = new ArrayList<>();
    int unit = 0;
    for (Map.Entry<OptionMarket, List<Integer>> strip :
        byMarket(options, market, lookup).entrySet().stream()
            .sorted(Map.Entry.comparingByKey(OptionMarket.BY_VOLATILITY))
            .toList()) {
      List<Contract> members = new ArrayList<>();
      for (int claim : strip.getValue()) {
        Claim.European option = options.get(claim);
        contracts[claim] =
            new Contract(
                unit++,
                strip.getKey(),
                termsOf(option, market),
                Collections.binarySearch(dates, option.terms().expiry()));
        members.add(contracts[claim]);
      }
      strips.add(
          new OptionUnits.Strip(
              strip.getKey(),
              members.stream().map(Contract::terms).toArray(Black.Terms[]::new),
              new NormalBand[members.size()],
              new double[members.size()],
              members.stream().mapToInt(Contract::expiry).toArray()));
    }
    List<Discount> expiries =
        dates.stream().map(date -> lookup.discount(discounting, market.yearsTo(date))).toList();
    units = new OptionUnits(lookup.conversion(discounting.currency()), expiries, strips);
    prices = new double[unit];
    spots = new double[unit];
    volatilities = new double[unit];
    priceToday();
  }

  private void priceToday() {
    MarketBlock today = MarketBlock.today(market);
    units
        .markets(today, new Conversion(List.of()))
        .accept(
            (unit, strip, place, inputs) -> {
              prices[unit] = Black.price(strip.terms()[place], inputs, 0);
              spots[unit] = inputs.spot().value()[0];
              volatilities[unit] = inputs.volatility().value()[0];
            });
    // P&L starts from the price that a scenario without shocks gives, which is then exactly none.
    OptionGain gain = new OptionGain(today.kernels(), today.width());
    units
        .markets(today, units.conversion())
        .accept(
            (unit, strip, place, inputs) -> {
              double[] price = today.newRow();
              strip.bands()[place] = gain.bandFor(strip.terms()[place], inputs);
              gain.prepare(strip.terms()[place], strip.bands()[place], 0, inputs);
              gain.addTo(1, price);
              strip.bases()[place] = price[0];
            });
  }

  private static Map<OptionMarket, List<Integer>> byMarket(
      List<Claim.European> options, Market market, MarketLookup lookup) {
    Problems problems = new Problems();
    Map<OptionMarket, List<Integer>> strips = new LinkedHashMap<>();
    for (int claim = 0; claim < options.size(); claim++) {
      Claim.European option = options.get(claim);
      Optional<OptionMarket> found =
          problems.attempt(() -> OptionMarket.of(option, market, lookup));
      if (found.isPresent()) {
        strips.computeIfAbsent(found.get(), added -> new ArrayList<>()).add(claim);
      }
    }
    problems.throwIfAny();
    return strips;
  }

  private static Black.Terms termsOf(Claim.European option, Market market) {
    OptionTerms terms = option.terms();
    double dividendYield =
        option.underlying() instanceof Underlying.Price price ? price.dividendYield() : 0;
    return Black.Terms.of(
        terms.right().sign(), terms.strike(), market.yearsTo(terms.expiry()), dividendYield);
  }

  @Override
  public double value(int claim) {
    return prices[contracts[claim].unit()] * units.conversion().rate(market);
  }

  /**
   * Its arguments are the logarithms of the spot and of the discounted strike, both converted, and
   * the volatility.
   */
  @Override
  public Expansion expand(int claim) {
    Contract contract = contracts[claim];
    Discount discount = units.expiries().get(contract.expiry());
    double sign = contract.terms().sign();
    double fx = units.conversion().rate(market);
    double asset = spots[contract.unit()] * contract.terms().carry();
    double bond = Math.max(contract.terms().strike(), Black.LEAST_PRICE) * discount.factor();
    double volatility = volatilities[contract.unit()];
    double deviation = volatility * contract.terms().rootTime();
    double d1 = StrictMath.log(asset / bond) / deviation + deviation / 2;
    double d2 = d1 - deviation;
    double byAsset = fx * sign * asset * Normal.cumulative(sign * d1);
    double byBond = -fx * sign * bond * Normal.cumulative(sign * d2);
    double density = fx * asset * Normal.density(d1);
    double gamma = deviation < LEAST_SMOOTH ? 0 : density / deviation;
    double assetVanna = -gamma * contract.terms().rootTime() * d2;
    double bondVanna = gamma * contract.terms().rootTime() * d1;
    Response conversion = units.conversion().logResponse(market);
    int quoted = contract.market().volatilityFactor();
    return new Expansion(
        List.of(
            contract.market().underlying().logResponse(market).plus(1, conversion),
            discount.logResponse(market).plus(1, conversion),
            quoted == OptionMarket.FIXED ? Response.NONE : market.levelResponse(quoted)),
        new double[] {byAsset, byBond, density * contract.terms().rootTime()},
        new double[][] {
          {byAsset + gamma, -gamma, assetVanna},
          {-gamma, byBond + gamma, bondVanna},
          {assetVanna, bondVanna, bondVanna * contract.terms().rootTime() * d2}
        });
  }

  @Override
  public double fixedVega(int claim) {
    return contracts[claim].market().volatilityFactor() == OptionMarket.FIXED
        ? expand(claim).first()[2]
        : 0;
  }

  @Override
  public void addUnits(int claim, Terms terms) {
    terms.add(contracts[claim].unit(), 1);
  }

  @Override
  public Units units() {
    return units;
  }
}
