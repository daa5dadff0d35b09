package io.tailgrid.jobs.report;

import io.tailgrid.engine.capital.CapitalResults;
import io.tailgrid.engine.capital.Charge;
import io.tailgrid.engine.capital.DailyVar;
import io.tailgrid.engine.check.Words;
import io.tailgrid.engine.portfolio.BookTree;
import java.util.List;

/** The total's capital, by approach and component. */
public final class CapitalSummary {
  private CapitalSummary() {}

  public static void print(CapitalResults results, Terminal terminal) {
    Amounts amounts =
        Amounts.like(
            results.charges().values().stream()
                .mapToDouble(byNode -> byNode.get(BookTree.ROOT).total()));
    TextTable table = new TextTable("approach and component", "amount");
    results
        .charges()
        .forEach(
            (approach, byNode) -> {
              Charge charge = byNode.get(BookTree.ROOT);
              table.add(Words.label(approach), amounts.text(charge.total()));
              charge
                  .amounts()
                  .forEach(
                      (component, amount) -> {
                        if (!component.equals(Charge.TOTAL) && amount != 0) {
                          table.add("  " + component, amounts.text(amount));
                        }
                      });
            });
    table.print(terminal);
    List<DailyVar> days = results.history().stream().filter(day -> !day.isStressed()).toList();
    if (!days.isEmpty()) {
      long committed = days.stream().filter(day -> day.runId() != null).count();
      terminal.result("");
      terminal.result(
          "Of the VaR on "
              + Words.count(days.size(), "date")
              + ", "
              + committed
              + " came from committed runs and "
              + (days.size() - committed)
              + " were computed.");
    }
    if (!results.adequacy().isEmpty()) {
      TextTable ratios =
          new TextTable("approach", "eligible capital", "risk-weighted assets", "ratio");
      results
          .adequacy()
          .forEach(
              (approach, found) ->
                  ratios.add(
                      Words.label(approach),
                      amounts.text(found.eligible()),
                      amounts.text(found.riskWeightedAssets()),
                      found.ratio().map(ratio -> Amounts.fixed(100 * ratio, 2) + "%").orElse("")));
      terminal.result("");
      ratios.print(terminal);
    }
  }
}
