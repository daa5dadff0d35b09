package io.tailgrid.engine.valuation;

import io.tailgrid.engine.formula.Value;
import io.tailgrid.engine.market.Discount;
import io.tailgrid.engine.market.Market;
import io.tailgrid.engine.portfolio.Claim;
import io.tailgrid.engine.portfolio.Discounting;
import io.tailgrid.engine.portfolio.Quotes;
import io.tailgrid.engine.portfolio.Volatility;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The market as one formula reads it, and the inputs that it has read. */
final class MarketQuotes implements Quotes {
  private final Market market;
  private final MarketLookup lookup;
  private final String currency;
  private final Mode mode;
  private final Map<Input, Value> inputs = new LinkedHashMap<>();
  private final Map<Claim.Payment, Value> discounts = new HashMap<>();

  /** Which values are inputs: none, those that scenarios move, or the fixed volatilities too. */
  enum Mode {
    TODAY,
    SCENARIOS,
    DERIVATIVES
  }

  MarketQuotes(Market market, MarketLookup lookup, String currency, Mode mode) {
    this.market = market;
    this.lookup = lookup;
    this.currency = currency;
    this.mode = mode;
  }

  /** By their numbers. */
  List<Input> inputs() {
    return List.copyOf(inputs.keySet());
  }

  private Value read(Input input) {
    return mode == Mode.TODAY
        ? Value.of(lookup.today(input))
        : inputs.computeIfAbsent(input, added -> Value.input(inputs.size()));
  }

  @Override
  public double yearsTo(LocalDate date) {
    return market.yearsTo(date);
  }

  @Override
  public Value price(String factor) {
    return read(new Input.Level(market.indexOf(factor), false));
  }

  @Override
  public Value logPrice(String factor) {
    int place = OptionMarket.spotOf(market, factor);
    return read(new Input.LogLevel(place, StrictMath.log(market.level(place))));
  }

  @Override
  public Value logExchangeRate(String code) {
    return read(new Input.LogCross(code, lookup.conversion(code), lookup.conversion(currency)));
  }

  @Override
  public Value logDiscount(Discounting discounting, LocalDate date) {
    return logOf(lookup.discount(discounting, market.yearsTo(date)));
  }

  private Value logOf(Discount discount) {
    Value sum = Value.of(discount.log());
    for (int i = 0; i < discount.pillars().length; i++) {
      sum = sum.plus(read(new Input.RateChange(discount.pillars()[i])).times(discount.slopes()[i]));
    }
    return sum;
  }

  @Override
  public Value growth(Discounting forwards, LocalDate from, LocalDate to) {
    return logOf(
            lookup
                .discount(forwards, market.yearsTo(from))
                .over(lookup.discount(forwards, market.yearsTo(to))))
        .exp();
  }

  @Override
  public Value discount(Discounting discounting, LocalDate date) {
    return discounts.computeIfAbsent(
        new Claim.Payment(discounting, date), payment -> logDiscount(discounting, date).exp());
  }

  @Override
  public Value volatility(Volatility volatility, LocalDate expiry, Value moneyness) {
    if (volatility instanceof Volatility.Fixed fixed) {
      return mode == Mode.DERIVATIVES
          ? read(new Input.FixedGrowth())
              .plus(1)
              .times(fixed.value())
              .plus(read(new Input.FixedShift()))
          : Value.of(fixed.value());
    }
    String name = ((Volatility.Quoted) volatility).factor();
    return lookup
        .surface(name)
        .map(
            surface ->
                surface.at(
                    market.yearsTo(expiry),
                    surface.isReversedIn(currency) ? Value.ONE.over(moneyness) : moneyness,
                    node -> read(new Input.Variance(OptionMarket.volatilityOf(market, node)))))
        .orElseGet(
            () -> read(new Input.Level(OptionMarket.volatilityOf(market, name), true)).atLeast(0));
  }

  @Override
  public Value normalVolatility(Volatility volatility, LocalDate expiry, Value moneyness) {
    return volatility(volatility, expiry, moneyness);
  }

  @Override
  public Quotes today() {
    return new MarketQuotes(market, lookup, currency, Mode.TODAY);
  }
}
