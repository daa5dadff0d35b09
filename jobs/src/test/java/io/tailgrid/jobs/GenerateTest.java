package io.tailgrid.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Synthetic banks. */
class GenerateTest {
  private static final Path DATA = Workspace.PROJECT.resolve("data");

  @TempDir Path folder;

  @Test
  void theSampleIsWhatItsLabelSays() throws IOException {
    Workspace work =
        new Workspace(folder)
            .write(
                "again.conf",
                Files.readAllLines(DATA.resolve("README.md")).stream()
                    .filter(line -> line.startsWith("    "))
                    .toArray(String[]::new));
    Workspace.run(
            folder,
            "generate",
            "--config",
            work.path("again.conf").toString(),
            "--set",
            "generate.to=" + folder)
        .succeeded();
    for (String name : List.of("positions.csv", "factors.csv", "run.conf", "README.md")) {
      assertThat(folder.resolve(name)).hasSameTextualContentAs(DATA.resolve(name));
    }
    assertThat(Duck.rows("from " + Duck.literal(folder.resolve("market.parquet"))))
        .isEqualTo(Duck.rows("from " + Duck.literal(DATA.resolve("market.parquet"))));
  }

  @Test
  void theSampleHasEveryTypeFatTailsAndACrisis() {
    assertThat(
            Duck.rows("select distinct type from " + Duck.literal(DATA.resolve("positions.csv"))))
        .hasSize(9);
    String returns =
        "(select date, ln(SYN_SHARE_001 / lag(SYN_SHARE_001) over (order by date)) as r from "
            + Duck.literal(DATA.resolve("market.parquet"))
            + ")";
    assertThat((Double) Duck.rows("select kurtosis(r) from " + returns).get(0).get(0))
        .isGreaterThan(2);
    assertThat(
            (Double)
                Duck.rows(
                        "select max(s) / median(s) from (select stddev(r) as s from "
                            + returns
                            + " group by date_trunc('month', date))")
                    .get(0)
                    .get(0))
        .isGreaterThan(1.8);
  }

  @ParameterizedTest
  @CsvSource({"1, 1, 1, 101", "2000, 40, 30, 300"})
  void aBankOfAnySizeRuns(int trades, int shares, int books, int days) {
    String size =
        "generate={trades="
            + trades
            + ", shares="
            + shares
            + ", books="
            + books
            + ", days="
            + days
            + "}";
    Workspace.run(
            folder,
            "generate",
            "--set",
            size,
            "--set",
            "output=" + folder,
            "--set",
            "as-of=2024-06-30")
        .succeeded();
    Outcome run =
        new Workspace(folder)
            .varOn(folder.resolve("generated/run.conf"), "monte-carlo.scenarios=1000")
            .succeeded();
    assertThat(run.numbers("select count(*), count(distinct book) from {valuations}"))
        .containsExactly(trades, books);
  }

  @Test
  void nothingIsOverwritten() {
    new Workspace(folder).write("positions.csv", "mine");
    Workspace.run(folder.resolve("none"), "generate", "--set", "generate.to=" + folder)
        .refused("positions.csv exists");
    assertThat(Workspace.filesUnder(folder))
        .singleElement()
        .satisfies(file -> assertThat(file).hasContent("mine"));
  }
}
