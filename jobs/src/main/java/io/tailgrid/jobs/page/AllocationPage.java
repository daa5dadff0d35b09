package io.tailgrid.jobs.page;

import io.tailgrid.engine.allocation.Allocation;
import io.tailgrid.engine.allocation.Rebalancing;
import io.tailgrid.engine.backtest.Figure;
import io.tailgrid.engine.measure.Confidence;
import io.tailgrid.engine.measure.Risk;
import io.tailgrid.engine.portfolio.BookTree;
import io.tailgrid.jobs.config.OptimizeSettings;
import io.tailgrid.jobs.html.Block;
import io.tailgrid.jobs.html.Cell;
import io.tailgrid.jobs.html.Chart;
import io.tailgrid.jobs.html.Listing;
import io.tailgrid.jobs.html.Money;
import io.tailgrid.jobs.html.Section;
import io.tailgrid.jobs.html.Tiles;
import io.tailgrid.jobs.html.Tone;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The efficient frontier, the risk before and after, and the trades to make. */
public record AllocationPage(Rebalancing result, OptimizeSettings.Goal goal) implements JobPage {
  private static final int MOST_TRADES = 2000;
  private static final int MOST_BARS = 10;

  @Override
  public String title() {
    return "Allocation";
  }

  @Override
  public List<Block> blocks(Warnings warnings) {
    List<Confidence> levels = result.spec().confidences();
    IntFunction<Risk.Node> before =
        level -> result.riskBefore().get(level).nodes().get(BookTree.ROOT);
    IntFunction<Risk.Node> after =
        level -> result.riskAfter().get(level).nodes().get(BookTree.ROOT);
    int highest = levels.indexOf(result.spec().highestConfidence());
    Money money = Money.like(DoubleStream.of(before.apply(highest).valueAtRisk()));
    String figure = Labels.of(new Figure(result.spec().methods().get(0), levels.get(highest)));
    List<Rebalancing.Trade> trades =
        result.trades().stream()
            .filter(trade -> trade.currentWeight() != null)
            .sorted(Comparator.comparingDouble(trade -> -Math.abs(shift(trade))))
            .toList();
    return List.of(
        new Tiles(
            List.of(
                new Tiles.Tile(
                    "VaR after",
                    money.cell(after.apply(highest).valueAtRisk()),
                    "from " + money.text(before.apply(highest).valueAtRisk()) + ", " + figure),
                new Tiles.Tile(
                    "ES after",
                    money.cell(after.apply(highest).expectedShortfall()),
                    "from "
                        + money.text(before.apply(highest).expectedShortfall())
                        + ", "
                        + figure),
                new Tiles.Tile(
                    "Expected return of a day",
                    Cell.percent(result.allocation().optimal().expectedReturn(), 4),
                    "from "
                        + Cell.percent(result.allocation().current().expectedReturn(), 4).text()),
                warnings.tile())),
        Section.half("Efficient frontier", frontier()),
        Section.half(
            "Largest changes of weight",
            shifts(trades.subList(0, Math.min(MOST_BARS, trades.size())))),
        Section.half(
            "Risk",
            Listing.of(
                "allocation_risk",
                List.of("Confidence", "VaR now", "VaR after", "ES now", "ES after"),
                IntStream.range(0, levels.size())
                    .mapToObj(
                        level ->
                            List.of(
                                Cell.of(levels.get(level).toString()),
                                money.cell(before.apply(level).valueAtRisk()),
                                money.cell(after.apply(level).valueAtRisk()),
                                money.cell(before.apply(level).expectedShortfall()),
                                money.cell(after.apply(level).expectedShortfall()))))),
        warnings.half(),
        tradesToMake(trades));
  }

  private static double shift(Rebalancing.Trade trade) {
    return Objects.requireNonNull(trade.optimalWeight())
        - Objects.requireNonNull(trade.currentWeight());
  }

  private static Chart shifts(List<Rebalancing.Trade> trades) {
    List<Chart.Point> points =
        IntStream.range(0, trades.size())
            .mapToObj(
                place ->
                    new Chart.Point(
                        shift(trades.get(place)),
                        place,
                        shift(trades.get(place)) < 0 ? Tone.DOUBT : Tone.PLAIN,
                        null))
            .toList();
    return new Chart(
        "To the right is buying, and to the left selling.",
        Chart.Axis.percent(""),
        Chart.Axis.of("", trades.stream().map(trade -> trade.position().tradeId())),
        List.of(new Chart.Series("Change", Chart.Shape.BARS, Tone.PLAIN, points)),
        List.of());
  }

  private Chart frontier() {
    Allocation allocation = result.allocation();
    Function<Allocation.Point, Chart.Point> point =
        one -> new Chart.Point(one.risk(), one.expectedReturn());
    return new Chart(
        "The least risk for each expected return. Both are parts of the value that is weighed.",
        Chart.Axis.percent(
                goal == OptimizeSettings.Goal.MIN_VARIANCE
                    ? "Standard deviation"
                    : "Expected shortfall")
            .zoomed(),
        Chart.Axis.percent("Expected return").zoomed(),
        List.of(
            new Chart.Series(
                "Frontier",
                Chart.Shape.LINE,
                Tone.PLAIN,
                allocation.frontier().stream().map(point).toList()),
            new Chart.Series(
                "Now", Chart.Shape.DOTS, Tone.BAD, List.of(point.apply(allocation.current()))),
            new Chart.Series(
                "Optimal",
                Chart.Shape.DOTS,
                Tone.GOOD,
                List.of(point.apply(allocation.optimal())))),
        List.of());
  }

  private static Section tradesToMake(List<Rebalancing.Trade> trades) {
    return Section.full(
        "Trades to make",
        Listing.firstOf(
            "allocation",
            List.of(
                "Trade", "Book", "Weight now", "Weight after", "Quantity now", "Quantity to trade"),
            trades,
            MOST_TRADES,
            trade ->
                List.of(
                    Cell.of(trade.position().tradeId()),
                    Cell.of(trade.position().book()),
                    Cell.percent(trade.currentWeight(), 2),
                    Cell.percent(trade.optimalWeight(), 2),
                    Cell.fixed(trade.currentQuantity(), 2),
                    Cell.fixed(trade.optimalQuantity() - trade.currentQuantity(), 2).signed())));
  }
}
