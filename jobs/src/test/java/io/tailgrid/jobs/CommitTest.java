package io.tailgrid.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A run that is cut off at each step of its writing, on a store whose rename is not atomic. */
class CommitTest {
  /** Files of one run: its tables, run.conf and the report. */
  private static final int FILES_A_RUN = 19;

  private static final int VIEW_FILES = 2;

  private Workspace work;
  private Path root;

  @BeforeEach
  void open(@TempDir Path folder) {
    work =
        new Workspace(folder)
            .market("S", List.of("10", "11", "13"))
            .write(
                "positions.csv",
                "trade_id,book,type,quantity,currency,underlying",
                "1,A,equity,1,USD,S")
            .write(
                "run.conf",
                "market = market.csv, positions = positions.csv, methods = parametric, window = 2");
    root = folder.resolve("lake");
  }

  @AfterEach
  void recover() {
    ObjectStore.recover();
  }

  @ParameterizedTest
  @EnumSource(ObjectStore.Fault.class)
  void noStepLeavesAPartialRunOrHarmsAnEarlierOne(ObjectStore.Fault fault) {
    Outcome lake = job("var").succeeded();
    // Only the first run writes the views.
    ObjectStore.recover();
    job("var").succeeded();
    int steps = ObjectStore.recover();
    assertThat(steps).isGreaterThan(3 * FILES_A_RUN);
    for (int step = 1; step <= steps; step++) {
      Map<Path, byte[]> before = Workspace.contentsOf(root);
      ObjectStore.failAt(step, fault);
      Outcome run = job("var");
      ObjectStore.recover();

      assertThat(Workspace.contentsOf(root)).containsAllEntriesOf(before);
      List<String> committed = lake.texts("select run_id from {runs}");
      assertThat(committed)
          .allSatisfy(
              id ->
                  assertThat(Workspace.filesUnder(root))
                      .filteredOn(file -> file.toString().contains("run_id=" + id))
                      .hasSize(FILES_A_RUN));
      if (run.status() == 0) {
        assertThat(committed).hasSize(before.size() / FILES_A_RUN + 1);
      } else if (fault != ObjectStore.Fault.KILLED) {
        assertThat(Workspace.contentsOf(root))
            .as("a failure at step %d cleans up", step)
            .hasSameSizeAs(before);
      }

      List<String> unfinished =
          job("clean").succeeded().out().lines().map(line -> line.split(" ", -1)[0]).toList();
      if (!unfinished.isEmpty()) {
        job("clean", "clean.remove=" + String.join(",", unfinished)).succeeded();
      }
      assertThat(Workspace.contentsOf(root))
          .containsAllEntriesOf(before)
          .hasSize(FILES_A_RUN * committed.size() + VIEW_FILES);
    }
    double runs = lake.number("select count(*) from {runs}");
    assertThat(job("var").succeeded().number("select count(distinct run_id) from {risk}"))
        .isEqualTo(runs + 1);
  }

  @Test
  void aFullDiskUnderTheExecutorsIsReportedAndCleanedUp() {
    ObjectStore.failAt(2, ObjectStore.Fault.FULL);
    Outcome run = job("var", "methods=historical", "confidence=0.5");
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err())
        .contains("writing pnl and scenarios", "No space left on device")
        .doesNotContain("\tat ");
    assertThat(root.resolve("_staging")).isEmptyDirectory();
  }

  @Test
  void twoRunsMayCommitInStep() {
    ObjectStore.renameInStep(2);
    CompletableFuture<Outcome> other =
        CompletableFuture.supplyAsync(
            () -> job("var", "name=other"), task -> new Thread(task).start());
    Outcome lake = job("var").succeeded();
    other.join().succeeded();
    assertThat(
            lake.texts(
                "select name, count(*) from {runs} join {risk} using (run_id) group by name order by name"))
        .containsExactly("other 4", "run 4");
    assertThat(Workspace.filesUnder(root)).hasSize(2 * FILES_A_RUN + VIEW_FILES);
  }

  @Test
  void cleanRemovesNoCommittedRunAndNothingElse() {
    String id = job("var").succeeded().texts("select run_id from {runs}").get(0);
    work.write("lake/theirs/as_of=2020-01-03/run_id=7/part.parquet", "");
    assertThat(job("clean").succeeded().out()).isEmpty();
    assertThat(job("clean", "clean.remove=" + id + ",7,..").err())
        .contains("Found 3 problems", "is no unfinished run");
    assertThat(Workspace.filesUnder(root)).hasSize(FILES_A_RUN + VIEW_FILES + 1);
  }

  private Outcome job(String name, String... assignments) {
    List<String> args =
        new ArrayList<>(
            List.of(
                name,
                "--config",
                work.path("run.conf").toString(),
                "--set",
                "output=store:" + root));
    Arrays.stream(assignments).forEach(assignment -> args.addAll(List.of("--set", assignment)));
    return Workspace.run(root, args.toArray(String[]::new));
  }
}
