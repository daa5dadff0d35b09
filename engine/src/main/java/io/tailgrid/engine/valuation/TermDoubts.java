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
import io.tailgrid.engine.portfolio.Position;
import io.tailgrid.engine.portfolio.Quotes;
import io.tailgrid.engine.portfolio.Swaption;
import io.tailgrid.engine.portfolio.Volatility;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** Terms that today's market makes unlikely, though they can be priced. */
public final class TermDoubts {
  /**
   * A normal volatility of rates above this, 500 basis points, is more likely a lognormal one, or
   * in other units.
   */
  private static final double GREATEST_RATE_VOLATILITY = 0.05;

  private TermDoubts() {}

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
      if (instrument instanceof Option option && option.style().barrier() != null) {
        OptionFormula formula = option.formula(position.currency());
        OptionStyle.Barrier barrier = Objects.requireNonNull(formula.style().barrier());
        if (formula.clearance(today, barrier).constant() <= 0) {
          warn.accept(
              "barrier_reached",
              "the spot has reached its barrier, so it is "
                  + (barrier.knocksIn() ? "a plain option" : "worth 0")
                  + " in every scenario. If it has not, check barrier and barrier_type.");
        }
      } else if (instrument instanceof CapFloor || instrument instanceof Swaption) {
        Volatility volatility =
            instrument instanceof CapFloor cap
                ? cap.volatility()
                : ((Swaption) instrument).terms().volatility();
        double level =
            today.normalVolatility(volatility, instrument.lastDay(), Value.ZERO).constant();
        if (level > GREATEST_RATE_VOLATILITY) {
          warn.accept(
              "looks_like_percent",
              "its vol is a normal one, so "
                  + Words.number(level)
                  + " means "
                  + Words.number(1e4 * level)
                  + " basis points a year. If it is lognormal, in percent or in basis points, convert it.");
        }
      }
    }
  }
}
