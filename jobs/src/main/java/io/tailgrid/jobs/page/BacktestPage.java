package io.tailgrid.jobs.page;

import io.tailgrid.engine.backtest.ActualPnl;
import io.tailgrid.engine.backtest.BookDay;
import io.tailgrid.engine.backtest.BookRecord;
import io.tailgrid.engine.backtest.Coverage;
import io.tailgrid.engine.backtest.Figure;
import io.tailgrid.engine.backtest.LikelihoodRatio;
import io.tailgrid.engine.backtest.TrafficLight;
import io.tailgrid.engine.check.Words;
import io.tailgrid.engine.model.Method;
import io.tailgrid.engine.portfolio.BookTree;
import io.tailgrid.jobs.html.Block;
import io.tailgrid.jobs.html.Cell;
import io.tailgrid.jobs.html.Chart;
import io.tailgrid.jobs.html.Choice;
import io.tailgrid.jobs.html.Listing;
import io.tailgrid.jobs.html.Section;
import io.tailgrid.jobs.html.Tiles;
import io.tailgrid.jobs.html.Tone;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** P&amp;L against VaR, day by day, and the tests. */
public record BacktestPage(List<BookRecord> records) implements JobPage {
  private static final int MOST_ROWS = 2400;
  private static final List<String> TESTS =
      List.of(
          "Days",
          "Exceptions",
          "Expected",
          "Zone",
          "Kupiec p",
          "Independence p",
          "Conditional p",
          "ES Z2");
  private static final double SIGNIFICANT = 0.05;

  @Override
  public String title() {
    return "Backtest";
  }

  @Override
  public List<Block> blocks(Warnings warnings) {
    List<Method> methods = records.stream().map(book -> book.figure().method()).distinct().toList();
    List<BookRecord> totals =
        records.stream()
            .filter(book -> book.node() == BookTree.ROOT)
            .sorted(
                Comparator.comparingInt(
                        (BookRecord book) -> methods.indexOf(book.figure().method()))
                    .thenComparing(book -> book.figure().confidence().tail()))
            .toList();
    Coverage first = totals.get(0).coverage();
    String name = Labels.of(totals.get(0).figure());
    return List.of(
        new Tiles(
            List.of(
                new Tiles.Tile(
                    "Exceptions",
                    Cell.count(first.light().exceptions()),
                    Words.number(first.expectedExceptions())
                        + " expected in "
                        + Words.count(first.light().days(), "day")),
                new Tiles.Tile("Traffic light", zone(first), name),
                new Tiles.Tile("Kupiec p", chance(first.count()), "below 0.05 rejects the model"),
                warnings.tile())),
        Section.full(
            "The total",
            Listing.of(
                "totals",
                Stream.concat(Stream.of("Figure"), TESTS.stream()).toList(),
                totals.stream()
                    .map(
                        total ->
                            Stream.concat(
                                    Stream.of(Cell.of(Labels.of(total.figure()))),
                                    tests(total).stream())
                                .toList()))),
        warnings.full(),
        new Choice(
            "Method and confidence",
            totals.stream()
                .map(
                    total ->
                        new Choice.View(
                            Labels.of(total.figure()),
                            List.of(
                                Section.full("P&L against VaR", chart(total.days())),
                                books(total.figure(), MOST_ROWS / totals.size()))))
                .toList()));
  }

  private static Chart chart(List<BookDay> days) {
    List<Chart.Point> exceptions =
        IntStream.range(0, days.size())
            .filter(day -> days.get(day).isException())
            .mapToObj(day -> new Chart.Point(day, days.get(day).pnl()))
            .toList();
    return new Chart(
        "Each day's P&L, and as a loss the VaR of the day before.",
        Chart.Axis.of("", days.stream().map(BookDay::date)),
        Chart.Axis.numbers(""),
        List.of(
            Chart.Series.along(
                "P&L",
                Chart.Shape.BARS,
                Tone.FAINT,
                days.stream().mapToDouble(BookDay::pnl).toArray()),
            Chart.Series.along(
                "VaR",
                Chart.Shape.LINE,
                Tone.PLAIN,
                days.stream().mapToDouble(day -> -day.valueAtRisk()).toArray()),
            new Chart.Series("Exception", Chart.Shape.DOTS, Tone.BAD, exceptions)),
        List.of());
  }

  /** Books may come and go, so the tree is of all that were ever there. */
  private Section books(Figure figure, int most) {
    Map<String, BookRecord> byKey =
        records.stream()
            .filter(book -> book.figure().equals(figure))
            .collect(
                Collectors.toMap(
                    book -> ActualPnl.keyOf(book.books().name(book.node())), book -> book));
    BookTree books =
        records
            .get(0)
            .books()
            .with(
                byKey.values().stream()
                    .filter(book -> book.node() != BookTree.ROOT)
                    .map(book -> book.books().name(book.node()))
                    .toList());
    IntFunction<BookRecord> recordOf =
        node -> Objects.requireNonNull(byKey.get(ActualPnl.keyOf(books.name(node))));
    return Section.full(
        "Books",
        Listing.ofBooks(
            "backtest_summary",
            TESTS,
            books,
            Math.max(1, most),
            node ->
                (double) recordOf.apply(node).days().stream().filter(BookDay::isException).count(),
            node -> tests(recordOf.apply(node))));
  }

  private static List<Cell> tests(BookRecord book) {
    Coverage tests = book.coverage();
    return List.of(
        Cell.count(tests.light().days()),
        Cell.count(tests.light().exceptions()),
        Cell.fixed(tests.expectedExceptions(), 1),
        zone(tests),
        chance(tests.count()),
        chance(tests.independence()),
        chance(tests.conditional()),
        Cell.fixed(tests.shortfallZ2(), 2));
  }

  private static Cell chance(LikelihoodRatio test) {
    return Cell.fixed(test.pValue(), 3).in(test.pValue() < SIGNIFICANT ? Tone.BAD : Tone.PLAIN);
  }

  private static Cell zone(Coverage tests) {
    TrafficLight.Zone zone = tests.light().zone();
    return Cell.of(Words.label(zone))
        .in(
            switch (zone) {
              case GREEN -> Tone.GOOD;
              case YELLOW -> Tone.DOUBT;
              case RED -> Tone.BAD;
            });
  }
}
