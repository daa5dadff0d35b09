package io.tailgrid.engine.valuation;

import io.tailgrid.engine.check.Finding;
import io.tailgrid.engine.check.Words;
import io.tailgrid.engine.formula.Value;
import io.tailgrid.engine.market.Market;
import io.tailgrid.engine.portfolio.CapFloor;
import io.tailgrid.engine.portfolio.Instrument;
import io.tailgrid.engine.portfolio.Option;
import io.tailgrid.engine.portfolio.OptionFormula;
import io.tailgrid.engine.portfolio.OptionStyle;
import io.tailgrid.engine.portfolio.OptionTerms;
import io.tailgrid.engine.portfolio.Position;
import io.tailgrid.engine.portfolio.Quotes;
import io.tailgrid.engine.portfolio.Swaption;
import io.tailgrid.engine.portfolio.Underlying;
import io.tailgrid.engine.portfolio.Volatility;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** Terms that today's market makes unlikely, though they can be priced. */
public final class TermDoubts {
  /**
   * A normal volatility of rates above this, 500 basis points, is more likely a lognormal one, or
   * in other units.
   */
  private static final double GREATEST_RATE_VOLATILITY = 0.05;

  /** One of a price above so many times that price is more likely in hundredths. */
  private static final double GREATEST_PRICE_VOLATILITY = 8;

  private static final String BARRIER_REACHED = "barrier_reached";

  private TermDoubts() {}

  public static boolean isOfBarrier(Finding finding) {
    return finding.check().equals(BARRIER_REACHED);
  }

  /** The trades whose spot is at or beyond their barrier. */
  public static List<String> knocked(ValuationPlan plan) {
    List<Finding> findings = new ArrayList<>();
    report(plan, findings::add);
    return findings.stream().filter(TermDoubts::isOfBarrier).map(Finding::subject).toList();
  }

  public static void report(ValuationPlan plan, Consumer<Finding> findings) {
    Market market = plan.market();
    MarketLookup lookup = new MarketLookup(market);
    for (Position position : plan.portfolio().positions()) {
      if (!position.isLiveOn(market.asOf())) {
        continue;
      }
      Instrument instrument = position.instrument();
      Quotes today =
          new MarketQuotes(market, lookup, position.currency().code(), MarketQuotes.Mode.TODAY);
      BiConsumer<String, String> warn =
          (check, text) ->
              findings.accept(
                  Finding.warning(
                      check, position.tradeId(), market.asOf(), position.where() + ": " + text));
      if (instrument instanceof Option option) {
        if (!option.style().equals(OptionStyle.PLAIN)) {
          OptionFormula formula = option.formula(position.currency());
          ofBarrier(formula, today)
              .ifPresent(text -> warn.accept(BARRIER_REACHED, "on " + market.asOf() + " " + text));
          ofPriceVolatility(formula, today)
              .ifPresent(text -> warn.accept("looks_like_percent", text));
        }
      } else if (instrument instanceof CapFloor || instrument instanceof Swaption) {
        ofRateVolatility(instrument, today)
            .ifPresent(text -> warn.accept("looks_like_percent", text));
      }
    }
  }

  private static Optional<String> ofBarrier(OptionFormula formula, Quotes today) {
    return Optional.ofNullable(formula.style().barrier())
        .filter(barrier -> formula.clearance(today, barrier).constant() <= 0)
        .map(
            barrier ->
                "the spot has reached its barrier, so it is "
                    + (barrier.knocksIn() ? "a plain option" : "worth 0")
                    + " in every scenario. If it has not, check barrier and barrier_type.");
  }

  private static Optional<String> ofPriceVolatility(OptionFormula formula, Quotes today) {
    if (formula.style().model() != OptionStyle.Model.BACHELIER) {
      return Optional.empty();
    }
    OptionTerms terms = formula.terms();
    double spot = today.price(((Underlying.Price) formula.underlying()).factor()).constant();
    double level =
        today.normalVolatility(terms.volatility(), terms.expiry(), Value.ZERO).constant();
    return level > GREATEST_PRICE_VOLATILITY * Math.max(Math.abs(spot), Math.abs(terms.strike()))
        ? Optional.of(
            "its vol is a normal one, of "
                + Words.number(level)
                + " a year, on a price of "
                + Words.number(spot)
                + ". Unless that is a spread, or near 0 for another reason, check that both are in whole units of the currency.")
        : Optional.empty();
  }

  private static Optional<String> ofRateVolatility(Instrument instrument, Quotes today) {
    Volatility volatility =
        instrument instanceof CapFloor cap
            ? cap.volatility()
            : ((Swaption) instrument).terms().volatility();
    double level = today.normalVolatility(volatility, instrument.lastDay(), Value.ZERO).constant();
    return level > GREATEST_RATE_VOLATILITY
        ? Optional.of(
            "its vol is a normal one, so "
                + Words.number(level)
                + " means "
                + Words.number(1e4 * level)
                + " basis points a year. If it is lognormal, in percent or in basis points, convert it.")
        : Optional.empty();
  }
}
