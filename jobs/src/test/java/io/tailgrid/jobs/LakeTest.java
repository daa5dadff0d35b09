package io.tailgrid.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The result tables, as an outside reader finds them. */
class LakeTest {
  private static final String KEY = "method VARCHAR, confidence DOUBLE, horizon_days INTEGER, ";
  private static final String NODE = KEY + "book VARCHAR, parent VARCHAR, level INTEGER, ";
  private static final String QUICK = "methods=parametric";

  private static Workspace work;
  private static Outcome run;

  @BeforeAll
  static void runTheSample(@TempDir Path folder) {
    work = new Workspace(folder);
    run =
        work.varOn(
                Workspace.SAMPLE,
                "monte-carlo.scenarios=17000",
                "write-pnl=true",
                "write-scenarios=true",
                "grid.partitions=8")
            .succeeded();
  }

  static Stream<Arguments> columns() {
    return Stream.of(
        Arguments.of(
            "runs",
            "name VARCHAR, job VARCHAR, currency VARCHAR, started_at TIMESTAMP WITH TIME ZONE, finished_at TIMESTAMP WITH TIME ZONE, version VARCHAR, format_version INTEGER, kernel VARCHAR, positions BIGINT, excluded BIGINT, warnings BIGINT, market_fingerprint VARCHAR, positions_fingerprint VARCHAR, factors_fingerprint VARCHAR, covariance_fingerprint VARCHAR, supplied_fingerprint VARCHAR, actual_pnl_fingerprint VARCHAR, books_fingerprint VARCHAR, rules_fingerprint VARCHAR"),
        Arguments.of(
            "data_quality",
            "severity VARCHAR, check_name VARCHAR, subject VARCHAR, date DATE, message VARCHAR"),
        Arguments.of(
            "valuations",
            "trade_id VARCHAR, book VARCHAR, type VARCHAR, market_value DOUBLE, accrued_interest DOUBLE, clean_value DOUBLE"),
        Arguments.of(
            "risk",
            NODE
                + "market_value DOUBLE, var DOUBLE, es DOUBLE, expected_pnl DOUBLE, scenarios BIGINT, var_std_error DOUBLE, es_std_error DOUBLE, undiversified_var DOUBLE"),
        Arguments.of(
            "contributions",
            NODE + "var_contribution DOUBLE, es_contribution DOUBLE, incremental_var DOUBLE"),
        Arguments.of(
            "trade_contributions",
            KEY
                + "trade_id VARCHAR, book VARCHAR, var_contribution DOUBLE, es_contribution DOUBLE"),
        Arguments.of(
            "tail_scenarios",
            "method VARCHAR, rank INTEGER, scenario BIGINT, scenario_date DATE, pnl DOUBLE"),
        Arguments.of(
            "pnl",
            "method VARCHAR, scenario BIGINT, scenario_date DATE, weight DOUBLE, book VARCHAR, level INTEGER, pnl DOUBLE"),
        Arguments.of(
            "scenarios",
            "method VARCHAR, scenario BIGINT, weight DOUBLE, factor VARCHAR, shock DOUBLE"));
  }

  @ParameterizedTest
  @MethodSource("columns")
  void eachTableHasItsColumns(String table, String columns) {
    assertThat(
            String.join(
                ", ",
                run.texts("select column_name, column_type from (describe from {" + table + "})")))
        .isEqualTo(columns + ", as_of DATE, run_id VARCHAR");
  }

  @Test
  void riskIsWhatTheWrittenPnlGives() {
    double[] gaps =
        run.numbers(
            """
        with ranked as (select *, row_number() over (partition by method, book order by pnl) as rank from {pnl})
        select r.var + max(p.pnl), r.es + avg(p.pnl) from {risk} r join ranked p using (method, book)
        where confidence = 0.99 and p.rank <= r.scenarios // 100 group by method, book, r.var, r.es""");
    assertThat(gaps).containsExactly(new double[2 * 2 * 14], within(1e-7));
    assertThat(
            run.numbers(
                "select any_value(expected_pnl) - sum(weight * pnl) from {risk} join {pnl} using (method, book) where confidence = 0.99 group by method, book"))
        .containsExactly(new double[2 * 14], within(1e-7));
  }

  @Test
  void noScenarioIsMissingOrTwice() {
    assertThat(
            run.numbers(
                "select count(*), count(distinct scenario), count(distinct pnl), max(scenario) from {pnl} where level = 0 and method = 'monte-carlo'"))
        .containsExactly(17_000, 17_000, 17_000, 16_999);
    assertThat(
            run.numbers(
                "select count(*) / count(distinct factor) from {scenarios} group by method order by method"))
        .containsExactly(500, 17_000);
    assertThat(
            run.number(
                "select count(*) from {tail_scenarios} join {pnl} using (method, scenario, pnl) where level = 0"))
        .isEqualTo(200);
  }

  @Test
  void contributionsAddUpTheTree() {
    assertThat(
            run.numbers(
                """
        with parts as (
          select method, confidence, parent as book, var_contribution as v, es_contribution as e from {contributions}
          union all select method, confidence, book, var_contribution, es_contribution from {trade_contributions})
        select var_contribution - sum(v), es_contribution - sum(e) from {contributions} join parts using (method, confidence, book)
        group by method, confidence, book, var_contribution, es_contribution"""))
        .containsExactly(new double[2 * 6 * 14], within(1e-7));
    assertThat(
            run.numbers(
                "select var - var_contribution, es - es_contribution, var - incremental_var from {risk} r join {contributions} using (method, confidence, book) where r.level = 0"))
        .containsExactly(new double[3 * 6], within(1e-7));
  }

  @Test
  void eachMethodFillsOnlyItsOwnColumns() {
    assertThat(
            run.texts(
                "select distinct method, scenarios, var_std_error > 0, es_std_error > 0, undiversified_var >= var - 1e-9 from {risk} order by method"))
        .containsExactly(
            "historical 500 null null null",
            "monte-carlo 17000 true true null",
            "parametric null null null true");
  }

  @Test
  void laterRunsLeaveEarlierOnesWhole() throws IOException {
    Path root = work.path("lake");
    Outcome lake = Workspace.varInto(root, Workspace.SAMPLE, QUICK).succeeded();
    Map<Path, byte[]> first = Workspace.contentsOf(root);
    assertThat(first.keySet())
        .allMatch(
            file ->
                file.toString()
                    .matches(
                        ".*/as_of=2025-12-31/run_id=\\d{8}T\\d{6}Z-[0-9a-f]{6}/(part-.*\\.parquet|run\\.conf|report\\.html)|.*/views/\\w+\\.sql"));
    assertThat(lake.number("select count(*) from {pnl}")).isZero();

    List<String> positions = Files.readAllLines(Workspace.PROJECT.resolve("data/positions.csv"));
    work.write(
        "fewer.csv",
        positions.stream().filter(line -> !line.contains(",Rates/")).toArray(String[]::new));
    Stream.of("name=whole", "positions=" + work.path("fewer.csv"))
        .parallel()
        .forEach(
            assignment -> Workspace.varInto(root, Workspace.SAMPLE, QUICK, assignment).succeeded());

    assertThat(Workspace.contentsOf(root)).containsAllEntriesOf(first);
    assertThat(
            lake.numbers(
                "select count(*) from {risk} join {runs} using (run_id) group by run_id order by 1"))
        .containsExactly(2 * 11, 2 * 14, 2 * 14);
    assertThat(lake.number("select count(distinct positions_fingerprint) from {runs}"))
        .isEqualTo(2);
    assertThat(root.resolve("_staging")).isEmptyDirectory();
  }

  @ParameterizedTest
  @ValueSource(strings = {"contributions", "reports", "runs"})
  void aCommitThatFailsPartWayLeavesNothing(String blocked) {
    Path root = work.path("blocked-" + blocked);
    Workspace.varInto(root, Workspace.SAMPLE, QUICK, "as-of=2025-12-30").succeeded();
    new Workspace(root).write(blocked + "/as_of=2025-12-31", "a file where the folder belongs");
    Map<Path, byte[]> before = Workspace.contentsOf(root);
    Outcome failed = Workspace.varInto(root, Workspace.SAMPLE, QUICK);
    assertThat(failed.status()).isEqualTo(1);
    assertThat(failed.err()).contains("Cannot commit").doesNotContain("\tat ");
    assertThat(Workspace.contentsOf(root)).containsExactlyInAnyOrderEntriesOf(before);
  }
}
