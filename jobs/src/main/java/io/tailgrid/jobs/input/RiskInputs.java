package io.tailgrid.jobs.input;

import io.tailgrid.engine.check.Finding;
import io.tailgrid.engine.market.FactorCatalog;
import io.tailgrid.engine.market.MarketHistory;
import io.tailgrid.engine.market.MarketView;
import io.tailgrid.engine.market.RiskClass;
import io.tailgrid.engine.model.Evidence;
import io.tailgrid.engine.portfolio.Portfolio;
import io.tailgrid.engine.valuation.TermDoubts;
import io.tailgrid.engine.valuation.ValuationPlan;
import io.tailgrid.jobs.config.Fingerprints;
import io.tailgrid.jobs.config.InputNeeds;
import io.tailgrid.jobs.config.InputSettings;
import io.tailgrid.jobs.table.Tables;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Everything that a run on one date reads on the driver, checked.
 *
 * @param excluded how many bad positions are left out of the portfolio
 * @param past the used factors, if older moves are wanted
 * @param riskClasses of the used factors; empty unless they are needed
 */
public record RiskInputs(
    Portfolio portfolio,
    int excluded,
    Evidence evidence,
    Optional<MarketView> past,
    List<RiskClass> riskClasses,
    FactorCatalog catalog,
    TradeDetails details,
    Fingerprints fingerprints) {

  /** Reports all the problems that it can find together. The settings must name positions. */
  public static RiskInputs load(
      Tables tables, InputSettings settings, InputNeeds needs, Consumer<Finding> findings) {
    return new InputLoader(tables, settings, needs, findings).load();
  }

  /** Of the used factors. */
  public MarketHistory history() {
    return evidence.history();
  }

  /** The portfolio, compiled against the market of the as-of date. */
  public ValuationPlan plan(String currency, Consumer<Finding> findings) {
    ValuationPlan plan = new ValuationPlan(portfolio, history().today(currency));
    TermDoubts.report(plan, findings);
    return plan;
  }
}
