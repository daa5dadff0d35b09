package io.tailgrid.jobs.report;

import io.tailgrid.engine.capital.Limit;
import io.tailgrid.engine.check.Words;
import io.tailgrid.engine.portfolio.BookTree;
import java.util.List;
import java.util.Objects;

/** The limits that a run has found breached. */
public final class LimitSummary {
  private static final int MOST_BREACHES = 30;

  private LimitSummary() {}

  /** It prints nothing for a run without limits. */
  public static void print(List<Limit.Use> uses, BookTree books, Terminal terminal) {
    long limits = uses.stream().filter(use -> use.limit().bound() != null).count();
    List<Limit.Use> breaches = uses.stream().filter(Limit.Use::isBreach).toList();
    if (limits > 0) {
      terminal.result("");
      terminal.result("Breached: " + breaches.size() + " of " + Words.count(limits, "limit"));
    }
    if (!breaches.isEmpty()) {
      Amounts amounts = Amounts.like(breaches.stream().mapToDouble(Limit.Use::amount));
      TextTable table = new TextTable("book", "figure", "amount", "limit", "used");
      for (Limit.Use use : breaches.subList(0, Math.min(breaches.size(), MOST_BREACHES))) {
        Limit limit = use.limit();
        table.add(
            books.name(limit.node()),
            Words.label(limit.figure().method())
                + " "
                + limit.figure().confidence()
                + (limit.measure() == Limit.Measure.VAR ? " VaR" : " ES"),
            amounts.text(use.amount()),
            amounts.text(Objects.requireNonNull(limit.bound())),
            use.utilisation().map(part -> Amounts.fixed(100 * part, 0) + "%").orElse(""));
      }
      terminal.result("");
      table.print(terminal);
    }
  }
}
