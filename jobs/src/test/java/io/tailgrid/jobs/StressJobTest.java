package io.tailgrid.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The {@code stress} job. */
class StressJobTest {
  private static final double[] INDEX = Markets.clustered(1, 100);
  private static final double[] SHARE = Markets.mixed(1.5, INDEX, Markets.clustered(2, 100));
  private static final String TABLES = "market = market.csv, positions = positions.csv";

  private Workspace work;

  @BeforeEach
  void open(@TempDir Path folder) {
    work = new Workspace(folder);
  }

  /** Zero-coupon bonds of one and six years, 100 euros, 1,000 yen and a share. */
  private Outcome onDesk(String... settings) {
    return work.market(
            "S,R1,R6,EURUSD,USDJPY",
            List.of("80,0.03,0.05,1,125", "90,,0.045,1.1,110", "100,0.02,0.04,1.25,100"))
        .write(
            "factors.csv",
            "factor,type,currency,base,tenor",
            "R1,rate,USD,,365D",
            "R6,rate,USD,,2190D",
            "EURUSD,fx,USD,EUR,",
            "USDJPY,fx,JPY,USD,",
            "S,equity,,,")
        .write(
            "positions.csv",
            Markets.SHARES + ",maturity,frequency,coupon",
            "1,Bond1,bond,100,USD,,2021-01-02,0,0",
            "2,Bond6,bond,100,USD,," + LocalDate.of(2020, 1, 3).plusDays(2190) + ",0,0",
            "3,Euro,cash,100,EUR,,,,",
            "4,Share,equity,1,USD,S,,,",
            "5,Yen,cash,1000,JPY,,,,")
        .job("stress", TABLES, "factors = factors.csv", String.join("\n", settings));
  }

  private static double[] pnlOf(Outcome run, String name) {
    return run.numbers(
        "select pnl from {stress} where level = 1 and scenario_name = "
            + Duck.literal(name)
            + " order by book");
  }

  private static double bond(int years, double from, double to) {
    return 100 * (StrictMath.exp(-years * to) - StrictMath.exp(-years * from));
  }

  @Test
  void theLibraryHasItsClosedFormsAndSkipsWhatTheHistoryLacks() {
    Outcome run = onDesk().succeeded();
    Offset<Double> near = within(1e-11);
    assertThat(pnlOf(run, "Rates +100bp"))
        .containsExactly(new double[] {bond(1, 0.02, 0.03), bond(6, 0.04, 0.05), 0, 0, 0}, near);
    assertThat(pnlOf(run, "Steepener"))
        .containsExactly(
            new double[] {
              bond(1, 0.02, 0.015),
              bond(6, 0.04, 0.035 + 0.01 * (2190 - 731) / (3653 - 731)),
              0,
              0,
              0
            },
            near);
    assertThat(pnlOf(run, "Devaluation"))
        .containsExactly(new double[] {0, 0, 125 * 0.25, 0, 10 * 0.25}, near);
    assertThat(pnlOf(run, "Equity crash")).containsExactly(new double[] {0, 0, 0, -30, 0}, near);
    assertThat(run.texts("select subject from {data_quality} where check_name = 'skipped_stress'"))
        .hasSize(9)
        .contains("Lehman 2008", "Covid 2020");
    assertThat(run.err()).contains("The market history does not reach 1987-10-16");
    assertThat(
            run.numbers(
                "select pnl from {stress_ladder} where level = 0 and spot_move = -0.1 and vol_move = 0.5 order by factor_type"))
        .containsExactly(new double[] {-10, -13.5}, near);
  }

  @Test
  void theMostSpecificShockCountsAndAReplayIsTheMoveBetweenTwoDates() {
    Outcome run =
        onDesk(
                "stress.scenarios = [",
                "{ name = \"it's <b>\", shocks = [{ factor = R6, relative = -0.5 }, { curve = USD, absolute = 0.01 }, { type = rate, absolute = 0.2 }, { curve = USD, absolute = 0.02 }] }",
                "{ name = Ruin, shocks = { type = equity, relative = -1 } }",
                "{ name = Past, from = \"2020-01-01\", to = \"2020-01-02\" }",
                "]")
            .succeeded();
    assertThat(run.texts("select distinct scenario_name from {stress}"))
        .containsExactlyInAnyOrder("it's <b>", "Ruin", "Past");
    assertThat(pnlOf(run, "it's <b>"))
        .containsExactly(
            new double[] {bond(1, 0.02, 0.05), bond(6, 0.04, 0.02), 0, 0, 0}, within(1e-11));
    assertThat(pnlOf(run, "Ruin")[3]).isEqualTo(-100);
    assertThat(pnlOf(run, "Past"))
        .containsExactly(
            new double[] {0, bond(6, 0.04, 0.035), 12.5, 12.5, 10 * (125.0 / 110 - 1)},
            within(1e-11));
    assertThat(
            run.numbers(
                "select level_today, level_stressed from {stress_shocks} where scenario_name = 'Past' and factor = 'S'"))
        .containsExactly(new double[] {100, 112.5}, within(1e-11));
    Outcome again = work.jobOn("stress", run.settings()).succeeded();
    String all = "select scenario_name, book, pnl from {stress}";
    assertThat(again.texts(all)).isEqualTo(run.texts(all));
  }

  @Test
  void aReplayOfOneDayIsThatHistoricalScenario() {
    Outcome run =
        work.jobOn(
                "stress",
                Workspace.SAMPLE,
                "stress.scenarios=[{name=Day, from=\"2024-06-09\", to=\"2024-06-10\"}]")
            .succeeded();
    assertThat(run.numbers("select pnl from {stress} order by book"))
        .isEqualTo(
            work.varOn(Workspace.SAMPLE, "methods=historical")
                .succeeded()
                .numbers("select pnl from {pnl} where scenario_date = '2024-06-10' order by book"));
  }

  private Outcome onShare(String... settings) {
    return Markets.write(work, "INDEX,A,TWIN", INDEX, SHARE, INDEX)
        .write("positions.csv", Markets.SHARES, "1,X,equity,2,USD,A")
        .job("stress", TABLES, "window = 100", String.join("\n", settings));
  }

  @Test
  void aShockPropagatesByRegressionFromAFactorThatNobodyHolds() {
    SimpleRegression regression = new SimpleRegression();
    IntStream.range(0, 100).forEach(t -> regression.addData(INDEX[t], SHARE[t]));
    String crash = "{ factor = INDEX, relative = -0.2 }";
    Outcome run =
        onShare(
                "stress.scenarios = [{ name = One, shocks = ["
                    + crash
                    + "], propagate = true }, { name = Alone, shocks = ["
                    + crash
                    + "] },",
                "{ name = Both, shocks = ["
                    + crash
                    + ", { factor = TWIN, relative = -0.2 }], propagate = true }]")
            .succeeded();
    double expected = 200 * (StrictMath.pow(0.8, regression.getSlope()) - 1);
    assertThat(run.numbers("select pnl from {stress} where level = 0 order by scenario_name"))
        .containsExactly(new double[] {0, expected, expected}, within(1e-9));
    assertThat(run.err())
        .contains("\"Alone\" moves INDEX, which no position uses. Set propagate = true");
  }

  @Test
  void aReverseStressIsWrittenWithItsDistanceAndDrivers() {
    Outcome run =
        onShare(
                "horizon-days = 4, horizon-scaling = sqrt-time, stress.reverse { loss = [50, 201], book = X }")
            .succeeded();
    double distance = -StrictMath.log(0.75) / (2 * Math.sqrt(StatUtils.variance(SHARE)));
    assertThat(run.number("select distance from {reverse_stress} where loss = 50"))
        .isCloseTo(distance, within(1e-9));
    assertThat(
            run.numbers(
                "select level_stressed, deviations, share from {stress_shocks} where scenario_name = 'Reverse: 50'"))
        .containsExactly(new double[] {75, -distance, 1}, within(1e-9));
    assertThat(pnlOf(run, "Reverse: 50")).containsExactly(new double[] {-50}, within(1e-9));
    assertThat(run.texts("select distance from {reverse_stress} where loss = 201"))
        .containsExactly("null");
    assertThat(run.err()).contains("No scenario was found in which X loses 201");
    assertThat(run.out()).contains("The likeliest way for X to lose 50.00");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      name = T, shocks = [{ factor = SS, relative = -0.1 }]             | moves "SS", which is not in the market history. Did you mean "S"?
      name = T, shocks = [{ curve = USB, absolute = 0.01 }]             | the curve "USB", which is not in the factors table
      name = T, shocks = [{ type = shares, relative = -0.1 }]           | one of: equity
      name = T, shocks = [{ type = equity, relative = -20 }]            | such as -0.2 for a fall of 20%
      name = T, shocks = [{ type = equity, absolute = -101 }]           | takes S from 100 to -1, which a log shock cannot
      name = T, shocks = [{ type = fx, relative = -1 }]                 | which no exchange rate can be
      name = T, shocks = [{ type = equity, relativ = -0.1 }]            | Did you mean "relative"?
      name = T, shocks = [{ relative = -0.1 }]                          | chooses no factors
      name = T, shocks = [{ type = rate, absolute = { 2X = 1, 3Y = 2 } }] | "2X" for a tenor
      name = T, from = "2020-01-01"                                     | either shocks, which may propagate, or both from and to
      name = T, from = "2020-01-02", to = "2020-01-01"                  | does not end after it starts
      from = "2020-01-01", to = "2020-01-02"                            | without a name
      """)
  void aBadTestIsRefused(String test, String words) {
    onDesk("stress.scenarios = [{ " + test + " }]").refused(words);
  }

  @Test
  void aReplayKnowsTheWholeOfAGapAndDoubtsABadTick() {
    Outcome run =
        work.market(
                "INDEX,HALTED,BAD",
                List.of("100,50,10", "80,,1000", "90,,10", "90,,10", "90,50,10"))
            .write("factors.csv", "factor,type,proxy", "HALTED,equity,INDEX")
            .write(
                "positions.csv", Markets.SHARES, "1,X,equity,1,USD,HALTED", "2,Y,equity,1,USD,BAD")
            .job(
                "stress",
                TABLES,
                "factors = factors.csv, calendar = INDEX, max-gap = 2",
                "stress.scenarios = [{ name = Past, from = \"2020-01-01\", to = \"2020-01-02\" }]")
            .succeeded();
    assertThat(pnlOf(run, "Past")).containsExactly(new double[] {-10, 990}, within(1e-11));
    assertThat(run.err()).contains("In \"Past\", BAD moves from 10 to 1000");
  }

  @Test
  void relativeShocksDoNotTakeAPriceBelowZeroUnseen() {
    work.write("factors.csv", "factor,type,shock", "A,equity,relative");
    assertThat(onShare("factors = factors.csv, stress.reverse.loss = 300").succeeded().err())
        .contains("\"Reverse: 300\" takes A below 0");
    onShare(
            "factors = factors.csv, stress.scenarios = [{ name = T, shocks = [{ factor = A, absolute = -101 }] }]")
        .refused("which a relative shock cannot");
  }

  @Test
  void anEntryThatMissesIsWarnedOf() {
    assertThat(
            onDesk(
                    "stress.scenarios = [{ name = T, shocks = [{ type = rate, absolute = 0.01 },",
                    "{ value-of = JPN, relative = -0.1 }, { type = equity, relative = { 1Y = 0.1, 2Y = 0.2 } }, { type = vol, relative = 1 }] }]")
                .succeeded()
                .texts(
                    "select left(message, 7) from {data_quality} where check_name = 'idle_stress'"))
        .containsExactlyInAnyOrder("Entry 2", "Entry 3");
  }

  @Test
  void aShareThatWasListedLaterReplaysItsProxy() {
    Outcome run =
        work.market("INDEX,NEW", List.of("100,", "80,", "90,50"))
            .write("factors.csv", "factor,type,proxy,beta", "NEW,equity,INDEX,2")
            .write("positions.csv", Markets.SHARES, "1,X,equity,1,USD,NEW")
            .job(
                "stress",
                TABLES,
                "factors = factors.csv, calendar = INDEX",
                "stress.scenarios = [{ name = Past, from = \"2020-01-01\", to = \"2020-01-02\" }",
                "{ name = Idle, shocks = [{ type = equity, currency = EUR, relative = -0.1 }] }]")
            .succeeded();
    assertThat(pnlOf(run, "Past")).containsExactly(new double[] {50 * (0.64 - 1)}, within(1e-12));
    assertThat(run.err())
        .contains("NEW borrows 2 times", "Entry 1 of the stress \"Idle\" chooses no factor");
  }
}
