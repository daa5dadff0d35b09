package io.tailgrid.jobs.page;

import io.tailgrid.engine.check.Words;
import io.tailgrid.engine.market.FactorType;
import io.tailgrid.engine.market.Market;
import io.tailgrid.engine.portfolio.BookTree;
import io.tailgrid.engine.stress.Ladder;
import io.tailgrid.engine.stress.ReverseStress;
import io.tailgrid.engine.stress.StressResults;
import io.tailgrid.engine.stress.Stressed;
import io.tailgrid.engine.valuation.ValuationPlan;
import io.tailgrid.jobs.html.Block;
import io.tailgrid.jobs.html.Cell;
import io.tailgrid.jobs.html.Chart;
import io.tailgrid.jobs.html.Choice;
import io.tailgrid.jobs.html.Listing;
import io.tailgrid.jobs.html.Money;
import io.tailgrid.jobs.html.Remark;
import io.tailgrid.jobs.html.Section;
import io.tailgrid.jobs.html.Tiles;
import io.tailgrid.jobs.html.Tone;
import io.tailgrid.jobs.report.Amounts;
import io.tailgrid.jobs.report.Terminal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** The P&amp;L of each stress test, the ladders, and the likeliest causes of given losses. */
public final class StressPage implements JobPage {
  private static final int MOST_BARS = 30;
  private static final int MOST_TESTS = 1000;
  private static final int MOST_VIEWS = 60;
  private static final int MOST_ROWS = 6000;
  private static final int MOST_DRIVERS = 10;

  private final Market market;
  private final BookTree books;
  private final StressResults results;
  private final List<Stressed> worstFirst;
  private final Money money;

  public StressPage(ValuationPlan plan, StressResults results) {
    this.market = plan.market();
    this.books = plan.portfolio().books();
    this.results = results;
    this.worstFirst =
        results.tests().stream()
            .sorted(Comparator.comparingDouble(test -> test.pnl()[BookTree.ROOT]))
            .toList();
    this.money =
        Money.like(
            Stream.concat(
                    worstFirst.stream().map(Stressed::pnl),
                    results.ladder().stream().map(Ladder.Rung::pnl))
                .flatMapToDouble(Arrays::stream));
  }

  @Override
  public String title() {
    return "Stress tests";
  }

  @Override
  public List<Block> blocks(Warnings warnings) {
    List<Block> blocks = new ArrayList<>(List.of(tiles(warnings)));
    if (!worstFirst.isEmpty()) {
      blocks.add(
          Section.half(
              "P&L by scenario",
              Chart.ofBars(
                  "Of the total, worst first.",
                  "P&L",
                  worstFirst.stream()
                      .limit(MOST_BARS)
                      .map(
                          test ->
                              new Chart.Bar(
                                  test.name(),
                                  test.pnl()[BookTree.ROOT],
                                  Tone.ofLoss(-test.pnl()[BookTree.ROOT])))
                      .toList())));
      blocks.add(
          Section.half(
              "Scenarios",
              Listing.firstOf(
                  "stress",
                  List.of("Scenario", "P&L"),
                  worstFirst,
                  MOST_TESTS,
                  test -> List.of(Cell.of(test.name()), pnl(test.pnl()[BookTree.ROOT])))));
    }
    blocks.add(warnings.full());
    results.ladder().stream()
        .map(Ladder.Rung::type)
        .distinct()
        .forEach(type -> blocks.add(ladder(type)));
    results
        .reversed()
        .forEach(
            reverse -> reverse.found().ifPresent(found -> blocks.add(reverse(reverse, found))));
    if (!worstFirst.isEmpty()) {
      int views = Math.min(MOST_VIEWS, worstFirst.size());
      blocks.add(
          Section.full(
              "Books",
              new Choice(
                  "Scenario",
                  worstFirst.stream()
                      .limit(views)
                      .map(
                          test ->
                              new Choice.View(
                                  Terminal.printable(test.name()),
                                  List.of(
                                      Listing.ofBooks(
                                          "stress",
                                          List.of("P&L"),
                                          books,
                                          MOST_ROWS / views,
                                          node -> test.pnl()[node],
                                          node -> List.of(pnl(test.pnl()[node]))))))
                      .toList())));
    }
    return blocks;
  }

  private Cell pnl(double amount) {
    return money.cell(amount).in(Tone.ofLoss(-amount));
  }

  private static String move(double part) {
    return (part > 0 ? "+" : "") + Words.number(100 * part) + "%";
  }

  private Section ladder(FactorType type) {
    List<Ladder.Rung> rungs =
        results.ladder().stream().filter(rung -> rung.type() == type).toList();
    double greatest =
        rungs.stream().mapToDouble(rung -> Math.abs(rung.pnl()[BookTree.ROOT])).max().orElseThrow();
    List<String> columns =
        Stream.concat(
                Stream.of("Prices"),
                rungs.stream()
                    .map(Ladder.Rung::volatility)
                    .distinct()
                    .map(part -> "Vol " + move(part)))
            .toList();
    return Section.half(
        "Ladder: " + Words.label(type),
        Listing.of(
            "stress_ladder",
            columns,
            rungs.stream()
                .map(Ladder.Rung::spot)
                .distinct()
                .map(
                    spot ->
                        Stream.concat(
                                Stream.of(new Cell(move(spot), spot, "number")),
                                rungs.stream()
                                    .filter(rung -> spot.equals(rung.spot()))
                                    .map(
                                        rung ->
                                            money.cell(rung.pnl()[BookTree.ROOT]).shaded(greatest)))
                            .toList())));
  }

  private Section reverse(StressResults.Reverse reverse, ReverseStress.Found found) {
    return Section.half(
        "The likeliest way to lose " + money.text(reverse.loss()),
        new Remark(
            "For "
                + Terminal.printable(books.name(reverse.node()))
                + ", it lies "
                + Amounts.fixed(found.distance(), 2)
                + " standard deviations away."),
        Listing.of(
            "stress_shocks",
            List.of("Factor", "From", "To", "Deviations", "Share"),
            Labels.greatest(found.shares().length, MOST_DRIVERS, f -> found.shares()[f]).stream()
                .map(
                    f ->
                        List.of(
                            Cell.of(market.factors().get(f).name()),
                            Cell.number(market.level(f)),
                            Cell.number(market.levelAfter(f, found.shocks()[f])),
                            Cell.fixed(found.deviations()[f], 2),
                            Cell.percent(found.shares()[f], 1)))));
  }

  private Tiles tiles(Warnings warnings) {
    List<Tiles.Tile> tiles = new ArrayList<>();
    worstFirst.stream()
        .filter(
            test ->
                results.reversed().stream().noneMatch(sought -> sought.name().equals(test.name())))
        .limit(1)
        .forEach(
            test ->
                tiles.add(
                    new Tiles.Tile(
                        "Worst scenario",
                        pnl(test.pnl()[BookTree.ROOT]),
                        Terminal.printable(test.name()))));
    results.ladder().stream()
        .min(Comparator.comparingDouble(rung -> rung.pnl()[BookTree.ROOT]))
        .ifPresent(
            rung ->
                tiles.add(
                    new Tiles.Tile(
                        "Worst rung of the ladders",
                        pnl(rung.pnl()[BookTree.ROOT]),
                        Words.label(rung.type())
                            + " "
                            + move(rung.spot())
                            + ", volatility "
                            + move(rung.volatility()))));
    tiles.add(warnings.tile());
    return new Tiles(tiles);
  }
}
