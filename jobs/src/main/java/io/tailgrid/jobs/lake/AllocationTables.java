package io.tailgrid.jobs.lake;

import io.tailgrid.engine.allocation.Allocation;
import io.tailgrid.engine.allocation.Rebalancing;
import io.tailgrid.engine.measure.Risk;
import io.tailgrid.engine.model.RiskSpec;
import io.tailgrid.engine.portfolio.BookTree;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The tables of the {@code optimize} job. */
public final class AllocationTables {
  static final TableSchema<Rebalancing.Trade> ALLOCATION =
      TableSchema.<Rebalancing.Trade>named("allocation")
          .text("trade_id", row -> row.position().tradeId())
          .text("book", row -> row.position().book())
          .number("current_weight", Rebalancing.Trade::currentWeight)
          .number("optimal_weight", Rebalancing.Trade::optimalWeight)
          .number("current_quantity", Rebalancing.Trade::currentQuantity)
          .number("optimal_quantity", Rebalancing.Trade::optimalQuantity)
          .number("quantity_to_trade", row -> row.optimalQuantity() - row.currentQuantity());

  static final TableSchema<RiskRow> RISK =
      TableSchema.<RiskRow>named("allocation_risk")
          .include(Key.COLUMNS, RiskRow::key)
          .text("portfolio", RiskRow::name)
          .number("var", row -> row.total().valueAtRisk())
          .number("es", row -> row.total().expectedShortfall())
          .number("expected_return", row -> row.point().expectedReturn())
          .number("risk", row -> row.point().risk());

  static final TableSchema<PointRow> FRONTIER =
      TableSchema.<PointRow>named("frontier")
          .integer("point", PointRow::number)
          .number("expected_return", row -> row.point().expectedReturn())
          .number("risk", row -> row.point().risk());

  static final TableSchema<WeightRow> WEIGHTS =
      TableSchema.<WeightRow>named("frontier_weights")
          .integer("point", WeightRow::point)
          .text("trade_id", WeightRow::tradeId)
          .number("weight", WeightRow::weight);

  private record RiskRow(Key key, String name, Risk.Node total, Allocation.Point point) {}

  private record PointRow(int number, Allocation.Point point) {}

  private record WeightRow(int point, String tradeId, double weight) {}

  private AllocationTables() {}

  public static void write(Rebalancing result, RunOutput output) {
    Allocation allocation = result.allocation();
    List<Rebalancing.Trade> trades = result.trades();
    List<String> weighed =
        trades.stream()
            .filter(trade -> trade.currentWeight() != null)
            .map(trade -> trade.position().tradeId())
            .toList();
    List<PointRow> points =
        IntStream.range(0, allocation.frontier().size())
            .mapToObj(i -> new PointRow(i + 1, allocation.frontier().get(i)))
            .toList();
    output.write(ALLOCATION, trades::forEach);
    output.write(
        RISK,
        sink ->
            Stream.concat(
                    rows(result.spec(), "current", result.riskBefore(), allocation.current()),
                    rows(result.spec(), "optimal", result.riskAfter(), allocation.optimal()))
                .forEach(sink));
    output.write(FRONTIER, points::forEach);
    output.write(
        WEIGHTS,
        sink ->
            points.forEach(
                row ->
                    IntStream.range(0, weighed.size())
                        .forEach(
                            asset ->
                                sink.accept(
                                    new WeightRow(
                                        row.number(),
                                        weighed.get(asset),
                                        row.point().weights()[asset])))));
  }

  private static Stream<RiskRow> rows(
      RiskSpec spec, String name, List<Risk> risks, Allocation.Point point) {
    return risks.stream()
        .map(
            risk ->
                new RiskRow(
                    new Key(spec.methods().get(0), risk.confidence(), spec.horizon().days()),
                    name,
                    risk.nodes().get(BookTree.ROOT),
                    point));
  }
}
