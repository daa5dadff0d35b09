package io.tailgrid.jobs.lake;

import io.tailgrid.engine.check.BadInputException;
import io.tailgrid.jobs.files.Locations;
import io.tailgrid.jobs.files.Storage;
import io.tailgrid.jobs.grid.Failures;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.security.SecureRandom;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.apache.hadoop.fs.FSError;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.util.ShutdownHookManager;
import org.slf4j.LoggerFactory;

/**
 * One run's results, from staging to commit.
 *
 * <p>Files are moved into their tables one by one, each complete, and the row in {@code runs} last.
 * Closing without a commit takes away whatever the run wrote, and touches nothing else.
 */
public final class RunOutput implements AutoCloseable {
  static final String STAGING = "_staging";
  static final String REPORTS = "reports";
  static final String SETTINGS = "run.conf";
  private static final String REPORT = "report.html";

  private static final DateTimeFormatter STAMP =
      DateTimeFormatter.ofPattern("uuuuMMdd'T'HHmmss'Z'", Locale.ROOT).withZone(ZoneOffset.UTC);
  private static final SecureRandom RANDOM = new SecureRandom();
  private static final String ONLY_PART = "00000";

  private final FileSystem system;
  private final Path root;
  private final Commits lake;
  private final String runId;
  private final String partition;
  private final Staging staging;
  private final List<Staging.StagedFile> staged = new ArrayList<>();

  /** The run's folders under the tables, the newest first. */
  private final Deque<Path> published = new ArrayDeque<>();

  /**
   * Cleans up when the JVM is told to stop: after Spark's tasks end, and before file systems close.
   */
  private final Runnable onShutdown = this::cleanUp;

  private boolean committed;

  /**
   * Makes the staging folder, so that an output that cannot be written is found before the work.
   */
  public RunOutput(Storage storage, Path root, LocalDate asOf, Instant startedAt) {
    this.root = root;
    this.runId = STAMP.format(startedAt) + "-" + HexFormat.of().toHexDigits(RANDOM.nextInt(), 6);
    this.partition = partitionOf(asOf, runId);
    this.lake = new Commits(storage, root);
    this.staging = new Staging(storage, new Path(root, STAGING + "/" + runId));
    try {
      system = storage.fileSystem(root);
      makeFolder(system, staging.folder());
    } catch (IOException e) {
      throw unwritable(root, e);
    }
    ShutdownHookManager.get().addShutdownHook(onShutdown, FileSystem.SHUTDOWN_HOOK_PRIORITY + 1);
  }

  private static BadInputException unwritable(Path root, IOException cause) {
    return new BadInputException(
        "output "
            + Locations.display(root)
            + " cannot be written to: "
            + cause.getMessage()
            + ". Set output to a folder that you may write in.");
  }

  /** As far as can be told without writing. */
  public static void checkPlace(Storage storage, Path root) {
    try {
      FileSystem system = storage.fileSystem(root);
      Path nearest = root;
      while (!nearest.isRoot() && !system.exists(nearest)) {
        nearest = nearest.getParent();
      }
      if (!system.getFileStatus(nearest).isDirectory()
          || (Locations.isLocal(nearest) && !new File(nearest.toUri().getPath()).canWrite())) {
        throw new IOException(Locations.display(nearest) + " is a file, or is read-only");
      }
    } catch (IOException e) {
      throw unwritable(root, e);
    }
  }

  static String partitionOf(LocalDate asOf, String runId) {
    return "as_of=" + asOf + "/run_id=" + runId;
  }

  /** Where the report is, once it is committed. */
  public String report() {
    return Locations.display(new Path(folderOf(REPORTS), REPORT));
  }

  public String runId() {
    return runId;
  }

  /** Where a table's files of this run are, once it is committed. */
  public Path folderOf(String table) {
    return new Path(root, table + "/" + partition);
  }

  /** A sentence for the terminal, once it is committed. */
  public String receipt() {
    return "Run " + runId + " is written to " + Locations.display(folderOf("<table>"));
  }

  /** For executors to write in. Their files count once they are received. */
  Staging staging() {
    return staging;
  }

  void receive(Staging.Delivery delivery) {
    staged.add(staging.receive(delivery));
  }

  public <R> void write(TableSchema<R> schema, ParquetFile.Rows<R> rows) {
    staged.add(staging.write(schema, ONLY_PART, rows));
  }

  /** Gives a table with no file an empty one, so that a glob over it always reads. */
  public <R> void writeIfMissing(TableSchema<R> schema) {
    if (staged.stream().noneMatch(file -> file.table().equals(schema.name()))) {
      write(schema, sink -> {});
    }
  }

  /** A change outside the output root, which cannot be taken back. */
  @FunctionalInterface
  public interface LastStep {
    void take() throws IOException;
  }

  /**
   * The texts are those of {@code run.conf} and the report. If the last step fails, the run is
   * withdrawn.
   */
  public synchronized void commit(RunRecord run, String settings, String report, LastStep last) {
    try {
      write(RunRecord.DATA_QUALITY, run.findings()::forEach);
      staged.add(staging.writeText(REPORTS, SETTINGS, settings));
      staged.add(staging.writeText(REPORTS, REPORT, report));
      write(RunRecord.RUNS, sink -> sink.accept(run));
      for (Staging.StagedFile file : staged) {
        publish(file);
      }
      last.take();
      committed = true;
    } catch (IOException e) {
      throw new UncheckedIOException(
          "Cannot commit the results under " + Locations.display(root), e);
    }
  }

  /**
   * After the commit, which stands whatever becomes of this. Gives what went wrong, if anything.
   */
  public Optional<String> refreshViews() {
    try {
      ViewFiles.refresh(lake, staging.folder());
      return Optional.empty();
    } catch (IOException | UncheckedIOException | FSError e) {
      return Optional.of(
          "The files under "
              + Locations.display(new Path(root, "views"))
              + " may be out of date: "
              + Failures.reason(e)
              + ". The next run writes them again.");
    }
  }

  private void publish(Staging.StagedFile file) throws IOException {
    Path folder = folderOf(file.table());
    if (!published.contains(folder)) {
      if (system.exists(folder)) {
        throw new IOException(Locations.display(folder) + " belongs to another run");
      }
      published.push(folder);
      makeFolder(system, folder);
    }
    Path source = staging.pathOf(file);
    if (!system.exists(source)) {
      throw new IOException(
          Locations.display(source)
              + " is missing: it was removed, or the executors do not share this disk");
    }
    if (!system.rename(source, new Path(folder, file.name()))) {
      throw new IOException(
          Locations.display(source) + " cannot be moved to " + Locations.display(folder));
    }
  }

  static void makeFolder(FileSystem system, Path folder) throws IOException {
    if (!system.mkdirs(folder)) {
      throw new IOException("the folder " + Locations.display(folder) + " cannot be made");
    }
  }

  static void delete(FileSystem system, Path folder) throws IOException {
    if (!system.delete(folder, true) && system.exists(folder)) {
      throw new IOException(Locations.display(folder) + " cannot be removed");
    }
  }

  @Override
  public void close() {
    cleanUp();
    if (!ShutdownHookManager.get().isShutdownInProgress()) {
      ShutdownHookManager.get().removeShutdownHook(onShutdown);
    }
  }

  private synchronized void cleanUp() {
    try {
      // The row in runs goes first, so that a run never exists without its tables.
      for (Path folder : committed ? List.<Path>of() : published) {
        delete(system, folder);
      }
      delete(system, staging.folder());
    } catch (IOException e) {
      LoggerFactory.getLogger(RunOutput.class)
          .warn("Run {} left files behind, which the clean job removes", runId, e);
    }
  }
}
