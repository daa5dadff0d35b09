package io.tailgrid.jobs.report;

import io.tailgrid.engine.backtest.BookRecord;
import io.tailgrid.engine.backtest.Coverage;
import io.tailgrid.engine.backtest.TrafficLight;
import io.tailgrid.engine.check.Words;
import io.tailgrid.engine.portfolio.BookTree;
import java.util.List;
import java.util.stream.Collectors;

/** The verdicts of a {@code backtest} run that fit on a screen. */
public final class BacktestSummary {
  private static final int MOST_BOOKS = 10;

  private BacktestSummary() {}

  public static void print(List<BookRecord> records, Terminal terminal) {
    TextTable table =
        new TextTable(
            "method",
            "confidence",
            "exceptions",
            "95% band",
            "Kupiec p",
            "independence p",
            "ES Z2",
            "zone",
            "plus");
    for (BookRecord total :
        records.stream().filter(book -> book.node() == BookTree.ROOT).toList()) {
      Coverage tests = total.coverage();
      table.add(
          Words.label(total.figure().method()),
          total.figure().confidence().toString(),
          Integer.toString(tests.light().exceptions()),
          Amounts.fixed(Math.max(0, tests.expectedExceptions() - tests.bandHalfWidth()), 1)
              + " to "
              + Amounts.fixed(tests.expectedExceptions() + tests.bandHalfWidth(), 1),
          Amounts.fixed(tests.count().pValue(), 4),
          Amounts.fixed(tests.independence().pValue(), 4),
          tests.shortfallZ2() == null ? "" : Amounts.fixed(tests.shortfallZ2(), 2),
          Words.label(tests.light().zone()),
          tests.light().plusFactor().map(factor -> Amounts.fixed(factor, 2)).orElse(""));
    }
    table.print(terminal);
    List<String> red =
        records.stream()
            .filter(
                book ->
                    book.node() != BookTree.ROOT
                        && book.coverage().light().zone() == TrafficLight.Zone.RED)
            .map(book -> book.books().name(book.node()))
            .distinct()
            .toList();
    if (!red.isEmpty()) {
      terminal.result("");
      terminal.result(
          "Books in the red zone by some figure: "
              + red.stream().limit(MOST_BOOKS).collect(Collectors.joining(", "))
              + (red.size() > MOST_BOOKS ? " and " + (red.size() - MOST_BOOKS) + " more" : ""));
    }
  }
}
