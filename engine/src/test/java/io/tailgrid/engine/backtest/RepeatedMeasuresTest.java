package io.tailgrid.engine.backtest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tailgrid.engine.math.Matrices;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.apache.commons.math3.stat.inference.TTest;
import org.junit.jupiter.api.Test;

/** Against tables that SPSS printed. */
class RepeatedMeasuresTest {
  /** Abbasi's VaR at 95% over five windows: historical, Monte Carlo and parametric. */
  private static final double[][] FOREX = {
    {692_790, 813_569, 775_455},
    {836_048, 789_705, 777_304},
    {947_107, 929_529, 895_931},
    {696_812, 764_249, 740_829},
    {1_120_200, 1_046_911, 1_050_569}
  };

  private static List<RepeatedMeasures.Result> of(double[]... figures) {
    return RepeatedMeasures.of(figures, "window", "method");
  }

  @Test
  void theMethodsOfTheForexStudy() {
    List<RepeatedMeasures.Verdict> verdicts =
        of(FOREX).stream().map(RepeatedMeasures.Result::verdict).toList();
    assertThat(
            verdicts.stream().limit(5).mapToDouble(RepeatedMeasures.Verdict::statistic).toArray())
        .containsExactly(new double[] {0.7988, 0.2012, 3.9709, 3.9709, 0.0674}, within(5e-5));
    assertThat(verdicts.stream().mapToDouble(RepeatedMeasures.Verdict::pValue).toArray())
        .containsExactly(
            new double[] {0.0902, 0.0902, 0.0902, 0.0902, 0.0175, 0.7649, 0.6332, 0.6400, 0.6264},
            within(5e-5));
    assertThat(
            new double[] {
              verdicts.get(4).reference(), verdicts.get(6).degrees(), verdicts.get(7).degrees()
            })
        .containsExactly(new double[] {8.0892, 1.0349, 1.0706}, within(5e-5));
  }

  /** Field's textbook example, with eight subjects. */
  @Test
  void mauchlysTestOfFourLevelsHasItsSecondTerm() {
    RepeatedMeasures.Verdict verdict = RepeatedMeasures.mauchly(0.136248, 8, 3);
    assertThat(new double[] {verdict.reference(), verdict.degrees(), verdict.pValue()})
        .containsExactly(new double[] {11.406, 5, 0.047}, within(5e-4));
  }

  @Test
  void twoLevelsAreAPairedTTest() {
    double[][] pairs =
        Arrays.stream(FOREX).map(row -> Arrays.copyOf(row, 2)).toArray(double[][]::new);
    double[][] columns = Matrices.transpose(pairs);
    List<RepeatedMeasures.Result> results = of(pairs);
    assertThat(results.get(4).reason()).contains("sphericity always holds");
    assertThat(
            results.stream()
                .map(RepeatedMeasures.Result::verdict)
                .filter(Objects::nonNull)
                .mapToDouble(RepeatedMeasures.Verdict::pValue)
                .toArray())
        .hasSize(8)
        .containsOnly(
            new double[] {new TTest().pairedTTest(columns[0], columns[1])}, within(1e-10));
  }

  @Test
  void aTestThatCannotBeMadeSaysWhy() {
    assertThat(of())
        .extracting(RepeatedMeasures.Result::reason)
        .containsOnly("It needs two windows with every figure, and has 0.");
    assertThat(of(new double[] {1}, new double[] {2}))
        .extracting(RepeatedMeasures.Result::reason)
        .containsOnly("It needs two methods.");
    assertThat(of(new double[] {1, 2}, new double[] {3, 4}))
        .allMatch(result -> result.reason().contains("by the same amounts"));
    assertThat(of(new double[3], new double[3])).allMatch(result -> result.verdict() == null);
    assertThat(
            of(FOREX[0], FOREX[1]).stream()
                .map(
                    result ->
                        result.verdict() != null && Double.isFinite(result.verdict().pValue())))
        .containsExactly(false, false, false, false, false, true, true, true, true);
    assertThat(
            of(new double[] {1, 1, 2}, new double[] {2, 2, 5}, new double[] {4, 4, 3})
                .get(0)
                .reason())
        .contains("follow from the others");
  }
}
