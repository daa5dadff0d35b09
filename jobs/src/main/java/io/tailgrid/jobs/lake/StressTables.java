package io.tailgrid.jobs.lake;

import io.tailgrid.engine.check.Words;
import io.tailgrid.engine.market.Market;
import io.tailgrid.engine.portfolio.BookTree;
import io.tailgrid.engine.stress.Ladder;
import io.tailgrid.engine.stress.ReverseStress;
import io.tailgrid.engine.stress.StressResults;
import io.tailgrid.engine.stress.Stressed;
import io.tailgrid.engine.valuation.ValuationPlan;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The tables of the {@code stress} job. */
public record StressTables(ValuationPlan plan, RunOutput output) {
  static final TableSchema<PnlRow> STRESS =
      TableSchema.<PnlRow>named("stress")
          .text("scenario_name", row -> row.test().name())
          .include(Node.COLUMNS, PnlRow::node)
          .number("pnl", row -> row.test().pnl()[row.node().number()]);

  static final TableSchema<ShockRow> SHOCKS =
      TableSchema.<ShockRow>named("stress_shocks")
          .text("scenario_name", row -> row.test().name())
          .text("factor", row -> row.market().factors().get(row.factor()).name())
          .number("shock", row -> row.test().shocks()[row.factor()])
          .number("level_today", row -> row.market().level(row.factor()))
          .number(
              "level_stressed",
              row -> row.market().levelAfter(row.factor(), row.test().shocks()[row.factor()]))
          .number(
              "deviations",
              row -> row.found().map(found -> found.deviations()[row.factor()]).orElse(null))
          .number(
              "share", row -> row.found().map(found -> found.shares()[row.factor()]).orElse(null));

  static final TableSchema<RungRow> LADDER =
      TableSchema.<RungRow>named("stress_ladder")
          .text("factor_type", row -> Words.label(row.rung().type()))
          .number("spot_move", row -> row.rung().spot())
          .number("vol_move", row -> row.rung().volatility())
          .include(Node.COLUMNS, RungRow::node)
          .number("pnl", row -> row.rung().pnl()[row.node().number()]);

  static final TableSchema<ReverseRow> REVERSE =
      TableSchema.<ReverseRow>named("reverse_stress")
          .text("scenario_name", row -> row.reverse().name())
          .include(Node.COLUMNS, ReverseRow::node)
          .integer("horizon_days", ReverseRow::horizonDays)
          .number("loss", row -> row.reverse().loss())
          .number(
              "distance",
              row -> row.reverse().found().map(ReverseStress.Found::distance).orElse(null));

  private record PnlRow(Stressed test, Node node) {}

  private record ShockRow(
      Stressed test, Market market, int factor, Optional<ReverseStress.Found> found) {}

  private record RungRow(Ladder.Rung rung, Node node) {}

  private record ReverseRow(StressResults.Reverse reverse, Node node, int horizonDays) {}

  /** The horizon is that of the deviations. */
  public void write(StressResults results, int horizonDays) {
    BookTree books = plan.portfolio().books();
    List<Node> nodes =
        IntStream.range(0, books.size()).mapToObj(number -> new Node(books, number)).toList();
    output.write(
        STRESS,
        sink ->
            results
                .tests()
                .forEach(test -> nodes.forEach(node -> sink.accept(new PnlRow(test, node)))));
    output.write(
        SHOCKS,
        sink -> results.tests().stream().flatMap(test -> shocks(test, results)).forEach(sink));
    output.write(
        LADDER,
        sink ->
            results
                .ladder()
                .forEach(rung -> nodes.forEach(node -> sink.accept(new RungRow(rung, node)))));
    output.write(
        REVERSE,
        sink ->
            results
                .reversed()
                .forEach(
                    one -> sink.accept(new ReverseRow(one, nodes.get(one.node()), horizonDays))));
  }

  private Stream<ShockRow> shocks(Stressed test, StressResults results) {
    Optional<ReverseStress.Found> found =
        results.reversed().stream()
            .filter(one -> one.name().equals(test.name()))
            .findFirst()
            .flatMap(StressResults.Reverse::found);
    return IntStream.range(0, test.shocks().length)
        .mapToObj(factor -> new ShockRow(test, plan.market(), factor, found));
  }
}
