package io.tailgrid.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The {@code backtest} and {@code compare} jobs. */
class BacktestTest {
  private static final LocalDate START = Workspace.FIRST_DAY;
  private static final String SMALL =
      "market = market.csv, positions = positions.csv, window = 20, confidence = 0.9, methods = historical";
  private static final String DAYS =
      "select t::varchar from (select * exclude (run_id, as_of) from {backtest_days}) t";

  private Workspace work;

  @BeforeEach
  void open(@TempDir Path folder) {
    work =
        Markets.write(
                new Workspace(folder), "A,B", Markets.clustered(1, 100), Markets.clustered(2, 100))
            .write(
                "positions.csv",
                Markets.SHARES,
                "1,X/1,equity,1,USD,A",
                "2,X/2,equity,-2,USD,B",
                "3,Y,equity,1,USD,B");
  }

  private Outcome backtest(String... settings) {
    return work.job("backtest", SMALL, String.join("\n", settings));
  }

  private Outcome onSample(String job, String... assignments) {
    return work.jobOn(job, Workspace.SAMPLE, assignments);
  }

  @Test
  void theCrisisOf2008IsThatOfAnotherEngine() {
    Path folder =
        Workspace.sharedData("the backtest of 2008").resolveSibling("cases/equities-2008");
    Outcome run =
        work.jobOn(
                "backtest",
                folder.resolve("run.conf"),
                "methods=parametric,historical",
                "confidence=0.99",
                "backtest.from=2008-01-01")
            .succeeded();
    String expected =
        "read_csv(" + Duck.literal(folder.resolve("expected/backtest-99.csv")) + ") e";
    assertThat(
            run.numbers(
                "select count(*), count(*) filter (abs(d.var / e.var - 1) < if(method = 'historical', 1e-9, 1e-6) and abs(d.pnl - e.pnl) < 1e-9 * e.var)"
                    + " from (from {backtest_days} where level = 0) d full join "
                    + expected
                    + " using (date, method)"))
        .containsExactly(506, 506);
    assertThat(
            run.texts(
                "select method, days, exceptions, zone, plus_factor from {backtest_summary} where level = 0"))
        .containsExactly("parametric 253 25 red 1.0", "historical 253 19 red 1.0");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "methods=historical,parametric,delta-gamma,monte-carlo monte-carlo.scenarios=20000 mean=sample",
        "covariance.model=garch historical.weighting=volatility monte-carlo.sampling=importance monte-carlo.distribution=student-t monte-carlo.target-error=0.004"
      })
  void aDaysFiguresAreThoseOfAVarRunTheDayBefore(String settings) {
    Outcome run = onSample("backtest", (settings + " backtest.days=3").split(" ")).succeeded();
    String order = " order by method, confidence, book";
    assertThat(run.numbers("select var, es from {backtest_days} where date = '2025-12-29'" + order))
        .isNotEmpty()
        .isEqualTo(
            onSample("var", (settings + " as-of=2025-12-26").split(" "))
                .succeeded()
                .numbers("select var, es from {risk}" + order));
    assertThat(
            onSample(
                    "backtest",
                    (settings + " backtest.days=3 grid.partitions=1 grid.kernel=scalar").split(" "))
                .succeeded()
                .texts(DAYS))
        .isEqualTo(run.texts(DAYS));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "covariance { model = ewma, shrinkage = ledoit-wolf }, historical.weighting = age, mean = sample",
        "covariance.model = garch, historical.weighting = volatility, monte-carlo.sampling = sobol"
      })
  void aCrashIsAnExceptionAndChangesNothingBeforeIt(String model) throws IOException {
    String settings =
        model
            + ", window = 60, methods = [historical, parametric, delta-gamma, monte-carlo], monte-carlo.scenarios = 200, backtest.days = 20";
    Outcome calm = backtest(settings).succeeded();
    List<String> lines = new ArrayList<>(Files.readAllLines(work.path("market.csv")));
    LocalDate crash = START.plusDays(90);
    for (int day = 90; day <= 100; day++) {
      lines.set(
          day + 1,
          START.plusDays(day) + "," + (150 - day) + "," + lines.get(day + 1).split(",", -1)[2]);
    }
    work.write("market.csv", lines.toArray(String[]::new));
    Outcome run = backtest(settings).succeeded();
    String before = DAYS + " where date < '" + crash + "'";
    assertThat(run.texts(before)).isNotEmpty().isEqualTo(calm.texts(before));
    String onTheDay = " from {backtest_days} where date = '" + crash + "'";
    assertThat(run.numbers("select var, es" + onTheDay))
        .isEqualTo(calm.numbers("select var, es" + onTheDay));
    assertThat(run.texts("select exception" + onTheDay + " and book = 'X/1'"))
        .hasSize(4)
        .containsOnly("true");
  }

  private double move(String factor, int day) {
    return ((Number)
            Duck.rows(
                    "select sum(if(date = '"
                        + START.plusDays(day)
                        + "', 1, -1) * "
                        + factor
                        + ") from read_csv("
                        + Duck.literal(work.path("market.csv"))
                        + ") where date in ('"
                        + START.plusDays(day)
                        + "', '"
                        + START.plusDays(day - 1L)
                        + "')")
                .get(0)
                .get(0))
        .doubleValue();
  }

  @Test
  void eachDayTestsTheSnapshotOfTheDayBefore() {
    work.write(
        "positions.csv",
        Markets.SHARES + ",as_of",
        "1,Old,equity,1,USD,A," + START.plusDays(50),
        "1,Old,equity,5,USD,A," + START.plusDays(98),
        "2,New,equity,7,USD,B," + START.plusDays(98),
        "1,Later,equity,broken,USD,A," + START.plusDays(101));
    Outcome run = backtest("backtest.days = 4").succeeded();
    assertThat(run.numbers("select pnl from {backtest_days} where level = 0 order by date"))
        .containsExactly(
            new double[] {
              move("A", 97),
              move("A", 98),
              5 * move("A", 99) + 7 * move("B", 99),
              5 * move("A", 100) + 7 * move("B", 100)
            },
            within(1e-11));
    assertThat(run.texts("select book, days from {backtest_summary}"))
        .containsExactly("(total) 4", "New 2", "Old 4");
    backtest("backtest.days = 51")
        .refused("The snapshots of the positions have no date before " + START.plusDays(50));
  }

  @Test
  void aFactorMayBeHeldOnOneDayAndOnlyLendItsShocksOnTheNext() {
    work.write("factors.csv", "factor,type,currency,proxy", "A,equity,USD,B", "B,equity,USD,")
        .write(
            "positions.csv",
            Markets.SHARES + ",as_of",
            "1,X,equity,1,USD,A," + START,
            "2,X,future,-1,USD,B," + START,
            "1,X,equity,1,USD,A," + START.plusDays(99),
            "1,X,equity,2,USD,A," + START.plusDays(100));
    Outcome run = backtest("factors = factors.csv, backtest.days = 2").succeeded();
    assertThat(run.numbers("select pnl from {backtest_days} where level = 0 order by date"))
        .containsExactly(
            new double[] {move("A", 99) - move("B", 99), move("A", 100)}, within(1e-11));
    assertThat(work.jobOn("backtest", run.settings()).succeeded().err())
        .doesNotContain("has changed");
  }

  @Test
  void actualPnlIsTestedWhereItCoversABook() {
    String last = START.plusDays(100).toString();
    String first = START.plusDays(99).toString();
    work.write(
        "pnl.csv",
        "Date,Book,PnL",
        first + ",X/1,-50",
        first + ",X/2,1",
        first + ",Y,2",
        first + ",Z,4",
        last + ",X,-60",
        last + ",X/1,3",
        "2019-01-01,Q,n/a");
    Outcome run = backtest("backtest { days = 2, actual-pnl = pnl.csv }").succeeded();
    assertThat(
            run.texts(
                "select book, actual_pnl, pnl = coalesce(actual_pnl, hypothetical_pnl) from {backtest_days} order by book, date"))
        .containsExactly(
            "(total) -43.0 true",
            "(total) null true",
            "X -49.0 true",
            "X -60.0 true",
            "X/1 -50.0 true",
            "X/1 3.0 true",
            "X/2 1.0 true",
            "X/2 null true",
            "Y 2.0 true",
            "Y null true");
    assertThat(run.number("select exceptions from {backtest_summary} where book = 'X'"))
        .isEqualTo(2);
    assertThat(run.err())
        .contains(
            "has the book \"Z\", which holds no positions",
            "(total) has no actual P&L on 1 of 2 days");
    work.write("pnl.csv", "date,pnl", last + ",1", last + ",2");
    backtest("backtest { days = 2, actual-pnl = pnl.csv }")
        .refused("pnl.csv line 3", "the second for its book and date");
  }

  /** 2020-01-03 and 2020-01-05 are holidays. */
  @Test
  void aHolidaysActualPnlAddsToTheNextDayAndDoesNotReplaceIt() {
    work.write(
            "market.csv",
            "date,A,B",
            "2019-12-30,100,50",
            "2019-12-31,101,51",
            "2020-01-02,99,50",
            "2020-01-04,100,52",
            "2020-01-06,98,51")
        .write(
            "pnl.csv",
            "date,book,pnl",
            "2020-01-03,(total),3",
            "2020-01-04,X,-5",
            "2020-01-04,Y,-5",
            "2020-01-05,X,1",
            "2020-01-05,Y,2");
    assertThat(
            backtest(
                    "methods = parametric, window = 2, backtest { days = 2, actual-pnl = pnl.csv }")
                .succeeded()
                .texts("select actual_pnl from {backtest_days} where level = 0 order by date"))
        .containsExactly("-7.0", "null");
  }

  @Test
  void aPerfectHedgeHasNoExceptions() {
    work.write(
        "positions.csv",
        Markets.SHARES,
        "1,X/1,equity,1000,USD,A",
        "2,X/1,future,-1000,USD,A",
        "3,X/2,equity,0.1,USD,A",
        "4,X/2,equity,0.2,USD,A",
        "5,X/2,future,-0.3,USD,A");
    Outcome run = backtest("methods = [parametric, historical], backtest.days = 70").succeeded();
    assertThat(run.number("select min(pnl + var) from {backtest_days}")).isNegative();
    assertThat(run.numbers("select exceptions from {backtest_summary}")).containsOnly(0);
  }

  @Test
  void aHaltedShareMakesItsOwnMoveOnTheDayThatItResumes() {
    work.market("INDEX,A", List.of("100,50", "101,51", "99,50", "100,", "110,", "99,", "100,40"))
        .write("factors.csv", "factor,type,proxy", "A,equity,INDEX")
        .write("positions.csv", Markets.SHARES, "1,X,equity,1,USD,A");
    assertThat(
            backtest(
                    "factors = factors.csv, calendar = INDEX, max-gap = 1, methods = parametric, window = 2, backtest.days = 2")
                .succeeded()
                .numbers("select pnl from {backtest_days} where level = 0 order by date"))
        .containsExactly(new double[] {-5, -10}, within(1e-12));
  }

  @Test
  void aRunConfRepeatsIt() {
    Outcome run = backtest("backtest { from = \"2020-03-01\", to = \"2020-03-31\" }").succeeded();
    Outcome again = work.jobOn("backtest", run.settings()).succeeded();
    assertThat(again.texts(DAYS)).hasSize(31 * 5).isEqualTo(run.texts(DAYS));
    assertThat(again.err()).doesNotContain("Warning");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      backtest.days = 250                                   | The market history has no date before 2020-01-01
      backtest.days = 90                                    | To test 2020-01-21, as of 2020-01-20: The market history has 20 calendar dates
      backtest { from = "2020-03-02", to = "2020-03-01" }   | is after the period's end
      as-of = "2020-03-01", backtest.to = "2020-03-02"      | is after as-of
      backtest { days = 5, to = "2021-01-01" }              | the calendar's last date before it is 2020-04-10
      backtest.days = 5, as-of = "2020-04-11"               | is not on the calendar
      backtest.from = "2020-05-01"                          | The calendar has no date from 2020-05-01
      methods = supplied                                    | not those of any past date
      confidence = 0.99                                     | needs at least 100 scenarios
      """)
  void aPeriodThatCannotBeTestedIsRefused(String setting, String words) {
    backtest(setting).refused(words);
  }

  @Test
  void aComparisonIsMadeOfVarRunsAndBacktests() {
    String methods =
        "methods = [historical, parametric, monte-carlo], monte-carlo.scenarios = 300, confidence = [0.8, 0.95]";
    Outcome run =
        work.job(
                "compare",
                SMALL,
                methods,
                "horizon-days = 2, compare { windows = [10, 20, 30, 40, 80, 200], days = 30 }")
            .succeeded();
    String rows =
        " from {method_comparison} where window_days = 30 and method <> 'max' order by method, confidence";
    String total = " where level = 0 order by method, confidence";
    assertThat(run.numbers("select var, es" + rows))
        .isEqualTo(
            work.job("var", SMALL, methods, "horizon-days = 2, window = 30")
                .succeeded()
                .numbers("select var, es from {risk}" + total));
    Outcome backtest = backtest(methods, "window = 30, backtest.days = 30").succeeded();
    assertThat(run.numbers("select exceptions" + rows))
        .isEqualTo(backtest.numbers("select exceptions from {backtest_summary}" + total));
    assertThat(
            run.number(
                "select exceptions from {method_comparison} where window_days = 30 and method = 'max' and confidence = 0.8"))
        .isEqualTo(
            backtest.number(
                "select count(*) from (select date from {backtest_days} where level = 0 and confidence = 0.8 group by date having bool_and(exception))"));
    assertThat(
            run.texts(
                "select max(var) filter (method = 'max') is not distinct from max(var) filter (method <> 'max') from {method_comparison} group by window_days, confidence"))
        .hasSize(12)
        .containsOnly("true");
    assertThat(
            run.texts(
                "select window_days, var is null, days, reason from {method_comparison} where method = 'historical' and confidence = 0.95 and reason is not null"))
        .satisfiesExactly(
            row ->
                assertThat(row)
                    .isEqualTo("10 true 0 A confidence of 95% needs a window of at least 20 days."),
            row ->
                assertThat(row).startsWith("80 false 20 Exceptions are counted on 20 of 30 days."),
            row ->
                assertThat(row).startsWith("200 true 0 The market history has 101 calendar dates"));
    assertThat(
            run.texts(
                "select confidence, count(p_value), max(error_df) from {method_tests} group by all order by 1"))
        .containsExactly("0.8 9 8.0", "0.95 9 6.0");
    assertThat(run.err()).contains("Window 80: ", "Window 200: ");
    assertThat(run.out()).contains("too short", "Do the methods differ? pillai p = ");
    work.job("compare", SMALL, "compare.windows = [200]").refused("lower window");
  }
}
