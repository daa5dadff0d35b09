package io.tailgrid.engine.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.tailgrid.engine.check.BadInputException;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The quantile rules, on losses whose answers are known. */
class TailCutTest {
  @Test
  void theTailsWeightIsExactInDecimals() {
    assertMeasures("0.99", QuantileRule.EMPIRICAL, descending(100), 100, 100);
  }

  @Test
  void theLastScenarioCountsInPart() {
    assertMeasures("0.85", QuantileRule.EMPIRICAL, descending(10), 9, 29 / 3.0);
    assertMeasures("0.85", QuantileRule.CONSERVATIVE, descending(10), 10, 10);
    assertMeasures("0.85", QuantileRule.LINEAR, descending(10), 8.65, 29 / 3.0);
  }

  @Test
  void tiesAtTheCutCountOnlyUpToTheTailsWeight() {
    assertMeasures(
        "0.98", QuantileRule.EMPIRICAL, Arrays.copyOf(new double[] {20, 5, 5, 5}, 100), 5, 12.5);
  }

  @Test
  void tooFewScenariosAreAnError() {
    assertThatThrownBy(() -> TailCut.of(Confidence.of("0.995"), QuantileRule.EMPIRICAL, 100))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("at least 200 scenarios");
  }

  @ParameterizedTest
  @CsvSource({"0.9, 11", "0.95, 101", "0.99, 250", "0.975, 500", "0.5, 2", "0.1, 7"})
  void linearIsExcelsPercentile(String level, int count) {
    double[] pnl = new Random(count).doubles(count, -1, 1).sorted().toArray();
    Confidence confidence = Confidence.of(level);
    double expected =
        -new Percentile()
            .withEstimationType(Percentile.EstimationType.R_7)
            .evaluate(pnl, 100 * confidence.tail().doubleValue());
    assertThat(
            TailCut.of(confidence, QuantileRule.LINEAR, count)
                .valueAtRisk(Arrays.stream(pnl).map(value -> -value).toArray()))
        .isCloseTo(expected, within(1e-14));
  }

  /** Central Bank of Iran (2008), on historical simulation. */
  @Test
  void varAt95IsThe25thWorstOf500AndThe500thOf10000() {
    assertThat(TailCut.of(Confidence.of("0.95"), QuantileRule.EMPIRICAL, 500).rank() + 1)
        .isEqualTo(25);
    assertThat(TailCut.of(Confidence.of("0.95"), QuantileRule.EMPIRICAL, 10_000).rank() + 1)
        .isEqualTo(500);
  }

  private static double[] descending(int count) {
    return IntStream.range(0, count).mapToDouble(rank -> count - rank).toArray();
  }

  private static void assertMeasures(
      String level, QuantileRule rule, double[] losses, double valueAtRisk, double shortfall) {
    TailCut cut = TailCut.of(Confidence.of(level), rule, losses.length);
    double[] needed = Arrays.copyOf(losses, cut.depth());
    assertThat(cut.valueAtRisk(needed)).isCloseTo(valueAtRisk, within(1e-13));
    assertThat(cut.expectedShortfall(needed)).isCloseTo(shortfall, within(1e-13));
  }
}
