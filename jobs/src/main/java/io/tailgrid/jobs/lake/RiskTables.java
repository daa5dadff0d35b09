package io.tailgrid.jobs.lake;

import io.tailgrid.engine.check.Words;
import io.tailgrid.engine.market.RiskClass;
import io.tailgrid.engine.measure.Confidence;
import io.tailgrid.engine.measure.Risk;
import io.tailgrid.engine.measure.SimulatedRisk;
import io.tailgrid.engine.model.Method;
import io.tailgrid.engine.portfolio.Portfolio;
import io.tailgrid.engine.portfolio.Position;
import io.tailgrid.engine.scenario.ScenarioSource;
import io.tailgrid.engine.valuation.ValuationPlan;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The tables of a {@code var} run that the driver writes. */
public final class RiskTables {
  private static final TableSchema<NodeRow> NODE =
      TableSchema.<NodeRow>named("node")
          .include(Key.COLUMNS, row -> row.result().key())
          .include(Node.COLUMNS, NodeRow::node);

  static final TableSchema<ClassRow> RISK_BY_CLASS =
      TableSchema.<ClassRow>named("risk_by_class")
          .include(Key.COLUMNS, ClassRow::key)
          .include(Node.COLUMNS, ClassRow::node)
          .text("risk_class", row -> Words.label(row.riskClass()))
          .number("var", row -> row.risk().valueAtRisk())
          .number("es", row -> row.risk().expectedShortfall());

  static final TableSchema<NodeRow> RISK =
      TableSchema.<NodeRow>named("risk")
          .include(NODE, row -> row)
          .number("market_value", NodeRow::marketValue)
          .number("var", row -> row.risk().valueAtRisk())
          .number("es", row -> row.risk().expectedShortfall())
          .number("expected_pnl", row -> row.risk().expectedPnl())
          .count("scenarios", row -> row.result().scenarios())
          .number(
              "var_std_error",
              row -> row.errors().map(Risk.StandardErrors::valueAtRisk).orElse(null))
          .number(
              "es_std_error",
              row -> row.errors().map(Risk.StandardErrors::expectedShortfall).orElse(null))
          .number("undiversified_var", row -> row.risk().undiversifiedVar());

  static final TableSchema<NodeRow> CONTRIBUTIONS =
      TableSchema.<NodeRow>named("contributions")
          .include(NODE, row -> row)
          .number("var_contribution", NodeRow::varContribution)
          .number("es_contribution", NodeRow::esContribution)
          .number("incremental_var", row -> row.risk().incrementalVar());

  static final TableSchema<TradeRow> TRADE_CONTRIBUTIONS =
      TableSchema.<TradeRow>named("trade_contributions")
          .include(Key.COLUMNS, row -> row.result().key())
          .text("trade_id", row -> row.position().tradeId())
          .text("book", TradeRow::book)
          .number("var_contribution", row -> row.result().risk().tradeVar()[row.trade()])
          .number("es_contribution", row -> row.result().risk().tradeEs()[row.trade()]);

  static final TableSchema<Valuation> VALUATIONS =
      TableSchema.<Valuation>named("valuations")
          .text("trade_id", row -> row.position().tradeId())
          .text("book", Valuation::book)
          .text("type", row -> row.position().instrument().type())
          .number("market_value", Valuation::value)
          .number("accrued_interest", Valuation::accrued)
          .number("clean_value", row -> row.value() - row.accrued());

  static final TableSchema<TailRow> TAIL_SCENARIOS =
      TableSchema.<TailRow>named("tail_scenarios")
          .text("method", row -> Words.label(row.method()))
          .integer("rank", TailRow::rank)
          .count("scenario", TailRow::scenario)
          .date("scenario_date", row -> row.date().orElse(null))
          .number("pnl", TailRow::pnl);

  private final ValuationPlan plan;
  private final int horizonDays;
  private final List<Result> results = new ArrayList<>();
  private final List<ClassRow> classes = new ArrayList<>();
  private final List<TailRow> tails = new ArrayList<>();

  private record Result(Key key, @Nullable Integer scenarios, Risk risk) {}

  private record ClassRow(Key key, Node node, RiskClass riskClass, Risk.Node risk) {}

  private record NodeRow(
      Result result, Node node, double marketValue, double varContribution, double esContribution) {
    Risk.Node risk() {
      return result.risk().nodes().get(node.number());
    }

    Optional<Risk.StandardErrors> errors() {
      return Optional.ofNullable(risk().errors());
    }
  }

  private record TradeRow(Result result, int trade, Position position, String book) {}

  private record Valuation(Position position, String book, double value, double accrued) {}

  private record TailRow(
      Method method, int rank, long scenario, Optional<LocalDate> date, double pnl) {}

  public RiskTables(ValuationPlan plan, int horizonDays) {
    this.plan = plan;
    this.horizonDays = horizonDays;
  }

  public void addClosedForm(Method method, List<Risk> risks) {
    risks.forEach(risk -> add(method, null, risk));
  }

  private void add(Method method, @Nullable Integer scenarios, Risk risk) {
    results.add(new Result(new Key(method, risk.confidence(), horizonDays), scenarios, risk));
  }

  /** The figures of each node where only one class's factors move. */
  public void addClass(
      Method method, Confidence confidence, RiskClass moving, List<Risk.Node> nodes) {
    Key key = new Key(method, confidence, horizonDays);
    for (int node = 0; node < nodes.size(); node++) {
      classes.add(
          new ClassRow(key, new Node(plan.portfolio().books(), node), moving, nodes.get(node)));
    }
  }

  public void addSimulated(Method method, ScenarioSource source, SimulatedRisk result) {
    result.risks().forEach(risk -> add(method, source.count(), risk));
    int[] scenarios = result.worst().scenarios();
    for (int rank = 0; rank < scenarios.length; rank++) {
      tails.add(
          new TailRow(
              method,
              rank + 1,
              source.numberOf(scenarios[rank]),
              source.dateOf(scenarios[rank]),
              -result.worst().losses()[rank]));
    }
  }

  public void writeTo(RunOutput output) {
    List<Position> positions = plan.portfolio().positions();
    double[] values = plan.tradeValues();
    List<NodeRow> nodes = results.stream().flatMap(this::nodeRows).toList();
    output.write(
        VALUATIONS,
        sink ->
            IntStream.range(0, values.length)
                .forEach(
                    trade ->
                        sink.accept(
                            new Valuation(
                                positions.get(trade),
                                bookOf(trade),
                                values[trade],
                                plan.accruedOf(positions.get(trade))))));
    output.write(RISK, nodes::forEach);
    output.write(RISK_BY_CLASS, classes::forEach);
    output.write(CONTRIBUTIONS, nodes::forEach);
    output.write(
        TRADE_CONTRIBUTIONS,
        sink ->
            results.forEach(
                result ->
                    IntStream.range(0, values.length)
                        .forEach(
                            trade ->
                                sink.accept(
                                    new TradeRow(
                                        result, trade, positions.get(trade), bookOf(trade))))));
    output.write(TAIL_SCENARIOS, tails::forEach);
  }

  private Stream<NodeRow> nodeRows(Result result) {
    Portfolio portfolio = plan.portfolio();
    double[] values = portfolio.sumByNode(plan.tradeValues());
    double[] varShares = portfolio.sumByNode(result.risk().tradeVar());
    double[] esShares = portfolio.sumByNode(result.risk().tradeEs());
    return IntStream.range(0, values.length)
        .mapToObj(
            node ->
                new NodeRow(
                    result,
                    new Node(portfolio.books(), node),
                    values[node],
                    varShares[node],
                    esShares[node]));
  }

  /** As the other tables spell it. */
  private String bookOf(int trade) {
    return plan.portfolio().books().name(plan.portfolio().bookOf(trade));
  }
}
