package io.tailgrid.jobs.lake;

import io.tailgrid.engine.check.BadInputException;
import io.tailgrid.engine.market.DailyValues;
import io.tailgrid.jobs.files.Locations;
import io.tailgrid.jobs.files.Storage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Paths;
import java.nio.file.StandardCopyOption;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.parquet.schema.MessageType;
import org.slf4j.LoggerFactory;

/**
 * A long Parquet history that grows by one rename, so that a failure leaves it as it was. A folder
 * gains a file; a history that is a single file is replaced.
 */
public final class HistoryStore implements AutoCloseable {
  public static final TableSchema<Quote> SCHEMA =
      TableSchema.<Quote>named("market")
          .date("date", Quote::date)
          .text("factor", Quote::factor)
          .number("value", Quote::value);

  private final Storage storage;
  private final Path location;
  private final boolean isOneFile;
  private final List<Stamp> found;

  /** Hidden and without the ending, so that no reader meets it. */
  private final Path staged;

  private boolean hasMadeFolder;

  /** A row of the history. */
  public record Quote(LocalDate date, String factor, double value) {}

  /** Enough to tell that a file has changed. */
  private record Stamp(Path path, long length, long modified) {}

  public HistoryStore(Storage storage, Path location) {
    this.storage = storage;
    this.location = location;
    try {
      FileSystem system = storage.fileSystem(location);
      this.isOneFile =
          system.exists(location)
              ? system.getFileStatus(location).isFile()
              : location.getName().endsWith(".parquet");
      this.found = stamps();
      for (Stamp file : found) {
        checkColumns(file.path());
      }
    } catch (IOException e) {
      throw refusal("cannot be read: " + e.getMessage() + ". Check the path and its permissions.");
    }
    if (isOneFile && !isEmpty() && !Locations.isLocal(location)) {
      throw refusal("is a file on a store that cannot replace it in one step. Set it to a folder.");
    }
    this.staged = new Path(folder(), "." + UUID.randomUUID() + ".tmp");
  }

  private Path folder() {
    return isOneFile ? location.getParent() : location;
  }

  private List<Stamp> stamps() throws IOException {
    FileSystem system = storage.fileSystem(location);
    return Arrays.stream(system.exists(location) ? system.listStatus(location) : new FileStatus[0])
        .filter(file -> isOneFile || !file.getPath().getName().matches("[._][^=]*"))
        .sorted()
        .map(file -> new Stamp(file.getPath(), file.getLen(), file.getModificationTime()))
        .toList();
  }

  /** A file of other columns or types beside these would spoil the table for its other readers. */
  private void checkColumns(Path file) {
    Set<String> columns;
    try (ParquetFileReader reader =
        ParquetFileReader.open(HadoopInputFile.fromPath(file, storage.configuration()))) {
      columns = columnsOf(reader.getFileMetaData().getSchema());
    } catch (IOException | RuntimeException e) {
      columns = Set.of();
    }
    if (!columns.equals(columnsOf(SCHEMA.messageType()))) {
      throw refusal(
          "holds "
              + file.getName()
              + ", which is not a whole Parquet file of just a date, a factor and a value, as date, text and double."
              + " Set it to a new folder, and list any old history in market.");
    }
  }

  private static Set<String> columnsOf(MessageType schema) {
    return schema.getFields().stream()
        .map(
            column ->
                column.getName()
                    + " "
                    + column.asPrimitiveType().getPrimitiveTypeName()
                    + " "
                    + column.getLogicalTypeAnnotation())
        .collect(Collectors.toSet());
  }

  private BadInputException refusal(String fault) {
    return new BadInputException("import.to " + Locations.display(location) + " " + fault);
  }

  public boolean isEmpty() {
    return found.isEmpty();
  }

  /** The maps are by factor, and have no date in common. */
  public void stage(Map<String, DailyValues> held, Map<String, DailyValues> added) {
    Map<String, DailyValues> written = new TreeMap<>(added);
    if (isOneFile) {
      held.forEach((factor, values) -> written.merge(factor, values, DailyValues::filledFrom));
    }
    try {
      FileSystem system = storage.fileSystem(location);
      hasMadeFolder = !system.exists(folder());
      RunOutput.makeFolder(system, folder());
    } catch (IOException e) {
      throw refusal(
          "cannot be written to: "
              + e.getMessage()
              + ". Set it to a folder that you may write in.");
    }
    ParquetFile.write(
        storage,
        staged,
        SCHEMA,
        sink ->
            written.forEach(
                (factor, values) ->
                    IntStream.range(0, values.size())
                        .forEach(
                            i -> sink.accept(new Quote(values.date(i), factor, values.value(i))))));
  }

  /** Two imports at once name the same file, so that only one of them can add it. */
  public void publish() throws IOException {
    if (!stamps().equals(found)) {
      throw new IOException(
          Locations.display(location) + " has changed since this import read it. Run it again");
    }
    Path target = isOneFile ? location : nextPart();
    if (Locations.isLocal(location)) {
      // Hadoop's local rename replaces a file without a word, or copies where it cannot move.
      java.nio.file.Path from = Paths.get(staged.toUri().getPath());
      java.nio.file.Path to = Paths.get(target.toUri().getPath());
      if (isOneFile && !isEmpty()) {
        Files.deleteIfExists(to.resolveSibling("." + to.getFileName() + ".crc"));
        Files.move(from, to.toRealPath(), StandardCopyOption.ATOMIC_MOVE);
      } else {
        Files.move(from, to);
      }
    } else if (!storage.fileSystem(location).rename(staged, target)) {
      throw new IOException(
          Locations.display(staged) + " cannot be moved to " + Locations.display(target));
    }
    hasMadeFolder = false;
  }

  private Path nextPart() {
    Set<String> taken =
        found.stream().map(file -> file.path().getName()).collect(Collectors.toSet());
    return IntStream.iterate(found.size(), number -> number + 1)
        .mapToObj(number -> String.format(Locale.ROOT, "part-%05d.parquet", number))
        .filter(name -> !taken.contains(name))
        .map(name -> new Path(location, name))
        .findFirst()
        .orElseThrow();
  }

  @Override
  public void close() {
    try {
      FileSystem system = storage.fileSystem(location);
      system.delete(staged, false);
      if (hasMadeFolder && system.exists(folder())) {
        system.delete(folder(), false);
      }
    } catch (IOException e) {
      LoggerFactory.getLogger(HistoryStore.class)
          .warn("{} is left behind, and may be removed", staged, e);
    }
  }
}
