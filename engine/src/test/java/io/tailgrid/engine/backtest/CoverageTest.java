package io.tailgrid.engine.backtest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tailgrid.engine.Desk;
import io.tailgrid.engine.measure.Confidence;
import io.tailgrid.engine.measure.ParametricRisk;
import io.tailgrid.engine.measure.Risk;
import io.tailgrid.engine.portfolio.BookTree;
import io.tailgrid.engine.portfolio.Future;
import io.tailgrid.engine.portfolio.Portfolio;
import io.tailgrid.engine.scenario.Moments;
import io.tailgrid.engine.scenario.MonteCarloScenarios;
import io.tailgrid.engine.scenario.ShockDistribution;
import io.tailgrid.engine.valuation.ValuationPlan;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The tests of a backtest, against published figures. */
class CoverageTest {
  private static final Confidence BASEL = Confidence.of("0.99");

  /** Each day has a VaR of 1 and an ES of 2, and an exception loses 3. */
  private static Coverage coverage(int days, IntPredicate isException) {
    return Coverage.of(
        IntStream.range(0, days)
            .mapToObj(
                day ->
                    new BookDay(
                        LocalDate.EPOCH.plusDays(day),
                        1,
                        2,
                        isException.test(day) ? -3 : -1,
                        null,
                        0))
            .toList(),
        BASEL);
  }

  /** Abbasi's six backtests of the forex market, and two that other tools have got wrong. */
  @ParameterizedTest
  @CsvSource({
    "255, 28, 0.1, 0.2648, 5e-5",
    "255, 45, 0.1, 13.8245, 5e-5",
    "255, 14, 0.05, 0.1252, 5e-5",
    "255, 36, 0.05, 30.5416, 5e-5",
    "255, 1, 0.01, 1.2373, 5e-5",
    "255, 15, 0.01, 28.8830, 5e-5",
    "5000, 300, 0.05, 9.921106, 5e-7",
    "250, 0, 0.01, 5.025168, 5e-7"
  })
  void kupiecsRatio(int days, int exceptions, double tail, double ratio, double rounding) {
    assertThat(LikelihoodRatio.ofCount(days, exceptions, tail).statistic())
        .isCloseTo(ratio, within(rounding));
  }

  @ParameterizedTest
  @CsvSource({"0.1, 17, 35", "0.05, 7, 20", "0.01, 1, 6"})
  void theCountsThatKupiecAccepts(double tail, int fewest, int most) {
    assertThat(
            IntStream.rangeClosed(0, 255)
                .filter(count -> LikelihoodRatio.ofCount(255, count, tail).pValue() > 0.05)
                .toArray())
        .isEqualTo(IntStream.rangeClosed(fewest, most).toArray());
  }

  /** From the documentation of MathWorks' varbacktest. */
  @Test
  void christoffersensTests() {
    LikelihoodRatio count = LikelihoodRatio.ofCount(1043, 57, 0.05);
    LikelihoodRatio independence = LikelihoodRatio.ofIndependence(new int[][] {{932, 53}, {53, 4}});
    assertThat(
            Stream.of(count, independence, count.plus(independence))
                .flatMapToDouble(test -> DoubleStream.of(test.statistic(), test.pValue()))
                .toArray())
        .containsExactly(
            new double[] {0.46147, 0.49694, 0.25866, 0.61104, 0.72013, 0.69763}, within(5e-6));
    assertThat(LikelihoodRatio.ofCount(1043, 17, 0.01).statistic()).isCloseTo(3.5118, within(5e-5));
    assertThat(LikelihoodRatio.ofCount(1043, 17, 0.01).pValue()).isCloseTo(0.060933, within(5e-7));
    Coverage fromDays =
        coverage(
            1043,
            day ->
                day > 0 && day < 540 && (day % 10 == 0 || (day % 10 == 1 && day > 10 && day < 50)));
    assertThat(fromDays.independence().statistic()).isCloseTo(0.25866, within(5e-6));
  }

  @Test
  void noPatternOfExceptionsGivesNan() {
    for (Coverage tests :
        List.of(
            coverage(250, day -> false),
            coverage(250, day -> day == 0),
            coverage(250, day -> day == 249),
            coverage(250, day -> true),
            coverage(1, day -> true))) {
      assertThat(tests.independence().statistic()).isCloseTo(0, within(1e-12));
      assertThat(tests.conditional().pValue()).isBetween(0.0, 1.0);
      assertThat(tests.shortfallZ2())
          .isCloseTo(
              1 - 1.5 * tests.light().exceptions() / tests.expectedExceptions(), within(1e-9));
    }
    assertThat(coverage(250, day -> true).light().zone()).isEqualTo(TrafficLight.Zone.RED);
    assertThat(coverage(3, day -> false).light().zone()).isEqualTo(TrafficLight.Zone.GREEN);
    assertThat(coverage(250, day -> false).bandHalfWidth())
        .isCloseTo(1.959964 * Math.sqrt(2.475), within(1e-6));
  }

  @ParameterizedTest
  @CsvSource({
    "0, GREEN, 8.11, 0",
    "4, GREEN, 89.22, 0",
    "5, YELLOW, 95.88, 0.40",
    "6, YELLOW, 98.63, 0.50",
    "7, YELLOW, 99.60, 0.65",
    "8, YELLOW, 99.89, 0.75",
    "9, YELLOW, 99.97, 0.85",
    "10, RED, 99.99, 1"
  })
  void baselsTable(int exceptions, TrafficLight.Zone zone, double percent, double plus) {
    TrafficLight light = new TrafficLight(250, exceptions, BASEL);
    assertThat(light.zone()).isEqualTo(zone);
    assertThat(100 * light.cumulativeChance()).isCloseTo(percent, within(0.005));
    assertThat(light.plusFactor()).contains(plus);
  }

  @ParameterizedTest
  @CsvSource({"500, 9, 15", "750, 12, 20", "1000, 15, 24"})
  void theZonesOfLongerPeriods(int days, int firstYellow, int firstRed) {
    List<TrafficLight> lights =
        IntStream.range(0, 30).mapToObj(count -> new TrafficLight(days, count, BASEL)).toList();
    List<TrafficLight.Zone> zones = lights.stream().map(TrafficLight::zone).toList();
    assertThat(
            List.of(zones.indexOf(TrafficLight.Zone.YELLOW), zones.indexOf(TrafficLight.Zone.RED)))
        .containsExactly(firstYellow, firstRed);
    assertThat(lights.stream().map(light -> light.plusFactor().orElseThrow()).toList())
        .isSorted()
        .contains(0.0, 0.4, 0.85, 1.0);
    assertThat(new TrafficLight(days, firstRed, Confidence.of("0.975")).plusFactor()).isEmpty();
  }

  /**
   * The engine's own draws, against its own parametric figures. A year is rejected with no
   * exception, or with 7 or more.
   */
  @Test
  void onTheModelsOwnDataKupiecRejectsAtItsExactSize() {
    int years = 4000;
    ValuationPlan plan =
        new ValuationPlan(
            new Portfolio(List.of(Desk.position("1", "A", 3, "USD", new Future("OIL")))),
            Desk.market());
    double[][] history = Desk.shocks(new Random(1), 30, 0.02);
    ShockDistribution model =
        ShockDistribution.over(1, Moments.means(history), Moments.sampleCovariance(history));
    Risk.Node risk = new ParametricRisk(plan, model, 1).standAlone(BASEL).get(BookTree.ROOT);
    double[] pnl =
        Desk.pnl(Desk.grid(plan, new MonteCarloScenarios(model, 250 * years, 1)))[BookTree.ROOT];
    List<Coverage> tests =
        IntStream.range(0, years)
            .mapToObj(
                year ->
                    Coverage.of(
                        Arrays.stream(pnl, 250 * year, 250 * (year + 1))
                            .mapToObj(
                                day ->
                                    new BookDay(
                                        LocalDate.EPOCH,
                                        risk.valueAtRisk(),
                                        risk.expectedShortfall(),
                                        day,
                                        null,
                                        0))
                            .toList(),
                        BASEL))
            .toList();
    BinomialDistribution counts = new BinomialDistribution(250, 0.01);
    double size = counts.probability(0) + 1 - counts.cumulativeProbability(6);
    assertThat(size).isCloseTo(0.095, within(5e-4));
    assertThat(tests.stream().filter(year -> year.count().pValue() < 0.05).count() / (double) years)
        .isCloseTo(size, within(3 * Math.sqrt(size * (1 - size) / years)));
    assertThat(tests.stream().mapToDouble(Coverage::shortfallZ2).average().orElseThrow())
        .isCloseTo(0, within(0.03));
  }
}
