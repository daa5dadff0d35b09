package io.tailgrid.jobs.input;

import io.tailgrid.engine.check.Finding;
import io.tailgrid.engine.market.Market;
import io.tailgrid.engine.market.MarketHistory;
import io.tailgrid.engine.market.RiskClass;
import io.tailgrid.engine.portfolio.Portfolio;
import io.tailgrid.engine.valuation.ValuationPlan;
import io.tailgrid.jobs.config.Fingerprints;
import io.tailgrid.jobs.config.InputNeeds;
import io.tailgrid.jobs.config.InputSettings;
import io.tailgrid.jobs.table.Tables;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Everything that a run reads on the driver, checked.
 *
 * @param excluded how many bad positions are left out of the portfolio
 * @param history of the used factors
 * @param observed the same, and then the benchmark if that is none of them
 * @param covariance of the observed factors' one-day shocks, if it is supplied and needed
 * @param riskClasses of the used factors; empty unless they are needed
 */
public record RiskInputs(
    Portfolio portfolio,
    int excluded,
    MarketHistory history,
    MarketHistory observed,
    Optional<double[][]> covariance,
    List<RiskClass> riskClasses,
    Fingerprints fingerprints) {

  /** Reports all the problems that it can find together. The settings must name positions. */
  public static RiskInputs load(
      Tables tables, InputSettings settings, InputNeeds needs, Consumer<Finding> findings) {
    return new InputLoader(tables, settings, needs, findings).load();
  }

  /** The portfolio, compiled against the market of the as-of date. */
  public ValuationPlan plan(String currency) {
    return new ValuationPlan(
        portfolio, new Market(history.asOf(), currency, history.factors(), history.levelsToday()));
  }
}
