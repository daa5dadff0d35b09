package io.tailgrid.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tailgrid.engine.math.Directions;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The approaches that rest on a risk model, and limits. */
class ModelCapitalTest {
  private static final double Z = 2.3263478740408408;
  private static final String TABLES =
      "market = market.csv, positions = positions.csv, name = nightly";

  private Workspace work;
  private double[] shocks;

  /** The share is three times as wild from its 101st shock to its 350th. */
  @BeforeEach
  void open(@TempDir Path folder) {
    shocks =
        IntStream.range(0, 900)
            .mapToDouble(day -> (day % 2 == 0 ? 0.01 : -0.01) * (day >= 100 && day < 350 ? 3 : 1))
            .toArray();
    work =
        Markets.write(new Workspace(folder), "A", shocks)
            .write("positions.csv", Markets.SHARES, "1,X,equity,1,USD,A");
  }

  private Outcome capital(String... settings) {
    return work.job("capital", TABLES, String.join("\n", settings));
  }

  private static double total(Outcome run, String component) {
    return run.succeeded()
        .number("select amount from {capital} where level = 0 and component = '" + component + "'");
  }

  /** Every day's one-day VaR is 10 million, since a future on absolute shocks has no level. */
  @Test
  void threeTimesTheRootOfTenTimesOneDaysVar() {
    work.market("A", IntStream.range(0, 500).mapToObj(day -> day % 2 == 0 ? "5" : "6").toList())
        .write("factors.csv", "factor,type,shock", "A,equity,absolute")
        .write("positions.csv", Markets.SHARES, "1,X,future,1e7,USD,A");
    Outcome run =
        capital(
            "factors = factors.csv, methods = historical, window = 100, horizon-scaling = sqrt-time, capital { approaches = [internal-models], rules = basel-1996 }");
    assertThat(total(run, "total")).isCloseTo(94_868_330, within(0.5));
    assertThat(run.texts("select message from {data_quality} where check_name = 'plus_factor'"))
        .containsExactly("0 exceptions in 250 days give a plus factor of 0.");
  }

  /**
   * Bina's three holdings: a ten-day VaR at 99.5% of 50.0046, and capital of 3 and 4 times that.
   */
  @Test
  void aNationalRegulatorsConfidenceAndMultiplier() {
    double[][] tenDay = {
      {0.004022, -0.00077, -0.00013}, {-0.00077, 0.00104, 0.000205}, {-0.00013, 0.000205, 0.000634}
    };
    RealMatrix root =
        new CholeskyDecomposition(
                MatrixUtils.createRealMatrix(tenDay).scalarMultiply(0.1 * 59 / 60))
            .getL();
    double[] levels = new double[3];
    List<String> days = new ArrayList<>();
    for (int day = 0; day < 130; day++) {
      double[] signs = {day % 2 == 0 ? 1 : -1, day % 4 < 2 ? 1 : -1, day % 4 % 3 == 0 ? 1 : -1};
      Directions.addScaled(1, root.operate(signs), levels);
      days.add((9 + levels[0]) + "," + (9 + levels[1]) + "," + (9 + levels[2]));
    }
    work.market("A,B,C", days)
        .write(
            "factors.csv",
            "factor,type,shock",
            "A,equity,absolute",
            "B,equity,absolute",
            "C,equity,absolute")
        .write(
            "positions.csv",
            Markets.SHARES,
            "1,X,equity,250,USD,A",
            "2,X,equity,350,USD,B",
            "3,X,equity,400,USD,C");
    String settings =
        "factors = factors.csv, window = 60, capital { approaches = [internal-models], rules = basel-1996, set.internal-models.confidence = 0.995 }";
    assertThat(total(capital(settings, "capital.plus-factor = 0"), "total"))
        .isCloseTo(150.01, within(0.005));
    assertThat(total(capital(settings, "capital.plus-factor = 1"), "total"))
        .isCloseTo(200.02, within(0.005));
  }

  @Test
  void theWorstYearIsFoundAndTheLargerWindowCounts() {
    Outcome run =
        capital(
                "window = 600, capital { approaches = [internal-models], short-window = 60 }, horizon-scaling = sqrt-time")
            .succeeded();
    String today =
        " from {capital_history} where book = '(total)' and date = '"
            + Workspace.FIRST_DAY.plusDays(900)
            + "' and measure = ";
    assertThat(run.number("select var" + today + "'var'"))
        .isCloseTo(100 * Z * Math.sqrt(10 * StatUtils.variance(shocks, 300, 600)), within(1e-9));
    LocalDate end =
        LocalDate.parse(
            run.texts("select date from {data_quality} where check_name = 'stress_period'").get(0));
    int last = (int) ChronoUnit.DAYS.between(Workspace.FIRST_DAY, end);
    assertThat(last).isBetween(350, 600);
    assertThat(run.number("select var" + today + "'stressed_var'"))
        .isCloseTo(
            100 * Z * Math.sqrt(10 * StatUtils.variance(shocks, last - 250, 250)), within(1e-9));
    assertThat(total(run, "total"))
        .isCloseTo(
            3 * run.number("select sum(var) / 60 from {capital_history} where book = '(total)'"),
            within(1e-9));
    Outcome wild =
        capital(
            "as-of = \""
                + Workspace.FIRST_DAY.plusDays(160)
                + "\", window = 100, capital { approaches = [internal-models], short-window = 60, rules = basel-1996 }");
    assertThat(wild.succeeded().number("select arg_max(var, date) from {capital_history}"))
        .isCloseTo(100 * Z * Math.sqrt(10 * StatUtils.variance(shocks, 100, 60)), within(1e-9));
    assertThat(wild.err()).contains("The backtest has only 60 of 250 dates");
  }

  @Test
  void pastFiguresComeFromCommittedRunsOfTheSameName() {
    Path lake = work.path("lake");
    work.write(
        "run.conf",
        TABLES,
        "window = 100, methods = parametric, horizon-days = 10, capital { approaches = [internal-models], rules = basel-1996, plus-factor = 0 }");
    Function<String, Outcome> run =
        words -> {
          String[] parts = words.split(" ", -1);
          List<String> args =
              new ArrayList<>(
                  List.of(
                      parts[0],
                      "--config",
                      work.path("run.conf").toString(),
                      "--set",
                      "output=" + lake));
          args.addAll(
              List.of(
                  "--set",
                  "as-of=" + Workspace.FIRST_DAY.plusDays(Integer.parseInt(parts[1])),
                  "--set",
                  "name=" + parts[2]));
          return Workspace.run(lake, args.toArray(String[]::new)).succeeded();
        };
    double usual =
        total(
            capital(
                "window = 100, capital { approaches = [internal-models], rules = basel-1996, plus-factor = 0 }"),
            "total");
    work.write("positions.csv", Markets.SHARES, "1,X,equity,31,USD,A");
    List.of("var 898 nightly", "capital 896 nightly", "var 894 other").forEach(run::apply);
    work.write("positions.csv", Markets.SHARES, "1,X,equity,1,USD,A");
    Outcome last = run.apply("capital 900 nightly");
    String today = " where as_of = '" + Workspace.FIRST_DAY.plusDays(900) + "'";
    assertThat(
            last.number(
                "select amount from {capital}" + today + " and level = 0 and component = 'total'"))
        .isCloseTo(
            usual + 3 * 100 * Z * Math.sqrt(10 * StatUtils.variance(shocks, 800, 100)),
            within(1e-9));
    assertThat(
            last.texts(
                "select source, count(*) from {capital_history}"
                    + today
                    + " and book = 'X' group by 1 order by 1"))
        .containsExactly("committed 2", "computed 58");
    assertThat(last.out()).contains("2 came from committed runs and 58 were computed");
  }

  /** The share has a horizon of 20 days and the oil one of 60, and the two never move together. */
  @Test
  void theCascadeAndTheStressCalibrationOfFrtb() {
    double[] oil = IntStream.range(0, 900).mapToDouble(day -> day % 4 < 2 ? 0.02 : -0.02).toArray();
    Markets.write(work, "A,OIL", shocks, oil)
        .write("positions.csv", Markets.SHARES, "1,X,equity,1,USD,A", "2,Y,commodity,1,USD,OIL");
    String settings =
        "capital { approaches = [frtb], set.stress-days = 248, stress-end = \""
            + Workspace.FIRST_DAY.plusDays(348)
            + "\" }";
    double share = 2.3378027922014133 * Math.sqrt(10.0 * 248 / 247);
    double all = share * Math.sqrt(2 * 9 + 6 * 4);
    double classes = share * (3 * Math.sqrt(2) + 2 * Math.sqrt(6));
    Outcome run = capital(settings);
    assertThat(new double[] {total(run, "es.all"), total(run, "imcc"), total(run, "total")})
        .containsExactly(
            new double[] {all, (all + classes) / 2, 0.75 * (all + classes)}, within(1e-9));
    assertThat(run.err()).contains("neither default risk nor non-modellable factors");
    Outcome reduced = capital(settings, "capital.frtb.reduced-set = [A]");
    assertThat(total(reduced, "es.all")).isCloseTo(3 * share * Math.sqrt(2 + 6 * 4), within(1e-9));
    assertThat(reduced.err()).contains("The reduced set explains 28% of the current ES (all)");
  }

  @Test
  void allFourApproachesRunOnTheSampleAndEconomicCapitalAddsUp() {
    Outcome run =
        work.jobOn(
                "capital",
                Workspace.SAMPLE,
                "capital.approaches=standardised,internal-models,frtb,economic",
                "capital.economic.horizon-days=10")
            .succeeded();
    assertThat(
            run.number(
                "select count(*) from {capital} where level = 0 and component = 'total' and amount > 1e6"))
        .isEqualTo(4);
    assertThat(
            run.numbers(
                "select sum(amount) from {capital} where approach = 'economic' and level = 1 and component <> 'total' group by component order by component"))
        .containsExactly(
            work.varOn(Workspace.SAMPLE, "methods=historical", "horizon-days=10", "confidence=0.99")
                .succeeded()
                .numbers(
                    "select es - var, -expected_pnl, var + expected_pnl from {risk} where level = 0"),
            within(1e-6));
  }

  @Test
  void limitsAreHeldAgainstTheirFigures() {
    work.write(
        "books.csv",
        "book,var_limit,es_limit,income,method",
        "(total),2,10,30,parametric",
        "X,,,5,historical",
        "Z,1,,,parametric",
        "X,1,,,monte-carlo");
    String settings = "books = books.csv, methods = [parametric, historical], confidence = 0.99";
    Outcome run = work.var(settings).succeeded();
    double risk = run.number("select var from {risk} where method = 'parametric' and level = 0");
    assertThat(run.texts("select book, measure, limit_amount, breached from {limits}"))
        .containsExactly("(total) var 2.0 true", "(total) es 10.0 false", "X var null false");
    assertThat(
            run.numbers("select amount, utilisation, return_on_risk from {limits} where breached"))
        .containsExactly(risk, risk / 2, 30 / risk);
    assertThat(run.out()).contains("Breached: 1 of 2 limits", "parametric 99% VaR");
    assertThat(run.err())
        .contains("no position is in that book", "this run has no monte-carlo figure");
    Outcome failing = work.var(settings, "fail-on-breach = true");
    assertThat(failing.status()).isEqualTo(3);
    assertThat(failing.number("select count(*) from {runs} join {limits} using (run_id)"))
        .isEqualTo(3);
    work.var(settings, "confidence = [0.95, 0.99]")
        .refused("confidence is missing, and the run has several");
    work.write("books.csv", "book,var_limit", "X,-5")
        .var(settings, "methods = parametric")
        .refused("0 or more");
    work.write("books.csv", "book,var_limit", "X,5")
        .var(settings, "methods = parametric, fail-on-breach = true")
        .succeeded();
  }

  @Test
  void aModelThatReactsLeavesThePeriodOfStressEven() {
    String settings =
        "capital { approaches = [internal-models, frtb], plus-factor = 0, stress-end = \""
            + Workspace.FIRST_DAY.plusDays(450)
            + "\" }";
    String stressed =
        "select var from {capital_history} where measure = 'stressed_var' union all select amount from {capital} where approach = 'frtb' order by 1";
    assertThat(capital(settings, "covariance.model = ewma").succeeded().numbers(stressed))
        .isEqualTo(capital(settings).succeeded().numbers(stressed));
  }
}
