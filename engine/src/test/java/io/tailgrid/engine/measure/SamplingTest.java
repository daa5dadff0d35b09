package io.tailgrid.engine.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.tailgrid.engine.Desk;
import io.tailgrid.engine.market.Factor;
import io.tailgrid.engine.market.FactorType;
import io.tailgrid.engine.market.Market;
import io.tailgrid.engine.market.RateQuote;
import io.tailgrid.engine.market.ShockKind;
import io.tailgrid.engine.math.KernelChoice;
import io.tailgrid.engine.math.Sobol;
import io.tailgrid.engine.math.Sums;
import io.tailgrid.engine.portfolio.BookTree;
import io.tailgrid.engine.portfolio.Future;
import io.tailgrid.engine.portfolio.Option;
import io.tailgrid.engine.portfolio.OptionTerms;
import io.tailgrid.engine.portfolio.Portfolio;
import io.tailgrid.engine.portfolio.Position;
import io.tailgrid.engine.portfolio.Spot;
import io.tailgrid.engine.portfolio.Underlying;
import io.tailgrid.engine.portfolio.Volatility;
import io.tailgrid.engine.scenario.Moments;
import io.tailgrid.engine.scenario.ScenarioSource;
import io.tailgrid.engine.scenario.ShockDistribution;
import io.tailgrid.engine.valuation.ValuationPlan;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each sampling over many seeds, on portfolios whose VaR and ES have closed forms. */
class SamplingTest {
  private static final List<Confidence> LEVEL = List.of(Confidence.of("0.99"));
  private static final int SEEDS = 200;
  private static final int COUNT = 10_000;
  private static final NormalDistribution NORMAL = new NormalDistribution();
  private static final double Z = NORMAL.inverseCumulativeProbability(0.99);
  private static final double SHORTFALL = NORMAL.density(Z) / 0.01;

  /** Futures on X, Y and W, each in a book of its own, whose total has a variance of 6.6. */
  private static final ValuationPlan LINEAR =
      plan(
          List.of(
              Desk.position("1", "A", 1, "USD", new Future("X")),
              Desk.position("2", "B", -1, "USD", new Future("Y")),
              Desk.position("3", "C", 1, "USD", new Future("W"))),
          ShockKind.ABSOLUTE,
          "X",
          "Y",
          "W");

  private static final ShockDistribution CORRELATED =
      ShockDistribution.over(
          1, new double[] {0.1, 0, 0}, new double[][] {{1, -0.8, 0}, {-0.8, 4, 0}, {0, 0, 1e-6}});

  private static ValuationPlan plan(List<Position> trades, ShockKind shock, String... names) {
    List<Factor> factors = new ArrayList<>();
    Arrays.stream(names).forEach(name -> factors.add(Desk.price(name, shock, "USD")));
    double[] levels = factors.stream().mapToDouble(factor -> 100).toArray();
    if (trades.stream().anyMatch(trade -> trade.instrument() instanceof Option)) {
      factors.add(Desk.pillar("USD", 1, FactorType.RATE, ShockKind.ABSOLUTE, RateQuote.CONTINUOUS));
    }
    return new ValuationPlan(
        new Portfolio(trades),
        new Market(Desk.AS_OF, "USD", factors, Arrays.copyOf(levels, factors.size())));
  }

  private static ScenarioSource source(
      Sampling sampling, ValuationPlan plan, ShockDistribution shocks, int count, long seed) {
    return sampling.of(shocks, plan.revaluation(), LEVEL, seed).apply(count);
  }

  private static List<Risk> overSeeds(
      Sampling sampling, ValuationPlan plan, ShockDistribution shocks) {
    return IntStream.range(0, SEEDS)
        .parallel()
        .mapToObj(seed -> Desk.grid(plan, source(sampling, plan, shocks, COUNT, seed)))
        .map(
            grid -> SimulatedRisk.measure(plan, grid, LEVEL, QuantileRule.EMPIRICAL).risks().get(0))
        .toList();
  }

  private static SummaryStatistics statistics(List<Risk> risks, ToDoubleFunction<Risk> figure) {
    SummaryStatistics statistics = new SummaryStatistics();
    risks.stream().mapToDouble(figure).forEach(statistics::addValue);
    return statistics;
  }

  private static double variance(List<Risk> risks, int node) {
    return statistics(risks, risk -> risk.nodes().get(node).valueAtRisk()).getVariance();
  }

  private static void assertCovered(
      List<Risk> risks, int node, double valueAtRisk, double shortfall) {
    List<Risk.Node> nodes = risks.stream().map(risk -> risk.nodes().get(node)).toList();
    assertThat(
            nodes.stream()
                .filter(
                    one ->
                        Math.abs(one.valueAtRisk() - valueAtRisk)
                            <= 1.96 * one.errors().valueAtRisk())
                .count())
        .as("VaR of node %d", node)
        .isBetween(180L, 198L);
    assertThat(
            nodes.stream()
                .filter(
                    one ->
                        Math.abs(one.expectedShortfall() - shortfall)
                            <= 1.96 * one.errors().expectedShortfall())
                .count())
        .as("ES of node %d", node)
        .isBetween(180L, 198L);
  }

  @ParameterizedTest
  @EnumSource(Sampling.class)
  void errorsCoverTheTruthOfALinearPortfolio(Sampling sampling) {
    List<Risk> risks = overSeeds(sampling, LINEAR, CORRELATED);
    double deviation = Math.sqrt(6.6 + 1e-6);
    assertCovered(risks, BookTree.ROOT, Z * deviation - 0.1, SHORTFALL * deviation - 0.1);
    assertCovered(risks, 1, Z - 0.1, SHORTFALL - 0.1);
    assertCovered(risks, 3, Z * 1e-3, SHORTFALL * 1e-3);
    assertThat(statistics(risks, risk -> risk.nodes().get(1).expectedPnl()).getMean())
        .isCloseTo(0.1, within(0.003));
    assertThat(statistics(risks, risk -> risk.tradeEs()[0]).getMean())
        .isCloseTo(SHORTFALL * 1.8 / deviation - 0.1, within(0.02));
    assertThat(statistics(risks, risk -> risk.tradeVar()[0]).getMean())
        .isCloseTo(Z * 1.8 / deviation - 0.1, within(0.02));
  }

  @ParameterizedTest
  @EnumSource(Sampling.class)
  void errorsCoverTheTruthOfOneShare(Sampling sampling) {
    ValuationPlan plan =
        plan(
            List.of(Desk.position("1", "A", 1, "USD", new Spot(FactorType.EQUITY, "X"))),
            ShockKind.LOG,
            "X");
    assertCovered(
        overSeeds(
            sampling, plan, ShockDistribution.over(1, new double[1], new double[][] {{0.01}})),
        BookTree.ROOT,
        -100 * StrictMath.expm1(-0.1 * Z),
        100 * (1 - StrictMath.exp(0.005) * NORMAL.cumulativeProbability(-Z - 0.1) / 0.01));
  }

  @Test
  void importanceGivesAFairErrorFarOutInTheTail() {
    List<Confidence> far = List.of(Confidence.of("0.9999"));
    SummaryStatistics values = new SummaryStatistics();
    SummaryStatistics errors = new SummaryStatistics();
    for (int seed = 0; seed < 60; seed++) {
      ScenarioSource source =
          Sampling.IMPORTANCE.of(CORRELATED, LINEAR.revaluation(), far, seed).apply(COUNT);
      Risk.Node total =
          new TailFigures(Desk.grid(LINEAR, source), far, QuantileRule.EMPIRICAL)
              .nodes(0)
              .get(BookTree.ROOT);
      values.addValue(total.valueAtRisk());
      errors.addValue(total.errors().valueAtRisk());
    }
    assertThat(errors.getMean()).isCloseTo(values.getStandardDeviation(), withinPercentage(40));
    assertThat(values.getMean())
        .isCloseTo(
            Math.sqrt(6.6) * NORMAL.inverseCumulativeProbability(0.9999) - 0.1, within(0.003));
  }

  @Test
  void importanceHelpsTheTotalAndHarmsNoBookMuch() {
    List<Risk> plain = overSeeds(Sampling.PSEUDO_RANDOM, LINEAR, CORRELATED);
    List<Risk> aimed = overSeeds(Sampling.IMPORTANCE, LINEAR, CORRELATED);
    assertThat(variance(plain, BookTree.ROOT) / variance(aimed, BookTree.ROOT)).isGreaterThan(100);
    assertThat(variance(aimed, 3) / variance(plain, 3)).isLessThan(2.2);
    assertThat(
            variance(plain, BookTree.ROOT)
                / variance(overSeeds(Sampling.SOBOL, LINEAR, CORRELATED), BookTree.ROOT))
        .isGreaterThan(5);
  }

  /** With the strike at which d1 is 0, a straddle has no delta. */
  @ParameterizedTest
  @ValueSource(ints = {1, 6})
  void importanceHelpsShortStraddlesWithoutDelta(int shares) {
    String[] names =
        IntStream.range(0, shares).mapToObj(share -> "S" + share).toArray(String[]::new);
    List<Position> trades = new ArrayList<>();
    double[][] covariance = new double[shares + 1][shares + 1];
    for (int share = 0; share < shares; share++) {
      covariance[share][share] = 4e-4;
      for (OptionTerms.Right right : OptionTerms.Right.values()) {
        OptionTerms terms =
            new OptionTerms(
                right,
                100 * StrictMath.exp(0.004),
                Desk.AS_OF.plusDays(73),
                new Volatility.Fixed(0.2));
        trades.add(
            Desk.position(
                names[share] + right,
                "A",
                -1,
                "USD",
                Desk.european(new Underlying.Price(names[share], 0), terms)));
      }
    }
    ValuationPlan plan = plan(trades, ShockKind.LOG, names);
    ShockDistribution shocks = ShockDistribution.over(1, new double[shares + 1], covariance);
    List<Risk> plain = overSeeds(Sampling.PSEUDO_RANDOM, plan, shocks);
    List<Risk> aimed = overSeeds(Sampling.IMPORTANCE, plan, shocks);
    assertThat(variance(plain, BookTree.ROOT) / variance(aimed, BookTree.ROOT)).isGreaterThan(5);
    ToDoubleFunction<Risk> shortfall = risk -> risk.nodes().get(BookTree.ROOT).expectedShortfall();
    SummaryStatistics reference = statistics(plain, shortfall);
    assertThat(statistics(aimed, shortfall).getMean())
        .isCloseTo(
            reference.getMean(), within(4 * reference.getStandardDeviation() / Math.sqrt(SEEDS)));
  }

  @Test
  void aScramblingHasOnePointInEachStratumAndEachSquare() {
    long[] points = LongStream.range(0, 256).map(index -> 3 * index + 1).toArray();
    Sobol sobol = new Sobol(32, 3, 5);
    double[][] coordinates = new double[32][256];
    for (int dimension = 0; dimension < 32; dimension++) {
      sobol.fill(dimension, points, coordinates[dimension]);
      assertThat(Arrays.stream(coordinates[dimension]).mapToInt(u -> (int) (256 * u)).distinct())
          .hasSize(256);
    }
    assertThat(
            IntStream.range(0, 256)
                .map(i -> 16 * (int) (16 * coordinates[0][i]) + (int) (16 * coordinates[1][i]))
                .distinct())
        .hasSize(256);
  }

  /** Sizes on both sides of the one at which a pilot begins. */
  @ParameterizedTest
  @ValueSource(ints = {100, 3_001, 70_000})
  void weightedFiguresAreThoseOfAFullSort(int count) {
    Random random = new Random(count);
    ValuationPlan plan = new ValuationPlan(new Portfolio(Desk.trades(random, 27)), Desk.market());
    double[][] history = Desk.shocks(random, 12, 0.02);
    ShockDistribution shocks =
        ShockDistribution.over(1, Moments.means(history), Moments.sampleCovariance(history));
    LocalGrid grid = Desk.grid(plan, source(Sampling.IMPORTANCE, plan, shocks, count, 1));
    double[][] pnl = Desk.pnl(grid);
    double[] weights = weightsOf(grid);
    assertThat(Sums.of(weights)).isCloseTo(1, within(1e-12));

    Risk risk = SimulatedRisk.measure(plan, grid, LEVEL, QuantileRule.EMPIRICAL).risks().get(0);
    double[] totalTail = tailWeights(pnl[BookTree.ROOT], weights);
    double[] shares = plan.portfolio().sumByNode(risk.tradeEs());
    for (int node = 0; node < pnl.length; node++) {
      double[] own = pnl[node];
      double[] tail = tailWeights(own, weights);
      Risk.Node measured = risk.nodes().get(node);
      assertThat(measured.valueAtRisk())
          .isEqualTo(
              -IntStream.range(0, count)
                  .filter(i -> tail[i] > 0)
                  .mapToDouble(i -> own[i])
                  .max()
                  .orElseThrow());
      assertThat(measured.expectedShortfall()).isCloseTo(-Sums.dot(tail, own) / 0.01, within(1e-6));
      assertThat(measured.expectedPnl()).isCloseTo(Sums.dot(weights, own), within(1e-6));
      assertThat(shares[node]).isCloseTo(-Sums.dot(totalTail, own) / 0.01, within(1e-6));
    }
    assertThat(Sums.of(risk.tradeVar()))
        .isCloseTo(risk.nodes().get(BookTree.ROOT).valueAtRisk(), withinPercentage(1e-9));
  }

  private static double[] weightsOf(LocalGrid grid) {
    Simulator simulator = grid.simulation().newSimulator(KernelChoice.SCALAR.load());
    Blocking blocking = grid.simulation().blocking();
    double[] weights = new double[blocking.scenarios()];
    for (int block = 0; block < blocking.count(); block++) {
      int first = blocking.first(block);
      simulator.load(blocking.size(block), place -> first + place);
      System.arraycopy(simulator.weights(), 0, weights, first, blocking.size(block));
    }
    return weights;
  }

  /** The part of each scenario's weight that lies in the worst 1%. */
  private static double[] tailWeights(double[] pnl, double[] weights) {
    double[] tail = new double[pnl.length];
    double left = 0.01;
    for (int i :
        IntStream.range(0, pnl.length)
            .boxed()
            .sorted(Comparator.comparingDouble(one -> pnl[one]))
            .toList()) {
      tail[i] = Math.min(left, weights[i]);
      left -= tail[i];
    }
    return tail;
  }

  @ParameterizedTest
  @EnumSource(Sampling.class)
  void aPortfolioWithoutRiskHasNone(Sampling sampling) {
    ValuationPlan plan =
        plan(List.of(Desk.position("1", "A", 0, "USD", new Future("X"))), ShockKind.LOG, "X");
    for (double variance : new double[] {0, 1e-4}) {
      ShockDistribution shocks =
          ShockDistribution.over(1, new double[1], new double[][] {{variance}});
      TailFigures figures =
          new TailFigures(
              Desk.grid(plan, source(sampling, plan, shocks, 500, 1)),
              LEVEL,
              QuantileRule.EMPIRICAL);
      assertThat(figures.nodes(0).get(BookTree.ROOT).expectedShortfall()).isZero();
      assertThat(figures.relativeError()).isZero();
    }
  }
}
