package io.tailgrid.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.TimeZone;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Nothing but the inputs and the settings decides a result. */
class SameBitsTest {
  /** Enough for a pilot, and not a whole number of blocks. */
  private static final String SCENARIOS = "monte-carlo.scenarios=20001";

  private static Workspace work;
  private static Outcome reference;

  @BeforeAll
  static void runTheSample(@TempDir Path folder) {
    work = new Workspace(folder);
    reference =
        work.varOn(Workspace.SAMPLE, SCENARIOS, "grid.partitions=1", "grid.kernel=vector")
            .succeeded();
  }

  @ParameterizedTest
  @CsvSource({"3, scalar", "8, vector"})
  void norThePartitionsNorTheKernel(int partitions, String kernel) {
    Outcome run =
        work.varOn(
                Workspace.SAMPLE,
                SCENARIOS,
                "grid.partitions=" + partitions,
                "grid.kernel=" + kernel)
            .succeeded();
    assertThat(run.digest()).isEqualTo(reference.digest());
    assertThat(run.texts("select kernel from {runs}")).containsExactly(kernel);
  }

  @Test
  void norTheOrderOfRowsNorTheShapeOfTheHistory() throws IOException {
    work.writeShuffledSample();
    Duck.execute(
        "copy (from (unpivot "
            + Duck.literal(Workspace.PROJECT.resolve("data/market.parquet"))
            + " on columns(* exclude (date)) into name factor value value) order by hash(value)) to "
            + Duck.literal(work.path("long.csv")));
    Outcome run =
        work.varOn(
                Workspace.SAMPLE,
                SCENARIOS,
                "market=" + work.path("long.csv"),
                "positions=" + work.path("positions.csv"),
                "factors=" + work.path("factors.csv"))
            .succeeded();
    assertThat(run.digest()).isEqualTo(reference.digest());
    String fingerprints = "select columns('fingerprint') from {runs}";
    assertThat(run.texts(fingerprints)).isEqualTo(reference.texts(fingerprints));
  }

  @ParameterizedTest
  @CsvSource({"de-DE, America/New_York", "tr-TR, Asia/Tokyo", "fa-IR, Asia/Tehran"})
  void norTheLocaleNorTheTimeZone(String language, String zone) {
    Locale locale = Locale.getDefault();
    TimeZone timeZone = TimeZone.getDefault();
    Outcome run;
    try {
      Locale.setDefault(Locale.forLanguageTag(language));
      TimeZone.setDefault(TimeZone.getTimeZone(zone));
      run = work.varOn(Workspace.SAMPLE, SCENARIOS).succeeded();
    } finally {
      Locale.setDefault(locale);
      TimeZone.setDefault(timeZone);
    }
    assertThat(run.digest()).isEqualTo(reference.digest());
    assertThat(run.out().replaceAll("(Run|Its report) .*", ""))
        .isEqualTo(reference.out().replaceAll("(Run|Its report) .*", ""));
    assertThat(run.out() + Workspace.filesUnder(run.root())).matches("\\p{ASCII}*");
  }

  @Test
  void runConfRepeatsTheRun() {
    Path settings = reference.settings();
    assertThat(settings)
        .content()
        .contains("name = \"sample-adhoc\"", "max-gap = 10", "as-of = \"2025-12-31\"");
    assertThat(work.varOn(settings).succeeded().digest()).isEqualTo(reference.digest());
  }

  @Test
  void theSeedDoes() {
    assertThat(work.varOn(Workspace.SAMPLE, SCENARIOS, "monte-carlo.seed=2").succeeded().digest())
        .isNotEqualTo(reference.digest());
  }
}
