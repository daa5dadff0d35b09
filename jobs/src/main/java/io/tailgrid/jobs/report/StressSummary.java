package io.tailgrid.jobs.report;

import io.tailgrid.engine.check.Words;
import io.tailgrid.engine.market.Market;
import io.tailgrid.engine.portfolio.BookTree;
import io.tailgrid.engine.stress.Ladder;
import io.tailgrid.engine.stress.ReverseStress;
import io.tailgrid.engine.stress.StressResults;
import io.tailgrid.engine.stress.Stressed;
import io.tailgrid.engine.valuation.ValuationPlan;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The figures of a {@code stress} run that fit on a screen. */
public final class StressSummary {
  private static final int MOST_TESTS = 40;
  private static final int MOST_DRIVERS = 5;

  private final ValuationPlan plan;
  private final StressResults results;
  private final Amounts amounts;

  public StressSummary(ValuationPlan plan, StressResults results) {
    this.plan = plan;
    this.results = results;
    this.amounts =
        Amounts.like(
            Stream.concat(
                    results.tests().stream().map(Stressed::pnl),
                    results.ladder().stream().map(Ladder.Rung::pnl))
                .flatMapToDouble(Arrays::stream));
  }

  public void print(Terminal terminal) {
    BookTree books = plan.portfolio().books();
    TextTable table = new TextTable("scenario, worst first", "total", "worst book", "its P&L");
    results.tests().stream()
        .sorted(Comparator.comparingDouble(test -> test.pnl()[BookTree.ROOT]))
        .limit(MOST_TESTS)
        .forEach(
            test -> {
              Optional<Integer> worst =
                  IntStream.range(0, books.size())
                      .filter(node -> books.holdsTrades(node) && test.pnl()[node] < 0)
                      .boxed()
                      .min(Comparator.comparingDouble(node -> test.pnl()[node]));
              table.add(
                  test.name(),
                  amounts.text(test.pnl()[BookTree.ROOT]),
                  worst.map(books::name).orElse(""),
                  worst.map(node -> amounts.text(test.pnl()[node])).orElse(""));
            });
    table.print(terminal);
    results.ladder().stream()
        .min(Comparator.comparingDouble(rung -> rung.pnl()[BookTree.ROOT]))
        .ifPresent(
            rung -> {
              terminal.result("");
              terminal.result(
                  "The ladder's worst rung is "
                      + amounts.text(rung.pnl()[BookTree.ROOT])
                      + ", at "
                      + Words.label(rung.type())
                      + " "
                      + Words.number(100 * rung.spot())
                      + "% and volatility "
                      + Words.number(100 * rung.volatility())
                      + "%.");
            });
    results
        .reversed()
        .forEach(
            reverse -> reverse.found().ifPresent(found -> printDrivers(reverse, found, terminal)));
  }

  private void printDrivers(
      StressResults.Reverse reverse, ReverseStress.Found found, Terminal terminal) {
    Market market = plan.market();
    terminal.result("");
    terminal.result(
        "The likeliest way for "
            + plan.portfolio().books().name(reverse.node())
            + " to lose "
            + amounts.text(reverse.loss())
            + " is "
            + Amounts.fixed(found.distance(), 2)
            + " deviations away");
    terminal.result("");
    TextTable table = new TextTable("factor", "from", "to", "deviations", "share");
    IntStream.range(0, found.shares().length)
        .boxed()
        .sorted(Comparator.comparingDouble(f -> -found.shares()[f]))
        .limit(MOST_DRIVERS)
        .forEach(
            f ->
                table.add(
                    market.factors().get(f).name(),
                    Words.number(market.level(f)),
                    Words.number(market.levelAfter(f, found.shocks()[f])),
                    Amounts.fixed(found.deviations()[f], 2),
                    Amounts.fixed(100 * found.shares()[f], 0) + "%"));
    table.print(terminal);
  }
}
