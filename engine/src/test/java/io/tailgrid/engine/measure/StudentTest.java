package io.tailgrid.engine.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.tailgrid.engine.Desk;
import io.tailgrid.engine.market.Market;
import io.tailgrid.engine.market.ShockKind;
import io.tailgrid.engine.math.Normal;
import io.tailgrid.engine.portfolio.BookTree;
import io.tailgrid.engine.portfolio.Future;
import io.tailgrid.engine.portfolio.Portfolio;
import io.tailgrid.engine.scenario.ScenarioSource;
import io.tailgrid.engine.scenario.ShockDistribution;
import io.tailgrid.engine.scenario.StudentScale;
import io.tailgrid.engine.valuation.ValuationPlan;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Student's t, against Commons Math's distributions. */
class StudentTest {
  private static final List<Confidence> LEVEL = List.of(Confidence.of("0.99"));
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

  /** The total's deviation is 2, and its mean 0.1. */
  private static final ShockDistribution NORMAL =
      ShockDistribution.over(1, new double[] {0.1, 0}, new double[][] {{1, 0.5}, {0.5, 4}});

  private static List<Risk.Node> nodes(Sampling sampling, double degrees, int count, long seed) {
    ScenarioSource source =
        sampling.of(NORMAL.withFatTails(degrees), PLAN.revaluation(), LEVEL, seed).apply(count);
    return new TailFigures(Desk.grid(PLAN, source), LEVEL, QuantileRule.EMPIRICAL).nodes(0);
  }

  @ParameterizedTest
  @ValueSource(doubles = {2.01, 3, 5, 30.5, 10_000})
  void theScaleIsOneOverTheRootOfAFlooredChiSquareAndKeepsTheVariance(double degrees) {
    StudentScale scale = NORMAL.withFatTails(degrees).student();
    ChiSquaredDistribution chiSquare = new ChiSquaredDistribution(degrees, 1e-14);
    double constant = scale.at(0) * Math.sqrt(chiSquare.inverseCumulativeProbability(0.5));
    for (double draw = -4.5; draw < 6; draw += 0.037) {
      double expected =
          chiSquare.inverseCumulativeProbability(Math.max(1e-5, Normal.cumulative(-draw)));
      assertThat(scale.at(draw) * Math.sqrt(expected)).isCloseTo(constant, withinPercentage(1e-7));
    }
    double step = 1e-4;
    assertThat(
            IntStream.range(-90_000, 90_000)
                .mapToDouble(
                    i -> scale.at(i * step) * scale.at(i * step) * Normal.density(i * step) * step)
                .sum())
        .isCloseTo(1, within(1e-7));
  }

  @Test
  void fiveDegreesOfFreedomAndADeviationOfOneGiveThePublishedVar() {
    assertThat(
            (nodes(Sampling.IMPORTANCE, 5, 1 << 19, 1).get(BookTree.ROOT).valueAtRisk() + 0.1) / 2)
        .isCloseTo(2.606, withinPercentage(0.2));
  }

  /** At 8 degrees the floor moves neither figure by a part in 5,000. */
  @ParameterizedTest
  @CsvSource({"PSEUDO_RANDOM, 0.7", "SOBOL, 2", "IMPORTANCE, 30"})
  void everySamplingCoversTheTruthAndCutsTheVariance(Sampling sampling, double gain) {
    TDistribution student = new TDistribution(8);
    double quantile = student.inverseCumulativeProbability(0.99);
    double unit = Math.sqrt(6.0 / 8);
    double shortfall = student.density(quantile) * (8 + quantile * quantile) / 7 / 0.01;
    List<List<Risk.Node>> runs =
        IntStream.range(0, 200)
            .parallel()
            .mapToObj(seed -> nodes(sampling, 8, 8192, seed))
            .toList();
    for (int node = 0; node < 2; node++) {
      int number = node;
      double deviation = unit * (2 - node);
      List<Risk.Node> own = runs.stream().map(run -> run.get(number)).toList();
      assertThat(
              own.stream()
                  .filter(
                      one ->
                          Math.abs(one.valueAtRisk() + 0.1 - deviation * quantile)
                              <= 1.96 * one.errors().valueAtRisk()))
          .hasSizeBetween(180, 198);
      assertThat(
              own.stream()
                  .filter(
                      one ->
                          Math.abs(one.expectedShortfall() + 0.1 - deviation * shortfall)
                              <= 1.96 * one.errors().expectedShortfall()))
          .hasSizeBetween(180, 198);
    }
    double plainError = 2 * unit * Math.sqrt(0.01 * 0.99 / 8192) / student.density(quantile);
    assertThat(
            plainError
                * plainError
                / StatUtils.variance(
                    runs.stream().mapToDouble(run -> run.get(0).valueAtRisk()).toArray()))
        .isGreaterThan(gain);
  }
}
