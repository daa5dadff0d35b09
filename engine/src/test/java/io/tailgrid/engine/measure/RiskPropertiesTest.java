package io.tailgrid.engine.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.tailgrid.engine.Desk;
import io.tailgrid.engine.math.KernelChoice;
import io.tailgrid.engine.math.Sums;
import io.tailgrid.engine.portfolio.BookTree;
import io.tailgrid.engine.portfolio.Cash;
import io.tailgrid.engine.portfolio.Future;
import io.tailgrid.engine.portfolio.Portfolio;
import io.tailgrid.engine.portfolio.Position;
import io.tailgrid.engine.scenario.Moments;
import io.tailgrid.engine.scenario.MonteCarloScenarios;
import io.tailgrid.engine.scenario.ScenarioSource;
import io.tailgrid.engine.scenario.ShockDistribution;
import io.tailgrid.engine.valuation.ValuationPlan;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What must hold for any portfolio, on seeded random ones. */
class RiskPropertiesTest {
  private static final List<Confidence> LEVELS =
      List.of(Confidence.of("0.95"), Confidence.of("0.9875"));

  @ParameterizedTest
  @CsvSource({"1, 81, EMPIRICAL", "2, 500, CONSERVATIVE", "3, 777, LINEAR", "4, 20011, EMPIRICAL"})
  void contributionsAddUp(int seed, int count, QuantileRule rule) {
    Random random = new Random(seed);
    ValuationPlan plan = plan(Desk.trades(random, 45));
    double[][] shocks = Desk.shocks(random, count, 0.03);
    ParametricRisk parametric =
        new ParametricRisk(
            plan,
            ShockDistribution.over(3, Moments.means(shocks), Moments.sampleCovariance(shocks)),
            2);
    Grid scaled =
        new LocalGrid(
            new Simulation(plan.revaluation(), Desk.replay(shocks), 2), KernelChoice.AUTO.load());
    List<Risk> risks = new ArrayList<>(SimulatedRisk.measure(plan, scaled, LEVELS, rule).risks());
    LEVELS.forEach(level -> risks.add(parametric.at(level)));
    for (Risk risk : risks) {
      Risk.Node total = risk.nodes().get(BookTree.ROOT);
      assertThat(plan.portfolio().sumByNode(risk.tradeVar())[BookTree.ROOT])
          .isCloseTo(total.valueAtRisk(), withinPercentage(1e-10));
      assertThat(plan.portfolio().sumByNode(risk.tradeEs())[BookTree.ROOT])
          .isCloseTo(total.expectedShortfall(), withinPercentage(1e-10));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
  void shortfallIsAtLeastVarAndSubadditive(int seed) {
    Random random = new Random(seed);
    List<Position> trades =
        Desk.trades(random, 20).stream()
            .map(trade -> moved(trade, random.nextBoolean() ? "A" : "B", 1))
            .toList();
    for (Risk risk :
        measure(plan(trades), Desk.replay(Desk.shocks(random, 100 + random.nextInt(900), 0.05)))
            .risks()) {
      List<Risk.Node> nodes = risk.nodes();
      assertThat(nodes)
          .allSatisfy(
              node ->
                  assertThat(node.expectedShortfall()).isGreaterThanOrEqualTo(node.valueAtRisk()));
      assertThat(nodes.get(0).expectedShortfall())
          .isLessThanOrEqualTo(nodes.get(1).expectedShortfall() + nodes.get(2).expectedShortfall());
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void resultsScaleWithTheQuantitiesAndIgnoreTheirOrder(int seed) {
    Random random = new Random(seed);
    List<Position> trades = Desk.trades(random, 45);
    ScenarioSource source = Desk.replay(Desk.shocks(random, 400, 0.03));
    Risk once = measure(plan(trades), source).risks().get(0);

    Risk thrice =
        measure(plan(trades.stream().map(trade -> moved(trade, trade.book(), 3)).toList()), source)
            .risks()
            .get(0);
    assertThat(thrice.tradeEs())
        .containsExactly(
            Arrays.stream(once.tradeEs()).map(share -> 3 * share).toArray(), within(1e-7));
    for (int node = 0; node < once.nodes().size(); node++) {
      assertThat(thrice.nodes().get(node).valueAtRisk())
          .isCloseTo(3 * once.nodes().get(node).valueAtRisk(), withinPercentage(1e-10));
    }

    List<Position> shuffled = new ArrayList<>(trades);
    Collections.shuffle(shuffled, random);
    assertThat(measure(plan(shuffled), source).risks().get(0))
        .usingRecursiveComparison()
        .isEqualTo(once);
  }

  /** Sizes on both sides of the one at which a pilot begins. */
  @ParameterizedTest
  @ValueSource(ints = {80, 2_000, 40_000})
  void everyTailIsThatOfAFullSort(int count) {
    Random random = new Random(count);
    assertTailsOfAFullSort(plan(Desk.trades(random, 27)), Desk.shocks(random, count, 0.03));
  }

  @Test
  void fewScenariosAreStillCutForManyCores() {
    assertThat(IntStream.of(500, 1000, 5000, 100_000_000).map(count -> Blocking.of(count).count()))
        .allMatch(blocks -> blocks >= 32);
  }

  @Test
  void tailsAreExactAmongTies() {
    double[][] shocks = Desk.shocks(new Random(1), 40_000, 0.004);
    Arrays.stream(shocks).forEach(row -> Arrays.setAll(row, i -> Math.rint(100 * row[i]) / 100));
    assertTailsOfAFullSort(
        plan(
            List.of(
                Desk.position("1", "A", 1, "USD", new Future("OIL")),
                Desk.position("2", "B", 1, "USD", new Cash()))),
        shocks);
  }

  @Test
  void tailsAreExactWhenThePilotMisleads() {
    double[][] shocks = Desk.shocks(new Random(2), 40_000, 0.01);
    Arrays.stream(shocks).forEach(row -> Arrays.setAll(row, i -> i < 4096 ? 10 * row[i] : row[i]));
    assertTailsOfAFullSort(plan(Desk.trades(new Random(3), 9)), shocks);
  }

  @Test
  void aPerfectHedgeHasNoRiskAndNoNaN() {
    Random random = new Random(1);
    List<Position> trades = new ArrayList<>();
    for (Position trade : Desk.trades(random, 18)) {
      trades.add(moved(trade, "long", 1));
      trades.add(
          new Position(
              "hedge " + trade.tradeId(),
              "short",
              -trade.quantity(),
              trade.currency(),
              trade.instrument(),
              "test"));
    }
    ValuationPlan plan = plan(trades);
    ShockDistribution normal =
        ShockDistribution.over(
            1,
            new double[Desk.market().factors().size()],
            Moments.sampleCovariance(Desk.shocks(random, 50, 0.02)));
    for (Risk risk :
        List.of(
            new ParametricRisk(plan, normal, 1).at(LEVELS.get(0)),
            measure(plan, new MonteCarloScenarios(normal, 20_000, 1)).risks().get(0))) {
      assertThat(risk.nodes().get(BookTree.ROOT).valueAtRisk()).isZero();
      assertThat(risk.nodes().get(1).valueAtRisk()).isPositive();
      assertThat(Sums.of(risk.tradeVar())).isCloseTo(0, within(1e-8));
      assertThat(Sums.of(risk.tradeEs())).isCloseTo(0, within(1e-8));
    }
  }

  private static void assertTailsOfAFullSort(ValuationPlan plan, double[][] shocks) {
    SimulatedRisk result = measure(plan, Desk.replay(shocks));
    double[][] pnl = Desk.pnl(Desk.grid(plan, Desk.replay(shocks)));
    int count = pnl[0].length;
    int tail = count / 20;
    int[] ranked =
        IntStream.range(0, count)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> pnl[0][i] + 0.0))
            .mapToInt(i -> i)
            .toArray();
    assertThat(result.worst().scenarios()).isEqualTo(Arrays.copyOf(ranked, Math.min(count, 100)));
    Risk risk = result.risks().get(0);
    double[] shares = plan.portfolio().sumByNode(risk.tradeEs());
    for (int node = 0; node < pnl.length; node++) {
      double[] own = pnl[node];
      double[] sorted = Arrays.stream(own).sorted().toArray();
      double[] without =
          IntStream.range(0, count).mapToDouble(i -> pnl[0][i] - own[i]).sorted().toArray();
      Risk.Node measured = risk.nodes().get(node);
      assertThat(measured.valueAtRisk()).isCloseTo(-sorted[tail - 1], within(0.0));
      assertThat(measured.incrementalVar())
          .isCloseTo(without[tail - 1] - pnl[0][ranked[tail - 1]], within(0.0));
      assertThat(measured.expectedShortfall())
          .isCloseTo(-Arrays.stream(sorted, 0, tail).average().orElseThrow(), within(1e-8));
      assertThat(measured.expectedPnl())
          .isCloseTo(Arrays.stream(own).average().orElseThrow(), within(1e-8));
      assertThat(shares[node])
          .isCloseTo(
              -Arrays.stream(ranked, 0, tail).mapToDouble(i -> own[i]).average().orElseThrow(),
              within(1e-8));
    }
  }

  private static Position moved(Position trade, String book, double times) {
    return new Position(
        trade.tradeId(),
        book,
        times * trade.quantity(),
        trade.currency(),
        trade.instrument(),
        trade.origin());
  }

  private static SimulatedRisk measure(ValuationPlan plan, ScenarioSource source) {
    return SimulatedRisk.measure(plan, Desk.grid(plan, source), LEVELS, QuantileRule.EMPIRICAL);
  }

  private static ValuationPlan plan(List<Position> trades) {
    return new ValuationPlan(new Portfolio(trades), Desk.market());
  }
}
