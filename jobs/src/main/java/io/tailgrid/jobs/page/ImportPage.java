package io.tailgrid.jobs.page;

import io.tailgrid.engine.check.Words;
import io.tailgrid.engine.market.DailyValues;
import io.tailgrid.engine.market.ImportedSeries;
import io.tailgrid.jobs.html.Block;
import io.tailgrid.jobs.html.Cell;
import io.tailgrid.jobs.html.Chart;
import io.tailgrid.jobs.html.Choice;
import io.tailgrid.jobs.html.Listing;
import io.tailgrid.jobs.html.Section;
import io.tailgrid.jobs.html.Tiles;
import io.tailgrid.jobs.html.Tone;
import io.tailgrid.jobs.report.Terminal;
import java.util.List;
import java.util.stream.IntStream;

/** What an import found of each series. */
public record ImportPage(List<ImportedSeries> series) implements JobPage {
  private static final int MOST_SERIES = 3000;
  private static final int MOST_CHARTS = 40;
  private static final int MOST_DAYS = 750;

  @Override
  public String title() {
    return "Import";
  }

  @Override
  public List<Block> blocks(Warnings warnings) {
    Listing listing =
        Listing.of(
            "series",
            List.of(
                "Series",
                "Values",
                "New",
                "Missing",
                "First date",
                "Last date",
                "Last value",
                "Longest gap, in days"),
            series.stream().limit(MOST_SERIES).map(ImportPage::cells));
    return List.of(
        new Tiles(
            List.of(
                new Tiles.Tile(
                    "Series",
                    Cell.count(series.size()),
                    series.size() > MOST_SERIES
                        ? "the first " + MOST_SERIES + " are listed"
                        : "read"),
                new Tiles.Tile(
                    "New values",
                    Cell.count(series.stream().mapToLong(one -> one.added().size()).sum()),
                    "of "
                        + Words.count(
                            series.stream().mapToLong(one -> one.values().size()).sum(), "value")),
                warnings.tile())),
        warnings.full(),
        Section.full(
            "Values",
            new Choice(
                series.size() > MOST_CHARTS
                    ? "One of the first " + MOST_CHARTS + " series"
                    : "Series",
                series.stream()
                    .limit(MOST_CHARTS)
                    .map(
                        one ->
                            new Choice.View(
                                Terminal.printable(one.name()), List.of(chart(one.values()))))
                    .toList())),
        Section.full("Series", listing));
  }

  private static List<Cell> cells(ImportedSeries one) {
    DailyValues values = one.values();
    int last = values.size() - 1;
    return List.of(
        Cell.of(one.name()),
        Cell.count(values.size()),
        Cell.count(one.added().size()),
        Cell.count(one.missing()),
        Cell.of(values.date(0).toString()),
        Cell.of(values.date(last).toString()),
        Cell.number(values.value(last)),
        Cell.count(values.longestGap()));
  }

  private static Chart chart(DailyValues values) {
    int first = Math.max(0, values.size() - MOST_DAYS);
    return new Chart(
        "The last " + Words.count(values.size() - first, "value") + " that were read.",
        Chart.Axis.of("", IntStream.range(first, values.size()).mapToObj(values::date)),
        Chart.Axis.numbers("").zoomed(),
        List.of(
            Chart.Series.along(
                "Value",
                Chart.Shape.LINE,
                Tone.PLAIN,
                IntStream.range(first, values.size()).mapToDouble(values::value).toArray())),
        List.of());
  }
}
