package io.tailgrid.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Why the number moved, on shares whose VaR has a closed form. */
class AttributionTest {
  private static final double Z = 2.3263478740408408;
  private static final String PARTS =
      "select from_positions, from_levels, from_scenarios from {attribution} where measure = 'var' and confidence = 0.99 and ";

  private Workspace work;
  private double[][] shocks;

  @BeforeEach
  void open(@TempDir Path folder) {
    shocks =
        IntStream.range(0, 3)
            .mapToObj(seed -> new Random(seed).doubles(140, -0.03, 0.03).toArray())
            .toArray(double[][]::new);
    work =
        Markets.write(new Workspace(folder), "A,B,C", shocks)
            .write(
                "positions.csv",
                Markets.SHARES,
                "1,X,equity,10,USD,B",
                "2,Same,equity,5,USD,C",
                "3,Gone,equity,7,USD,C")
            .write(
                "nightly.conf",
                "market = market.csv, positions = positions.csv, window = 100, monte-carlo.scenarios = 2000, attribution.since = previous");
  }

  private Outcome on(int day, String... assignments) {
    return Workspace.varInto(
        work.path("lake"),
        work.path("nightly.conf"),
        Stream.concat(
                Stream.of("as-of=" + Workspace.FIRST_DAY.plusDays(day)), Arrays.stream(assignments))
            .toArray(String[]::new));
  }

  private double level(int factor, int day) {
    return 100 * StrictMath.exp(-Arrays.stream(shocks[factor]).skip(day).sum());
  }

  private double deviation(int factor, int day) {
    return Math.sqrt(StatUtils.variance(shocks[factor], day - 100, 100));
  }

  private double worst(int factor, int day) {
    return -StrictMath.expm1(StatUtils.min(shocks[factor], day - 100, 100));
  }

  @Test
  void eachPartIsItsClosedFormAndTheyAddUp() {
    assertThat(on(100).succeeded().err()).contains("has no earlier var run named \"nightly\"");
    work.write(
        "positions.csv",
        Markets.SHARES,
        "1,X,equity,13,USD,B",
        "2,Same,equity,5,USD,C",
        "4,New,equity,2,USD,A");
    Outcome run = on(140).succeeded();
    assertThat(run.err().lines())
        .filteredOn(line -> line.startsWith("Warning"))
        .singleElement()
        .asString()
        .contains("by monte-carlo is split on new draws");
    assertThat(run.report()).content().contains("Gone since the earlier run: Gone.");
    assertThat(run.numbers(PARTS + "method = 'parametric' and book = 'X'"))
        .containsExactly(
            new double[] {
              3 * level(1, 100) * Z * deviation(1, 100),
              13 * (level(1, 140) - level(1, 100)) * Z * deviation(1, 100),
              13 * level(1, 140) * Z * (deviation(1, 140) - deviation(1, 100))
            },
            within(1e-9));
    assertThat(run.numbers(PARTS + "method = 'historical' and book = 'New'"))
        .containsExactly(
            new double[] {
              2 * level(0, 100) * worst(0, 100),
              2 * (level(0, 140) - level(0, 100)) * worst(0, 100),
              2 * level(0, 140) * (worst(0, 140) - worst(0, 100))
            },
            within(1e-9));
    assertThat(run.numbers(PARTS + "method = 'historical' and book = 'Gone'"))
        .containsExactly(new double[] {-7 * level(2, 100) * worst(2, 100), 0, 0}, within(1e-9));
    assertThat(run.numbers("select from_positions from {attribution} where book = 'Same'"))
        .hasSize(12)
        .containsOnly(0);
    assertThat(
            run.numbers(
                """
        select from_positions + from_levels + from_scenarios - sum(if(r.run_id = a.run_id, 1, -1) * if(measure = 'var', var, es))
        from {attribution} a join {risk} r using (method, confidence, book)
        group by method, confidence, book, measure, from_positions, from_levels, from_scenarios"""))
        .containsExactly(new double[5 * 12], within(1e-9));
    assertThat(
            work.jobOn("var", run.settings())
                .succeeded()
                .numbers(PARTS + "true order by method, book"))
        .isEqualTo(run.numbers(PARTS + "true order by method, book"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "monte-carlo.sampling=importance",
        "monte-carlo.target-error=0.05",
        "historical.weighting=age",
        "covariance.model=garch",
        "methods=delta-gamma",
        "horizon-days=5"
      })
  void aRepeatHasNoChangeInAnyPart(String model) {
    on(130, model).succeeded();
    assertThat(on(130, model).succeeded().numbers(PARTS + "true")).isNotEmpty().containsOnly(0);
  }

  @Test
  void aChangeOfModelIsOneOfScenariosAndARerunIsComparedWithTheOfficialRun() {
    on(130).succeeded();
    Outcome run = on(130, "window=120", "methods=parametric").succeeded();
    assertThat(run.report()).content().contains("window was 100");
    assertThat(run.numbers(PARTS + "book = 'X'"))
        .containsExactly(
            new double[] {
              0,
              0,
              10
                  * level(1, 130)
                  * Z
                  * (Math.sqrt(StatUtils.variance(shocks[1], 10, 120)) - deviation(1, 130))
            },
            within(1e-9));
  }

  @Test
  void aRestatedPriceIsNotBlamedOnPositions() throws IOException {
    on(140).succeeded();
    Files.writeString(
        work.path("market.csv"),
        Files.readString(work.path("market.csv")).replace(",100,100,100", ",100,110,100"));
    shocks[1][139] += StrictMath.log(1.1);
    Outcome run = on(140).succeeded();
    assertThat(
            run.texts("select subject from {data_quality} where check_name = 'restated_history'"))
        .containsExactly("B");
    assertThat(run.numbers(PARTS + "method = 'parametric' and book = 'X'"))
        .hasSize(3)
        .startsWith(new double[] {0, 10 * (110 - 100) * Z * deviation(1, 140)}, within(1e-9));
  }

  @Test
  void todaysFilesStandInForThoseThatAreGone() throws IOException {
    Files.copy(work.path("market.csv"), work.path("old.csv"));
    on(120, "market=" + work.path("old.csv")).succeeded();
    Files.delete(work.path("old.csv"));
    Outcome run = on(121).succeeded();
    assertThat(run.err()).doesNotContain("Warning");
    assertThat(run.numbers(PARTS + "method = 'parametric' and book = 'X'")[1])
        .isCloseTo(10 * (level(1, 121) - level(1, 120)) * Z * deviation(1, 120), within(1e-9));
  }

  @Test
  void whatCannotBeExplainedStillGivesTodaysFigures() throws IOException {
    Path report = on(120).succeeded().report();
    assertThat(on(121, "name=nightly", "horizon-days=2").succeeded().err())
        .contains("is not explained", "same confidence and horizon");
    Files.delete(report.resolveSibling("run.conf"));
    Outcome run = on(120).succeeded();
    assertThat(run.err()).contains("is not explained", "run.conf");
    assertThat(
            run.numbers("select count(*) from {attribution} union all select count(*) from {runs}"))
        .containsExactly(0, 3);
  }

  @Test
  void aRunThatIsNamedByItsIdMustServe() {
    String since =
        "attribution.since=" + on(120).succeeded().texts("select run_id from {runs}").get(0);
    String lake = "attribution.lake=" + work.path("lake");
    Path config = work.path("nightly.conf");
    work.varOn(config, since).refused("has no such committed run", "attribution.lake");
    work.varOn(config, since, lake, "as-of=2020-04-20").refused("after this run's 2020-04-20");
    work.varOn(config, since, lake, "confidence=0.9").refused("none of this run's methods");
    work.varOn(config, "attribution.since=../x").refused("previous-date, or a run's id");
    assertThat(work.varOn(config, since, lake).succeeded().out())
        .contains("The change in VaR since 2020-04-30");
  }

  @Test
  void aRerunMayBeExplainedFromTheDayBefore() {
    on(120).succeeded();
    on(121).succeeded();
    assertThat(
            on(121, "name=nightly", "attribution.since=previous-date")
                .succeeded()
                .onViews("select distinct earlier_as_of from latest_attribution"))
        .containsExactly("2020-04-30");
  }

  @Test
  void suppliedScenariosThatWereReplacedExplainNothing() {
    String[] settings = {
      "methods=supplied,parametric",
      "confidence=0.5",
      "supplied.scenarios="
          + work.write("own.csv", "scenario,B,C", "0,-0.1,0", "1,0.1,0.1").path("own.csv")
    };
    on(120, settings).succeeded();
    assertThat(on(121, settings).succeeded().err()).doesNotContain("Warning");
    work.write("own.csv", "scenario,B,C", "0,-0.2,0", "1,0.1,0.1");
    Outcome run = on(122, settings).succeeded();
    assertThat(run.err()).contains("supplied.scenarios has been replaced");
    assertThat(
            run.texts(
                "select method, count(distinct run_id) from {attribution} group by 1 order by 1"))
        .containsExactly("parametric 2", "supplied 1");
  }

  @Test
  void cashAloneHasNoRiskAndNoChange() {
    work.write("positions.csv", Markets.SHARES, "1,X,cash,10,USD,");
    on(120).succeeded();
    assertThat(on(121).succeeded().numbers(PARTS + "true")).hasSize(18).containsOnly(0);
  }
}
