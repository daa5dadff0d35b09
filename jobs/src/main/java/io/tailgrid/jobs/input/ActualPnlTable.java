package io.tailgrid.jobs.input;

import io.tailgrid.engine.backtest.ActualPnl;
import io.tailgrid.engine.check.BadInputException;
import io.tailgrid.engine.check.Problems;
import io.tailgrid.engine.portfolio.BookTree;
import io.tailgrid.jobs.cell.Era;
import io.tailgrid.jobs.config.TableSource;
import io.tailgrid.jobs.table.Tables;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/** The table of actual P&amp;L, read and checked. */
public record ActualPnlTable(ActualPnl pnl, String fingerprint) {
  private static final Layout LAYOUT =
      new Layout(
          "date", List.of("date", "pnl"), List.of("book"), List.of("book"), Set.of(), Map.of());

  /** The rows after one date, and up to another. */
  public static ActualPnlTable read(
      Tables tables, TableSource source, LocalDate after, LocalDate upTo) {
    NavigableMap<LocalDate, SortedMap<String, Double>> byDate = new TreeMap<>();
    Fingerprint fingerprint = new Fingerprint();
    Problems problems = new Problems();
    LAYOUT.read(
        tables,
        source,
        problems,
        (fields, origin) -> {
          LocalDate date = fields.date("date", Era.PAST);
          if (date.isAfter(after) && !date.isAfter(upTo) && fields.has("pnl")) {
            String book =
                ActualPnl.keyOf(
                    fields.hasColumn("book") ? fields.asWritten("book") : BookTree.TOTAL);
            double amount = fields.amount("pnl");
            fingerprint.add(date + " " + book, new double[] {amount});
            if (byDate.computeIfAbsent(date, added -> new TreeMap<>()).put(book, amount) != null) {
              fields.reject(
                  "pnl", "is the second for its book and date. Give each book one row a day.");
            }
          }
        });
    problems.throwIfAny();
    if (byDate.isEmpty()) {
      throw new BadInputException(
          source.path().getName()
              + " has no P&L after "
              + after
              + " and up to "
              + upTo
              + ". Add the period's, or unset "
              + source.setting()
              + ".");
    }
    return new ActualPnlTable(new ActualPnl(byDate), fingerprint.text());
  }
}
