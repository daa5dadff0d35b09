package io.tailgrid.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Results of format version 1, which every later release must read. Their files are never written
 * again.
 */
class StoredFormatTest {
  private static final Path STORED = Workspace.PROJECT.resolve("jobs/src/test/formats/1");

  private static Path copy;
  private static Outcome run;

  @BeforeAll
  static void addARun(@TempDir Path folder) throws IOException {
    copy = folder;
    for (Path file : Workspace.filesUnder(STORED)) {
      Path target = copy.resolve(STORED.relativize(file));
      Files.createDirectories(target.getParent());
      Files.copy(file, target);
    }
    run =
        Workspace.varInto(copy.resolve("out"), copy.resolve("nightly.conf"), "as-of=2020-01-30")
            .succeeded();
  }

  static Stream<String> tables() {
    return Workspace.filesUnder(STORED.resolve("out")).stream()
        .filter(file -> file.toString().endsWith(".parquet"))
        .map(file -> STORED.relativize(file).getName(1).toString())
        .distinct();
  }

  @ParameterizedTest
  @MethodSource("tables")
  void everyStoredCellIsInTheViews(String table) {
    String stored =
        "read_parquet("
            + Duck.literal(STORED.resolve("out/" + table) + "/*/*/*.parquet")
            + ", union_by_name = true)";
    String columns =
        Duck.rows("describe from " + stored).stream()
            .map(column -> "\"" + column.get(0) + "\"")
            .collect(Collectors.joining(", "));
    assertThat(
            run.onViews(
                "select count(*) from (select "
                    + columns
                    + " from "
                    + stored
                    + " except all select "
                    + columns
                    + " from "
                    + table
                    + ")"))
        .containsExactly("0");
    assertThat(
            Workspace.run(
                        run.root(),
                        "query",
                        "--set",
                        "output=" + STORED.resolve("out"),
                        "--format",
                        "json",
                        "select * from " + table)
                    .succeeded()
                    .out()
                    .lines()
                    .count()
                - 2)
        .isEqualTo(Duck.rows("from " + stored).size());
  }

  @ParameterizedTest
  @ValueSource(strings = {"2020-01-28", "2020-01-29"})
  void aStoredRunIsRepeatedAndExplainsAChange(String date, @TempDir Path folder) {
    String stored = " from {runs} where job = 'var' and as_of = '" + date + "'";
    String id = run.texts("select run_id" + stored).get(0);
    Outcome repeat =
        Workspace.varInto(
                folder,
                copy.resolve("out/reports/as_of=" + date + "/run_id=" + id + "/run.conf"),
                "attribution.since=" + id,
                "attribution.lake=" + run.root())
            .succeeded();
    assertThat(repeat.err()).doesNotContain("Warning");
    double[] parts =
        repeat.numbers("select from_positions, from_levels, from_scenarios from {attribution}");
    assertThat(parts).isNotEmpty().containsExactly(new double[parts.length], within(1e-9));
  }
}
