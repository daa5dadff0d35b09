package io.tailgrid.jobs.input;

import io.tailgrid.engine.check.Finding;
import io.tailgrid.engine.market.Market;
import io.tailgrid.engine.market.MarketHistory;
import io.tailgrid.engine.portfolio.Portfolio;
import io.tailgrid.engine.valuation.ValuationPlan;
import io.tailgrid.jobs.config.Fingerprints;
import io.tailgrid.jobs.config.InputSettings;
import io.tailgrid.jobs.config.ModelSettings;
import io.tailgrid.jobs.table.Tables;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Everything that a run reads, checked.
 *
 * @param excluded how many bad positions are left out of the portfolio
 * @param covariance of one-day shocks, if it is supplied and needed
 */
public record RiskInputs(
    Portfolio portfolio,
    int excluded,
    MarketHistory history,
    Optional<double[][]> covariance,
    Fingerprints fingerprints) {

  /** Reports all the problems that it can find together. */
  public static RiskInputs load(
      Tables tables, InputSettings settings, ModelSettings model, Consumer<Finding> findings) {
    return new InputLoader(tables, settings, model, findings).load();
  }

  /** The portfolio, compiled against the market of the as-of date. */
  public ValuationPlan plan(String currency) {
    return new ValuationPlan(
        portfolio, new Market(history.asOf(), currency, history.factors(), history.levelsToday()));
  }
}
