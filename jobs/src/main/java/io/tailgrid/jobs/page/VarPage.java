package io.tailgrid.jobs.page;

import io.tailgrid.engine.backtest.Figure;
import io.tailgrid.engine.capital.Limit;
import io.tailgrid.engine.check.Words;
import io.tailgrid.engine.measure.Risk;
import io.tailgrid.engine.portfolio.BookTree;
import io.tailgrid.engine.portfolio.Portfolio;
import io.tailgrid.jobs.html.Block;
import io.tailgrid.jobs.html.Cell;
import io.tailgrid.jobs.html.Chart;
import io.tailgrid.jobs.html.Choice;
import io.tailgrid.jobs.html.Fold;
import io.tailgrid.jobs.html.Listing;
import io.tailgrid.jobs.html.Money;
import io.tailgrid.jobs.html.Remark;
import io.tailgrid.jobs.html.Section;
import io.tailgrid.jobs.html.Tiles;
import io.tailgrid.jobs.html.Tone;
import io.tailgrid.jobs.lake.EarlierRisk;
import io.tailgrid.jobs.report.Terminal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The morning report. Its first screen says how much could be lost, where, and what has changed.
 */
public final class VarPage implements JobPage {
  private static final int MOST_BARS = 7;
  private static final int MOST_BREACHES = 5;
  private static final int MOST_LIMITS = 500;

  private final VarFacts facts;
  private final Figure headline;
  private final Money money;

  public VarPage(VarFacts facts) {
    this.facts = facts;
    this.headline = facts.figures().get(0);
    this.money = facts.money();
  }

  @Override
  public String title() {
    return "Market risk";
  }

  @Override
  public List<Block> blocks(Warnings warnings) {
    List<Block> blocks =
        new ArrayList<>(List.of(tiles(warnings), methods(), where(), limits(), warnings.half()));
    blocks.add(
        new Choice(
            "Method and confidence",
            facts.figures().stream()
                .map(
                    figure ->
                        new Choice.View(
                            Labels.of(figure), new BookSections(facts, figure, money).blocks()))
                .toList()));
    blocks.addAll(new ScenarioSections(facts, money).blocks());
    return blocks;
  }

  private Tiles tiles(Warnings warnings) {
    Risk.Node total = facts.total(headline);
    long breaches = facts.limits().stream().filter(Limit.Use::isBreach).count();
    long bounds = facts.limits().stream().filter(use -> use.limit().bound() != null).count();
    Double change = facts.change(headline, Limit.Measure.VAR, BookTree.ROOT, total.valueAtRisk());
    return new Tiles(
        List.of(
            new Tiles.Tile("Value at risk", money.cell(total.valueAtRisk()), Labels.of(headline)),
            new Tiles.Tile(
                "Expected shortfall", money.cell(total.expectedShortfall()), Labels.of(headline)),
            new Tiles.Tile(
                "Change in VaR",
                change == null ? Cell.of("\u2013") : money.cell(change).asRise(),
                change == null ? "nothing to compare with" : since(facts.earlier().orElseThrow())),
            new Tiles.Tile(
                "Limit breaches",
                bounds == 0
                    ? Cell.of("\u2013")
                    : Cell.count(breaches).in(breaches > 0 ? Tone.BAD : Tone.GOOD),
                bounds == 0 ? "no limits are set" : "of " + Words.count(bounds, "limit")),
            warnings.tile()));
  }

  private Section methods() {
    Listing listing =
        Listing.of(
                "totals",
                List.of("Method", "Confidence", "VaR", "VaR change", "ES", "ES change"),
                facts.figures().stream()
                    .map(
                        figure -> {
                          Risk.Node total = facts.total(figure);
                          return List.of(
                              Cell.of(Words.label(figure.method())),
                              Cell.of(figure.confidence().toString()),
                              money.cell(total.valueAtRisk()),
                              money
                                  .cell(
                                      facts.change(
                                          figure,
                                          Limit.Measure.VAR,
                                          BookTree.ROOT,
                                          total.valueAtRisk()))
                                  .asRise(),
                              money.cell(total.expectedShortfall()),
                              money
                                  .cell(
                                      facts.change(
                                          figure,
                                          Limit.Measure.ES,
                                          BookTree.ROOT,
                                          total.expectedShortfall()))
                                  .asRise());
                        }))
            .trimmed();
    return Section.half(
        "How much could we lose?",
        listing,
        new Remark(
            facts
                .earlier()
                .map(this::comparedWith)
                .orElse("No earlier run of this name was found to compare with.")));
  }

  private String comparedWith(EarlierRisk earlier) {
    String run = "run " + earlier.commit().runId() + ", as of " + earlier.commit().asOf();
    if (earlier.standings().isEmpty()) {
      return "The last of this name, " + run + ", has other methods, confidence levels or horizon.";
    }
    return "Changes are since "
        + run
        + earlier.otherSettings().stream()
            .map(Terminal::printable)
            .map(text -> "; " + text)
            .collect(Collectors.joining())
        + ". "
        + facts
            .attributionOf(headline)
            .map(parts -> parts.change(headline, Limit.Measure.VAR, BookTree.ROOT))
            .map(
                change ->
                    "Of that in "
                        + Labels.of(headline)
                        + " VaR, "
                        + money.cell(change.positions()).signed().text()
                        + " comes from positions, "
                        + money.cell(change.levels()).signed().text()
                        + " from market levels and "
                        + money.cell(change.scenarios()).signed().text()
                        + " from scenarios.")
            .orElse(
                "Their parts are not known: that takes attribution.since, and a warning says if it failed.");
  }

  /** Of the books that hold trades, each without those below it, so that the bars add up. */
  private Section where() {
    Portfolio portfolio = facts.plan().portfolio();
    double[] shares = new double[facts.books().size()];
    double[] byTrade = facts.risk(headline).tradeEs();
    IntStream.range(0, byTrade.length)
        .forEach(trade -> shares[portfolio.bookOf(trade)] += byTrade[trade]);
    int[] holders = IntStream.range(0, shares.length).filter(facts.books()::holdsTrades).toArray();
    List<Integer> shown =
        Labels.greatest(
            holders.length,
            holders.length > MOST_BARS + 1 ? MOST_BARS : holders.length,
            place -> Math.abs(shares[holders[place]]));
    List<Chart.Bar> bars = new ArrayList<>();
    shown.stream()
        .map(place -> holders[place])
        .sorted(Comparator.comparingDouble(node -> -shares[node]))
        .forEach(
            node ->
                bars.add(
                    new Chart.Bar(
                        facts.books().name(node),
                        shares[node],
                        shares[node] < 0 ? Tone.GOOD : Tone.PLAIN)));
    if (shown.size() < holders.length) {
      double rest =
          IntStream.range(0, holders.length)
              .filter(place -> !shown.contains(place))
              .mapToDouble(place -> shares[holders[place]])
              .sum();
      bars.add(
          new Chart.Bar(
              Words.count(holders.length - shown.size(), "other book"), rest, Tone.FAINT));
    }
    return Section.half(
        "Where?",
        Chart.ofBars(
            "Contributions to "
                + Labels.of(headline)
                + " ES. They add up to it, and a negative one is a hedge.",
            "ES contribution",
            bars));
  }

  private Section limits() {
    List<Limit.Use> uses =
        facts.limits().stream()
            .sorted(
                Comparator.comparing((Limit.Use use) -> !use.isBreach())
                    .thenComparingDouble(use -> -use.utilisation().orElse(0.0)))
            .toList();
    if (uses.isEmpty()) {
      return Section.half("Limits", new Remark("None are checked. A books table sets them."));
    }
    int first =
        (int)
            Math.min(MOST_BREACHES, Math.max(3, uses.stream().filter(Limit.Use::isBreach).count()));
    Function<Limit.Use, List<Cell>> cells =
        use ->
            List.of(
                Cell.of(facts.books().name(use.limit().node())),
                Cell.of(Labels.of(use.limit().figure()) + " " + Labels.of(use.limit().measure())),
                money.cell(use.amount()),
                money.cell(use.limit().bound()),
                Cell.percent(use.utilisation().orElse(null), 1)
                    .in(use.isBreach() ? Tone.BAD : Tone.PLAIN),
                Cell.of(use.isBreach() ? "breach" : "").in(Tone.BAD));
    List<String> columns = List.of("Book", "Figure", "Amount", "Limit", "Used", "State");
    Listing highest =
        Listing.of("highest_limits", columns, uses.stream().limit(first).map(cells)).trimmed();
    return uses.size() <= first
        ? Section.half("Limits", highest)
        : Section.half(
            "Limits",
            highest,
            new Fold(
                "All " + Words.count(uses.size(), "limit"),
                List.of(Listing.firstOf("limits", columns, uses, MOST_LIMITS, cells).trimmed())));
  }

  private static String since(EarlierRisk earlier) {
    return "since "
        + earlier.commit().asOf()
        + (earlier.otherSettings().isEmpty() ? "" : ", and the model has changed");
  }
}
