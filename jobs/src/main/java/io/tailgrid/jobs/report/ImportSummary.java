package io.tailgrid.jobs.report;

import io.tailgrid.engine.check.Words;
import io.tailgrid.engine.market.DailyValues;
import io.tailgrid.engine.market.ImportedSeries;
import java.util.List;
import java.util.Locale;

/** What an import found of each series. */
public final class ImportSummary {
  private ImportSummary() {}

  public static void print(List<ImportedSeries> series, String history, Terminal terminal) {
    terminal.result(
        "Read "
            + Words.count(series.stream().mapToLong(one -> one.values().size()).sum(), "value")
            + " of "
            + whole(series.size())
            + " series, and added "
            + whole(series.stream().mapToLong(one -> one.added().size()).sum())
            + " to "
            + history);
    terminal.result("");
    TextTable table =
        new TextTable(
            "series",
            "values",
            "new",
            "missing",
            "first date",
            "first value",
            "last date",
            "last value",
            "longest gap");
    for (ImportedSeries one : series) {
      DailyValues values = one.values();
      int last = values.size() - 1;
      table.add(
          one.name(),
          whole(values.size()),
          whole(one.added().size()),
          whole(one.missing()),
          values.date(0).toString(),
          Words.exactly(values.value(0)),
          values.date(last).toString(),
          Words.exactly(values.value(last)),
          Words.count(values.longestGap(), "day"));
    }
    table.print(terminal);
  }

  private static String whole(long count) {
    return String.format(Locale.ROOT, "%,d", count);
  }
}
