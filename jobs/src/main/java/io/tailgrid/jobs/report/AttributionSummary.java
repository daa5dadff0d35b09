package io.tailgrid.jobs.report;

import io.tailgrid.engine.attribution.Attribution;
import io.tailgrid.engine.attribution.Change;
import io.tailgrid.engine.backtest.Figure;
import io.tailgrid.engine.capital.Limit;
import io.tailgrid.engine.check.Words;
import io.tailgrid.engine.portfolio.BookTree;
import java.time.LocalDate;
import java.util.function.Function;

/** Why the total's VaR has moved. */
public final class AttributionSummary {
  private AttributionSummary() {}

  public static void print(Attribution parts, LocalDate since, Terminal terminal) {
    Function<Figure, Change> changeOf =
        figure -> parts.change(figure, Limit.Measure.VAR, BookTree.ROOT);
    Amounts amounts =
        Amounts.like(
            parts.steps().keySet().stream().mapToDouble(figure -> changeOf.apply(figure).now()));
    TextTable table =
        new TextTable("method", "confidence", "change", "positions", "levels", "scenarios");
    for (Figure figure : parts.steps().keySet()) {
      Change change = changeOf.apply(figure);
      table.add(
          Words.label(figure.method()),
          figure.confidence().toString(),
          amounts.text(change.whole()),
          amounts.text(change.positions()),
          amounts.text(change.levels()),
          amounts.text(change.scenarios()));
    }
    terminal.result("");
    terminal.result("The change in VaR since " + since);
    terminal.result("");
    table.print(terminal);
  }
}
