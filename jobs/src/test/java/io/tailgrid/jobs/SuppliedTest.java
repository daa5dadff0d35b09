package io.tailgrid.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A user's own scenarios, and those of an earlier run. */
class SuppliedTest {
  private static final String FIGURES = "select var, es, expected_pnl from {risk} where level = 0";

  private Workspace work;

  @BeforeEach
  void open(@TempDir Path folder) {
    work =
        new Workspace(folder)
            .market("A,B", List.of("10,20"))
            .write("factors.csv", "factor,type,shock", "A,equity,absolute", "B,equity,relative")
            .write("positions.csv", Markets.SHARES, "1,X,equity,1,USD,A", "2,Y,equity,5,USD,B");
  }

  private static List<String> resultsOf(Outcome run, String method) {
    return Stream.of(
            "book, confidence, var, es, expected_pnl, scenarios from {risk}",
            "book, confidence, var_contribution, es_contribution, incremental_var from {contributions}",
            "trade_id, confidence, var_contribution, es_contribution from {trade_contributions}",
            "rank, scenario, pnl from {tail_scenarios}",
            "count(*), sum(hash(scenario, weight, book, pnl)) from {pnl}",
            "count(*), sum(hash(scenario, weight, factor, shock)) from {scenarios}")
        .flatMap(
            query ->
                run
                    .texts("select " + query + " where method = '" + method + "' order by all")
                    .stream())
        .toList();
  }

  @ParameterizedTest
  @CsvSource({
    "historical, historical.weighting=age",
    "historical, historical.weighting=volatility horizon-days=10 horizon-scaling=sqrt-time quantile=linear",
    "monte-carlo, monte-carlo.scenarios=3001 monte-carlo.distribution=student-t",
    "monte-carlo, monte-carlo.scenarios=17001 monte-carlo.sampling=importance"
  })
  void aRunsOwnScenariosGiveItsBits(String method, String settings) {
    String shared = settings + " write-scenarios=true write-pnl=true ";
    Outcome first =
        work.varOn(
                Workspace.SAMPLE,
                (shared + "monte-carlo.seed=3 methods=historical," + method).split(" "))
            .succeeded();
    String replay =
        shared
            + "methods=supplied supplied.method="
            + method
            + " supplied.scenarios="
            + first.root().resolve("scenarios");
    assertThat(resultsOf(work.varOn(Workspace.SAMPLE, replay.split(" ")).succeeded(), "supplied"))
        .isEqualTo(resultsOf(first, method));
  }

  private Outcome supplied(String file, String... settings) {
    return work.var(
        "methods = supplied, confidence = 0.75, supplied.scenarios = \"" + file + "\"",
        String.join(", ", settings));
  }

  private Outcome fromQuery(String query, String... settings) {
    Duck.execute("copy (" + query + ") to " + Duck.literal(work.path("own.parquet")));
    return supplied("own.parquet", settings);
  }

  /** The losses are 15, 7, -4 and 7, with weights of 1, 2, 6 and 1 tenths. */
  @Test
  void numbersAndWeightsAreTheUsersOwn() {
    Outcome run =
        fromQuery(
                "from (values (20240301, 10, 0.03, -10, 'x'), (-4, 10, -0.1, -5, 'y'), (8, 60, 0, 4, 'z'), (7, 20, -0.05, -2, '')) t(\"Scenario\", weight, b, \"A\", note)",
                "write-pnl = true")
            .succeeded();
    assertThat(run.numbers(FIGURES))
        .containsExactly(new double[] {7, (1.5 + 0.15 * 7) / 0.25, -1.2}, within(1e-12));
    assertThat(run.texts("select scenario, weight from {pnl} where level = 0 order by 1"))
        .containsExactly("-4 0.1", "7 0.2", "8 0.6", "20240301 0.1");
    assertThat(
            run.numbers("select scenario from {tail_scenarios} where rank in (1, 4) order by rank"))
        .containsExactly(-4, 8);
    work.write(
        "own.csv",
        "scenario;weight;A;B",
        "7;2;-2;-5%",
        "-4;1;-5;-10%",
        "8;6;4;0",
        "20240301;1;-10;3%");
    assertThat(supplied("own.csv", "write-pnl = true").succeeded().digest())
        .isEqualTo(run.digest());
    supplied("own.csv", "quantile = linear")
        .refused("needs scenarios of equal weight, and those of own.csv differ");
  }

  @Test
  void neitherLayoutNorOrderNorPartitionsChangeABit() {
    String rows =
        "select 3 * i + 1 as scenario, 1 + i % 7 as weight, sin(i * i)::float as \"A\", cos(i * 7.1) / 20 as \"B\" from range(70001) t(i)";
    String settings = "confidence = [0.9, 0.999], by-risk-class = true";
    Outcome wide = fromQuery(rows, settings, "grid.partitions = 1").succeeded();
    assertThat(wide.numbers("select var from {risk_by_class} order by confidence, book"))
        .isEqualTo(wide.numbers("select var from {risk} order by confidence, book"));
    assertThat(wide.number("select var from {risk} where level = 0 and confidence = 0.999"))
        .isCloseTo(
            wide.number(
                "select -min(pnl) from (select \"A\" + 100 * \"B\" as pnl, sum(weight) over (order by pnl) / sum(weight) over () as reached from ("
                    + rows
                    + ")) where reached >= 0.001"),
            within(1e-12));
    Duck.execute(
        "copy (select *, 'mine' as method from (unpivot ("
            + rows
            + ") on \"A\", \"B\" into name factor value shock) order by hash(scenario, factor)) to "
            + Duck.literal(work.path("long"))
            + " (format parquet, partition_by (method, factor), row_group_size 5000)");
    Outcome shuffled =
        supplied("long", settings, "grid.partitions = 37, grid.kernel = scalar").succeeded();
    assertThat(shuffled.digest()).isEqualTo(wide.digest());
    String fingerprint = "select supplied_fingerprint from {runs}";
    assertThat(shuffled.texts(fingerprint)).isEqualTo(wide.texts(fingerprint));
    fromQuery(rows + " where i <> 5").succeeded();
    assertThat(work.varOn(wide.settings()).succeeded().err()).contains("supplied has changed");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      i as scenario, 0 as a                                | no column of shocks for B
      i as id, 0 as a, 0 as b                              | has no column scenario
      i % 7 as scenario, 0 as a, 0 as b                    | scenario 0 has more than one shock of A
      i / 2 as scenario, 0 as a, 0 as b                    | whose scenario is 0.5
      nullif(i, 3) as scenario, 0 as a, 0 as b             | whose scenario is empty
      'crash' as scenario, 0 as a, 0 as b                  | scenario "crash"
      i as scenario, nullif(i, 3) as a, 0 as b             | the shock of A in scenario 3 is empty
      i as scenario, 0 as a, 'inf'::double as b            | is Infinity
      i as scenario, 0 as a, 1e308 as b                    | not a finite number
      i as scenario, 0 as a, 0 as b, i - 1 as weight       | the weight in scenario 0 is -1
      i as scenario, 0 as a, 0 as b, 0 as weight           | the weights sum to 0
      i as scenario, 'A' as factor, 0 as shock             | has no shock of B
      i as scenario, 0 as a, 0 as b, chr(97 + (i % 2)::int) as method | holds the scenarios of "a" and "b". Set supplied.method
      distinct i % 3 as scenario, 0 as a, 0 as b           | is 3, but a confidence of 75% needs at least 4
      """)
  void aBadTableIsRefused(String columns, String words) {
    fromQuery("select " + columns + " from range(8) t(i)").refused(words);
  }

  @Test
  void badSettingsAreRefused() {
    String rows = "select i as scenario, 0 as a, 0 as b from range(8) t(i)";
    fromQuery(rows + " where false").refused("holds no scenarios");
    fromQuery(rows, "supplied.method = historical").refused("names no methods");
    work.var("methods = supplied").refused("supplied.scenarios is not set");
  }

  @Test
  void shocksInPercentAreWarnedOf() {
    assertThat(
            fromQuery("select i as scenario, 5 as a, i - 4 as b from range(8) t(i)")
                .succeeded()
                .texts("select subject from {data_quality}"))
        .containsExactly("B");
  }

  @Test
  void weightsUnderAnotherNameAreWarnedOf() {
    assertThat(
            fromQuery("select i as scenario, 0 as a, 0 as b, i as probability from range(8) t(i)")
                .succeeded()
                .err())
        .contains("\"probability\" is ignored");
  }

  /**
   * In one row group, which several tasks share, and sorted, so that the first ones are no sample.
   */
  @Test
  void aLongSortedTableIsReadInPartsAndSweptOnce() {
    Duck.execute(
        "copy (select i as scenario, i - 2200000 as a, 0 as b from range(2200000) t(i)) to "
            + Duck.literal(work.path("own.parquet"))
            + " (row_group_size 3000000)");
    Outcome run = supplied("own.parquet", "confidence = 0.99").succeeded();
    assertThat(run.numbers(FIGURES)).containsExactly(2_178_001, 2_189_000.5, -1_100_000.5);
    assertThat(run.err()).doesNotContain("scenarios again");
  }
}
