package io.tailgrid.engine.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.tailgrid.engine.Desk;
import io.tailgrid.engine.market.Market;
import io.tailgrid.engine.market.ShockKind;
import io.tailgrid.engine.portfolio.Future;
import io.tailgrid.engine.portfolio.Portfolio;
import io.tailgrid.engine.scenario.MonteCarloScenarios;
import io.tailgrid.engine.scenario.ShockDistribution;
import io.tailgrid.engine.valuation.ValuationPlan;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Test;

/**
 * Two independent normal P&amp;Ls, with deviations 1 and 2, for which every figure has a closed
 * form.
 */
class NormalRiskTest {
  private static final Confidence LEVEL = Confidence.of("0.99");
  private static final double Z = 2.326348;
  private static final double SHORTFALL = 2.665214;
  private static final double[][] COVARIANCE = {{1, 0}, {0, 4}};
  private static final ShockDistribution SHOCKS =
      ShockDistribution.over(1, new double[2], COVARIANCE);
  private static final ValuationPlan PLAN =
      new ValuationPlan(
          new Portfolio(
              List.of(
                  Desk.position("1", "A", 1, "USD", new Future("X")),
                  Desk.position("2", "B", -1, "USD", new Future("Y")))),
          new Market(
              Desk.AS_OF,
              "USD",
              List.of(
                  Desk.price("X", ShockKind.ABSOLUTE, "USD"),
                  Desk.price("Y", ShockKind.ABSOLUTE, "USD")),
              new double[] {5, 5}));

  @Test
  void parametricGivesTheClosedForms() {
    Risk risk = new ParametricRisk(PLAN, SHOCKS, 1).at(LEVEL);
    assertThat(risk.nodes().get(1).valueAtRisk()).isCloseTo(Z, within(5e-7));
    assertThat(risk.nodes().get(1).expectedShortfall()).isCloseTo(SHORTFALL, within(5e-7));
    assertThat(risk.tradeVar()).containsExactly(new double[] {1.040374, 4.161498}, within(5e-7));
    assertThat(risk.nodes().get(0).undiversifiedVar()).isCloseTo(3 * Z, within(2e-6));
    assertThat(risk.nodes().get(1).incrementalVar())
        .isCloseTo((Math.sqrt(5) - 2) * Z, within(5e-7));
  }

  @Test
  void theMeanGrowsWithTheHorizonAndTheDeviationWithItsRoot() {
    Risk risk =
        new ParametricRisk(PLAN, ShockDistribution.over(4, new double[] {0.1, 0.3}, COVARIANCE), 1)
            .at(LEVEL);
    assertThat(risk.nodes().get(1).valueAtRisk()).isCloseTo(2 * Z - 0.4, within(1e-6));
    assertThat(risk.nodes().get(2).expectedShortfall())
        .isCloseTo(4 * SHORTFALL + 1.2, within(2e-6));
    assertThat(risk.nodes().get(0).expectedPnl()).isCloseTo(-0.8, within(1e-15));
  }

  @Test
  void monteCarloConvergesOnThem() {
    Risk risk = monteCarlo(2_000_000, 1);
    Risk.Node first = risk.nodes().get(1);
    assertThat(first.valueAtRisk()).isCloseTo(Z, within(3 * first.errors().valueAtRisk()));
    assertThat(first.expectedShortfall())
        .isCloseTo(SHORTFALL, within(3 * first.errors().expectedShortfall()));
    assertThat(risk.tradeVar()).containsExactly(new double[] {1.040374, 4.161498}, within(0.025));
  }

  @Test
  void standardErrorsAreTheSpreadBetweenSeeds() {
    List<Risk.Node> totals =
        IntStream.range(0, 300).mapToObj(seed -> monteCarlo(10_000, seed).nodes().get(0)).toList();
    assertThat(statistics(totals, node -> node.errors().valueAtRisk()).getMean())
        .isCloseTo(
            statistics(totals, Risk.Node::valueAtRisk).getStandardDeviation(),
            withinPercentage(12));
    assertThat(statistics(totals, node -> node.errors().expectedShortfall()).getMean())
        .isCloseTo(
            statistics(totals, Risk.Node::expectedShortfall).getStandardDeviation(),
            withinPercentage(12));
  }

  private static SummaryStatistics statistics(
      List<Risk.Node> nodes, ToDoubleFunction<Risk.Node> figure) {
    SummaryStatistics statistics = new SummaryStatistics();
    nodes.stream().mapToDouble(figure).forEach(statistics::addValue);
    return statistics;
  }

  private static Risk monteCarlo(int count, long seed) {
    return SimulatedRisk.measure(
            PLAN,
            Desk.grid(PLAN, new MonteCarloScenarios(SHOCKS, count, seed)),
            List.of(LEVEL),
            QuantileRule.EMPIRICAL)
        .risks()
        .get(0);
  }
}
