package io.tailgrid.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Published examples, from input files to result tables. The figures are recomputed with exact
 * quantiles.
 */
class WorkedExamplesTest {
  private static final String POSITIONS =
      "trade_id,book,type,quantity,currency,underlying,maturity,frequency";
  private static final String FACTORS = "factor,type,currency,base,curve,tenor,quote,shock";
  private static final String PAIRS = "factor_a,factor_b,covariance";
  private static final String SUPPLIED =
      "methods = parametric, covariance { model = file, file = covariance.csv }";
  private static final String BY_BOOK = "select var from {risk} where level = 1 order by book";

  private Workspace work;

  @BeforeEach
  void open(@TempDir Path folder) {
    work = new Workspace(folder);
  }

  /** Central Bank of Iran, review of market risk (2008). */
  @Test
  void dailyEarningsAtRisk() {
    work.market("YIELD,CHFUSD,SHARES", List.of("0.07243,0.625,1"))
        .write("factors.csv", FACTORS, "YIELD,rate,USD,,USD,7Y,annual,", "CHFUSD,fx,USD,CHF,,,,")
        .write(
            "positions.csv",
            POSITIONS,
            "1,bond,bond,1631483,USD,," + Workspace.FIRST_DAY.plusDays(2555) + ",0",
            "2,franc,cash,1600000,CHF,,,",
            "3,shares,equity,1000000,USD,SHARES,,")
        .write(
            "covariance.csv",
            PAIRS,
            "YIELD,YIELD,1e-6",
            "CHFUSD,CHFUSD," + 0.00565 * 0.00565,
            "SHARES,SHARES,4e-4",
            "YIELD,CHFUSD," + 0.2 * 0.001 * 0.00565,
            "SHARES,YIELD," + -0.4 * 0.001 * 0.02,
            "CHFUSD,SHARES," + 0.1 * 0.00565 * 0.02);
    Outcome day = work.var(SUPPLIED, "confidence = 0.95").succeeded();
    assertThat(day.numbers(BY_BOOK))
        .containsExactly(new double[] {10_736.34, 9_293.42, 32_897.07}, within(0.005));
    assertThat(day.numbers("select var, undiversified_var from {risk} where level = 0"))
        .containsExactly(new double[] {39_845.25, 52_926.83}, within(0.005));
    assertThat(
            work.var(SUPPLIED, "confidence = 0.95", "horizon-days = 5")
                .succeeded()
                .numbers(BY_BOOK)[0])
        .isCloseTo(24_007.18, within(0.005));
    assertThat(
            work.var(
                    SUPPLIED,
                    "confidence = 0.95",
                    "horizon-days = 10",
                    "horizon-scaling = sqrt-time")
                .succeeded()
                .numbers(BY_BOOK)[0])
        .isCloseTo(33_951.28, within(0.005));
  }

  /** The same review: yen and francs, on a day when the dollar rises against both. */
  @Test
  void historicalSimulationRevaluesInFull() {
    List<String> days = new ArrayList<>(Collections.nCopies(20, 130 / 1.005 + "," + 1.4 / 1.002));
    days.add("130,1.4");
    Outcome run =
        work.market("USDJPY,USDCHF", days)
            .write("factors.csv", FACTORS, "USDJPY,fx,JPY,USD,,,,", "USDCHF,fx,CHF,USD,,,,")
            .write("positions.csv", POSITIONS, "1,fx,cash,500e6,JPY,,,", "2,fx,cash,20e6,CHF,,,")
            .var("methods = historical, window = 20, confidence = 0.95")
            .succeeded();
    assertThat(run.number("select var from {risk} where level = 0"))
        .isCloseTo(47_649.49, within(0.005));
    assertThat(run.texts("select scenario, scenario_date from {tail_scenarios} where rank = 1"))
        .containsExactly("19 2020-01-21");
  }

  /** Bina, market risk reporting in Iranian banks. */
  @Test
  void threeHoldingsAt995() {
    Outcome run =
        work.market("A,B,C", List.of("1,1,1"))
            .write(
                "factors.csv",
                "factor,type,shock",
                "A,equity,relative",
                "B,equity,relative",
                "C,equity,relative")
            .write(
                "positions.csv",
                POSITIONS,
                "1,bank,equity,250,USD,A,,",
                "2,bank,equity,350,USD,B,,",
                "3,bank,equity,400,USD,C,,")
            .write(
                "covariance.csv",
                PAIRS,
                "A,A,0.004022",
                "B,B,0.00104",
                "C,C,0.000634",
                "A,B,-0.00077",
                "A,C,-0.00013",
                "B,C,0.000205")
            .var(SUPPLIED, "confidence = 0.995")
            .succeeded();
    assertThat(run.numbers("select var, undiversified_var from {risk} where level = 0"))
        .containsExactly(new double[] {50.0046, 95.8562}, within(5e-5));
  }

  /** The same source: a daily deviation of 1.5%, in percent of the holding. */
  @Test
  void oneDeviationAtThreeLevelsAndTwoHorizons() {
    oneShare(100, 0.015);
    String levels = "confidence = [0.99, 0.995, 0.999]";
    String totals = "select var from {risk} where level = 0 order by confidence";
    assertThat(work.var(SUPPLIED, levels).succeeded().numbers(totals))
        .containsExactly(new double[] {3.490, 3.864, 4.635}, within(5e-4));
    assertThat(work.var(SUPPLIED, levels, "horizon-days = 10").succeeded().numbers(totals))
        .containsExactly(new double[] {11.035, 12.218, 14.658}, within(5e-4));
  }

  /** Salehi Sadaghiani, risk of a currency portfolio: one unit of each, in rials. */
  @Test
  void tenDayVarOfEachCurrency() {
    List<String> codes = List.of("CHF", "EUR", "GBP", "JPY", "USD");
    double[] deviations = {0.004889816, 0.00449327, 0.004480248, 0.005315211, 0.000143929};
    Outcome run =
        work.market(String.join(",", codes), List.of("7070,11122,16022,7869,9138"))
            .write(
                "factors.csv",
                FACTORS,
                codes.stream()
                    .map(code -> code + ",fx,IRR," + code + ",,,,")
                    .collect(Collectors.joining("\n")))
            .write(
                "positions.csv",
                POSITIONS,
                codes.stream()
                    .map(code -> code + "," + code + ",cash,1," + code + ",,,")
                    .collect(Collectors.joining("\n")))
            .write(
                "covariance.csv",
                PAIRS,
                IntStream.range(0, 5)
                    .mapToObj(
                        i ->
                            codes.get(i) + "," + codes.get(i) + "," + deviations[i] * deviations[i])
                    .collect(Collectors.joining("\n")),
                "USD,GBP,-0.294e-6",
                "USD,CHF,-0.386e-6",
                "USD,JPY,-0.235e-6",
                "USD,EUR,-0.402e-6",
                "GBP,CHF,18.001e-6",
                "GBP,JPY,12.806e-6",
                "GBP,EUR,15.546e-6",
                "CHF,JPY,14.749e-6",
                "CHF,EUR,19.908e-6",
                "JPY,EUR,13.79e-6")
            .var(SUPPLIED, "currency = IRR, confidence = 0.95, horizon-days = 10")
            .succeeded();
    assertThat(run.numbers(BY_BOOK))
        .containsExactly(new double[] {179.82, 259.94, 373.38, 217.55, 6.84}, within(0.005));
  }

  /** Abbasi, VaR in the forex market. */
  @Test
  void parametricVarOfAHundredMillion() {
    oneShare(100e6, 0.00471443);
    assertThat(
            work.var(SUPPLIED, "confidence = [0.9, 0.95, 0.99]")
                .succeeded()
                .numbers("select var from {risk} where level = 0 order by confidence"))
        // The deviation is printed to 5e-9, which at 99% is worth 1.2.
        .containsExactly(new double[] {604_179, 775_455, 1_096_741}, within(1.2))
        .containsExactly(
            new double[] {
              471_443 * 1.2815515655446004,
              471_443 * 1.6448536269514722,
              471_443 * 2.3263478740408408
            },
            within(1e-8));
  }

  /** The same source: the 15 worst of 126 returns, in percent. */
  @Test
  void conservativeQuantilesOfSixMonths() {
    double[] worst = {
      1.391, 1.171, 0.981, 0.859, 0.838, 0.836, 0.836, 0.830, 0.820, 0.747, 0.726, 0.710, 0.668,
      0.651, 0.625
    };
    List<String> days = new ArrayList<>(List.of("1"));
    double level = 1;
    for (int day = 0; day < 126; day++) {
      level *= day % 8 == 0 && day / 8 < worst.length ? 1 - worst[day / 8] / 100 : 1.001;
      days.add(Double.toString(level));
    }
    work.market("S", days)
        .write("positions.csv", POSITIONS, "1,fx,equity," + 100 / level + ",USD,S,,");
    String settings =
        "methods = historical, quantile = conservative, confidence = [0.9, 0.93, 0.97, 0.99]";
    assertThat(
            work.var(settings, "window = 126")
                .succeeded()
                .numbers("select var from {risk} where level = 0 order by confidence"))
        .containsExactly(new double[] {0.710, 0.830, 0.981, 1.391}, within(1e-12));
    work.var(settings, "window = 63")
        .refused("window is 63, but a confidence of 99% needs at least 100 scenarios");
  }

  private void oneShare(double value, double deviation) {
    work.market("S", List.of("1"))
        .write("positions.csv", POSITIONS, "1,bank,equity," + value + ",USD,S,,")
        .write("covariance.csv", PAIRS, "S,S," + deviation * deviation);
  }
}
