package io.tailgrid.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.tailgrid.engine.check.Words;
import io.tailgrid.jobs.lake.Catalog;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The files under {@code views} in both engines, and the {@code query} job. */
class ViewsTest {
  private static final String FORMULA = "=HYPERLINK(\"x\"),سهام;@a";

  private static Workspace work;
  private static Outcome lake;
  private static SparkSession spark;

  /**
   * Two runs of one name on one date, one on the day before, another's, and one that was killed.
   */
  @BeforeAll
  static void fill(@TempDir Path folder) throws IOException {
    work =
        new Workspace(folder)
            .market("S", List.of("10", "11", "13", "12"))
            .write(
                "run.conf",
                "market = market.csv, positions = positions.csv, methods = parametric, confidence = 0.99, window = 2");
    Path root = work.path("it's [a] $lake; {b}/name=x");
    List<String> runs =
        List.of("name=run", "name=run", "as-of=2020-01-03", "name=other", "name=run");
    for (int run = 0; run < runs.size(); run++) {
      work.write(
          "positions.csv",
          Markets.SHARES,
          "1,\"" + FORMULA.replace("\"", "\"\"") + "\",equity," + (run + 1) + ",USD,S");
      lake = Workspace.varInto(root, work.path("run.conf"), runs.get(run)).succeeded();
    }
    Files.delete(
        root.resolve("runs")
            .resolve(root.resolve("reports").relativize(lake.report().getParent()))
            .resolve("part-00000.parquet"));
    spark = Workspace.spark().newSession();
    Arrays.stream(Files.readString(root.resolve("views/spark.sql")).split(";", -1))
        .filter(statement -> !statement.isBlank())
        .forEach(spark::sql);
  }

  private static List<String> inSpark(String sql) {
    return spark.sql(sql).collectAsList().stream().map(row -> row.mkString(" ")).toList();
  }

  private static Outcome query(String... args) {
    return Workspace.run(
        lake.root(),
        Stream.concat(Stream.of("query", "--set", "output=" + lake.root()), Arrays.stream(args))
            .toArray(String[]::new));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      valuations        | other 2020-01-04 48.0,run 2020-01-03 39.0,run 2020-01-04 12.0,run 2020-01-04 24.0
      latest_valuations | other 2020-01-04 48.0,run 2020-01-03 39.0,run 2020-01-04 24.0
      """)
  void bothEnginesSeeOnlyCommittedRuns(String view, String rows) {
    String sql = "select name, as_of, market_value from " + view + " order by 1, 2, 3";
    assertThat(lake.onViews(sql)).containsExactly(rows.split(",", -1));
    assertThat(inSpark(sql)).containsExactly(rows.split(",", -1));
  }

  @Test
  void everyTableHasBothViewsWithTheSameColumnsWrittenOrNot() {
    List<String> views =
        Catalog.TABLES.stream()
            .flatMap(table -> Stream.of(table.name(), "latest_" + table.name()))
            .sorted()
            .toList();
    assertThat(
            lake.onViews(
                "select table_name, string_agg(column_name, ',' order by ordinal_position) from information_schema.columns where table_name not like 'files_of%' group by 1 order by 1"))
        .isEqualTo(
            views.stream()
                .map(view -> view + " " + String.join(",", spark.table(view).columns()))
                .toList())
        .allMatch(view -> view.matches("\\w+ name,.*,as_of,run_id"));
    String counts =
        "select count(*) from latest_stress union all select count(*) from volatility_models";
    assertThat(lake.onViews(counts)).containsExactly("0", "0").isEqualTo(inSpark(counts));
  }

  @Test
  void aJobsFirstRunFillsItsViews() {
    Outcome first = work.varOn(work.path("run.conf")).succeeded();
    assertThat(first.onViews("select count(*) from capital")).containsExactly("0");
    Workspace.run(
            first.root(),
            "capital",
            "--config",
            work.path("run.conf").toString(),
            "--set",
            "output=" + first.root())
        .succeeded();
    assertThat(
            first.onViews(
                "select count(*) from latest_capital union all select count(*) from latest_risk"))
        .containsExactly("24", "2");
  }

  @Test
  void csvIsInertAndJsonIsExact() {
    String sql =
        "select book as `@b`, -var as v, as_of, array(1, 2) as l, null as n from latest_risk where name = 'other' and level = 1;";
    double expected =
        -Double.parseDouble(
            lake.onViews("select var from risk where name = 'other' and level = 1").get(0));
    List<String> csv = query("--format", "csv", sql).succeeded().out().lines().toList();
    assertThat(csv)
        .containsExactly(
            "'@b,v,as_of,l,n",
            "\"'=HYPERLINK(\"\"x\"\"),سهام;'@a\","
                + Words.exactly(expected)
                + ",2020-01-04,\"[1,2]\",");
    assertThat(query("--format", "excel-csv", sql).out()).startsWith("\uFEFF'@b,");
    JsonNode row = Browser.parse(query(sql, "--set", "query.format=json").succeeded().out()).get(0);
    assertThat(
            List.of(
                row.get("@b").textValue(),
                row.get("v").doubleValue(),
                row.at("/l/1").intValue(),
                row.get("n").isNull()))
        .isEqualTo(List.of(FORMULA, expected, 2, true));
    assertThat(query("--format", "json", "select * from stress").succeeded().out())
        .isEqualToIgnoringWhitespace("[]");
  }

  @Test
  void aTableSaysWhenItIsCutShort() {
    assertThat(
            query(
                    "select name, market_value from valuations order by 2",
                    "--set",
                    "query.table-rows=2")
                .succeeded()
                .out()
                .lines())
        .containsExactly(
            "  name   market_value",
            "  run              12",
            "  run              24",
            "",
            "These are only the first 2 rows. For all, use --format csv.");
    assertThat(query("--check", "select var from risk").succeeded().out())
        .contains("was not run", "var");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      select vr from risk | `var`
      select * from risks | risks
      select 1 / (level - level) from risk | Division by zero
      drop view risk | Results can only be read
      /* select */ insert overwrite files_of_risk select * from files_of_risk | Results can only be read
      with a as (select * from files_of_runs) insert into files_of_runs select * from a | Syntax error
      ' ' | There is no query
      """)
  void aBadQueryIsRefusedAndChangesNothing(String sql, String words) {
    List<Path> before = Workspace.filesUnder(lake.root());
    Outcome run = query(sql);
    assertThat(run.status()).as(run.err()).isEqualTo(2);
    assertThat(run.err()).contains(words).doesNotContain("\tat ");
    assertThat(run.out()).isEmpty();
    assertThat(Workspace.filesUnder(lake.root())).isEqualTo(before);
  }
}
