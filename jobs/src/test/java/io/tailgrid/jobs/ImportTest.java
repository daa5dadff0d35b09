package io.tailgrid.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tailgrid.engine.check.Problems;
import io.tailgrid.engine.market.DailyValues;
import io.tailgrid.engine.market.Series;
import io.tailgrid.jobs.files.Storage;
import io.tailgrid.jobs.lake.HistoryStore;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The {@code import} job, as DuckDB reads what it writes. */
class ImportTest {
  private Workspace work;
  private int runs;

  @BeforeEach
  void open(@TempDir Path folder) {
    work =
        new Workspace(folder).write("a.csv", "Datum;A;B", "13.01.2020;1,5;", "14.01.2020;1,6;20");
  }

  private Outcome importOf(String file, String history, String... more) {
    return Workspace.importInto(
        work.path("out" + ++runs),
        work.path(history),
        Stream.concat(Stream.of("market=" + work.path(file)), Arrays.stream(more))
            .toArray(String[]::new));
  }

  private List<String> rowsOf(String history) {
    String files = work.path(history) + (history.endsWith(".parquet") ? "" : "/*");
    return Duck.rows(
            "select concat_ws(' ', date, factor, value) from read_parquet("
                + Duck.literal(files)
                + ") order by 1")
        .stream()
        .map(row -> row.get(0).toString())
        .toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"lake/market", "lake/market.parquet"})
  void aHistoryGainsOnlyWhatIsNew(String history) {
    Outcome first = importOf("a.csv", history).succeeded();
    assertThat(first.out())
        .containsPattern("A +2 +2 +0 +2020-01-13 +1.5 +2020-01-14 +1.6 +1 day")
        .containsPattern("B +1 +1 +1 ");
    assertThat(first.texts("select job, as_of from {runs}")).containsExactly("import 2020-01-14");

    work.write("b.csv", "date,A,C", "2020-01-14,1.6,", "2020-01-15,1.7,3");
    assertThat(importOf("b.csv", history).succeeded().out())
        .contains("Read 3 values of 2 series, and added 2");
    assertThat(rowsOf(history))
        .containsExactly(
            "2020-01-13 A 1.5",
            "2020-01-14 A 1.6",
            "2020-01-14 B 20.0",
            "2020-01-15 A 1.7",
            "2020-01-15 C 3.0");

    Map<Path, byte[]> before = Workspace.contentsOf(work.path("lake"));
    assertThat(importOf("b.csv", history).succeeded().out()).contains("added 0");
    assertThat(Workspace.contentsOf(work.path("lake")))
        .usingRecursiveComparison()
        .isEqualTo(before);
  }

  @ParameterizedTest
  @ValueSource(strings = {"lake/market", "lake/market.parquet"})
  void aFailureLeavesTheHistoryAsItWas(String history) {
    importOf("a.csv", history).succeeded();
    Map<Path, byte[]> before = Workspace.contentsOf(work.path("lake"));

    work.write("b.csv", "date,A", "2020-01-14,1.61", "2020-01-15,1.7");
    importOf("b.csv", history)
        .refused(
            "A on 2020-01-14 is 1.61, which conflicts with the history's 1.6",
            "import.on-conflict");
    work.write("c.csv", "date,A", "2020-01-15,1.7", "2020-01-16,oops");
    importOf("c.csv", history).refused("c.csv line 3");
    // A file where the table of runs should be makes the commit fail, after the values are staged.
    work.write("blocked/runs", "");
    assertThat(
            Workspace.importInto(
                    work.path("blocked"),
                    work.path(history),
                    "market=" + work.path("c.csv"),
                    "as-of=2020-01-15")
                .status())
        .isEqualTo(1);
    assertThat(Workspace.contentsOf(work.path("lake")))
        .usingRecursiveComparison()
        .isEqualTo(before);

    Outcome kept = importOf("b.csv", history, "import.on-conflict=keep").succeeded();
    assertThat(kept.texts("select subject, date from {data_quality} where check_name = 'conflict'"))
        .containsExactly("A 2020-01-14");
    assertThat(rowsOf(history)).contains("2020-01-14 A 1.6", "2020-01-15 A 1.7").hasSize(4);
  }

  @Test
  void anImportThatAnotherOvertakesAddsNothing() {
    importOf("a.csv", "lake").succeeded();
    Series.Builder values = new Series.Builder();
    values.add(LocalDate.of(2020, 1, 15), 9);
    try (HistoryStore late =
        new HistoryStore(
            new Storage(new SparkConf()),
            new org.apache.hadoop.fs.Path(work.path("lake").toUri()))) {
      late.stage(Map.of(), Map.of("A", DailyValues.of("A", values.build(), new Problems())));
      work.write("b.csv", "date,A", "2020-01-15,1.7");
      importOf("b.csv", "lake").succeeded();
      assertThatThrownBy(late::publish)
          .hasMessageContaining("has changed since this import read it");
    }
    assertThat(Workspace.filesUnder(work.path("lake"))).hasSize(2);
  }

  @Test
  void whatIsNotAHistoryIsNeverWrittenTo() {
    Duck.execute(
        "copy (select date '2020-01-01' date, 1.0 A) to "
            + Duck.literal(work.path("wide.parquet")));
    importOf("a.csv", "wide.parquet")
        .refused("import.to", "wide.parquet, which is not", "a new folder");
    importOf("a.csv", "a.csv").refused("a.csv, which is not");
  }

  @Test
  void aChangeOfUnitSinceTheLastImportIsWarnedOf() {
    importOf("a.csv", "lake").succeeded();
    work.write("b.csv", "date,B", "2020-01-15,2001");
    assertThat(importOf("b.csv", "lake").succeeded().err())
        .contains("B moves from 20 to 2001 on 2020-01-15");
  }

  @Test
  void theImportedSampleGivesTheSameBits() {
    importOf(Workspace.PROJECT.resolve("data/market.parquet").toString(), "lake").succeeded();
    assertThat(
            work.varOn(Workspace.SAMPLE, "methods=historical", "market=" + work.path("lake"))
                .succeeded()
                .digest())
        .isEqualTo(work.varOn(Workspace.SAMPLE, "methods=historical").succeeded().digest());
  }

  @Test
  void runsAreNotRecordedInsideTheHistory() {
    Workspace.importInto(work.path("lake/out"), work.path("lake"), "market=" + work.path("a.csv"))
        .refused("Give the history a folder of its own");
  }
}
