package io.tailgrid.jobs.lake;

import io.tailgrid.engine.check.BadInputException;
import io.tailgrid.jobs.files.Locations;
import io.tailgrid.jobs.files.Storage;
import io.tailgrid.jobs.grid.Failures;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.convert.GroupRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.parquet.io.ColumnIOFactory;
import org.apache.parquet.io.RecordReader;
import org.apache.parquet.schema.MessageType;

/** Finds and reads the committed runs under an output root, on the driver. */
public record Commits(Storage storage, Path root) {
  private static final String DATE_PREFIX = "as_of=";
  private static final String RUN_PREFIX = "run_id=";

  /**
   * The latest date first, and within one the run that started last. Files are read only as the
   * stream is.
   */
  public Stream<Commit> upTo(LocalDate last) {
    return dates(RunRecord.RUNS).filter(date -> !date.isAfter(last)).flatMap(this::on);
  }

  /** The run that started last comes first. */
  public Stream<Commit> on(LocalDate date) {
    return runIds(RunRecord.RUNS, date)
        .flatMap(id -> commitOf(date, id).stream())
        .sorted(
            Comparator.comparingLong((Commit commit) -> commit.row().count("started_at"))
                .thenComparing(Commit::runId)
                .reversed());
  }

  public Optional<Commit> find(String runId) {
    return dates(RunRecord.RUNS)
        .flatMap(
            date ->
                runIds(RunRecord.RUNS, date)
                    .filter(runId::equals)
                    .flatMap(id -> commitOf(date, id).stream()))
        .findFirst();
  }

  /** Whether a committed run has written to it. The files of any other may vanish. */
  public boolean has(TableSchema<?> table) {
    return dates(table)
        .anyMatch(
            date ->
                runIds(table, date)
                    .anyMatch(
                        id ->
                            Stream.of(table, RunRecord.RUNS)
                                .allMatch(
                                    each ->
                                        filesIn(folderOf(each, date, id)).findAny().isPresent())));
  }

  /** A run that is being committed has a folder without a file yet. */
  private Optional<Commit> commitOf(LocalDate date, String runId) {
    List<StoredRow> rows = new ArrayList<>();
    read(folderOf(RunRecord.RUNS, date, runId), rows::add);
    return rows.stream().findFirst().map(row -> new Commit(this, date, runId, row));
  }

  private Path folderOf(TableSchema<?> table, LocalDate date, String runId) {
    return new Path(root, table.name() + "/" + RunOutput.partitionOf(date, runId));
  }

  private Stream<LocalDate> dates(TableSchema<?> table) {
    return valuesIn(new Path(root, table.name()), DATE_PREFIX)
        .filter(text -> text.matches("\\d{4}-\\d\\d-\\d\\d"))
        .map(LocalDate::parse)
        .sorted(Comparator.reverseOrder());
  }

  private Stream<String> runIds(TableSchema<?> table, LocalDate date) {
    return valuesIn(new Path(root, table.name() + "/" + DATE_PREFIX + date), RUN_PREFIX);
  }

  private Stream<String> valuesIn(Path folder, String prefix) {
    return list(folder)
        .filter(FileStatus::isDirectory)
        .map(found -> found.getPath().getName())
        .filter(name -> name.startsWith(prefix))
        .map(name -> name.substring(prefix.length()));
  }

  private Stream<Path> filesIn(Path folder) {
    return list(folder)
        .map(FileStatus::getPath)
        .filter(file -> file.getName().endsWith(".parquet"))
        .sorted();
  }

  private Stream<FileStatus> list(Path folder) {
    try {
      return Arrays.stream(storage.fileSystem(folder).listStatus(folder));
    } catch (FileNotFoundException absent) {
      return Stream.empty();
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot list " + Locations.display(folder), e);
    }
  }

  void read(Path folder, Consumer<StoredRow> rows) {
    for (Path file : filesIn(folder).toList()) {
      try (ParquetFileReader reader =
          ParquetFileReader.open(HadoopInputFile.fromPath(file, storage.configuration()))) {
        MessageType schema = reader.getFileMetaData().getSchema();
        for (PageReadStore pages = reader.readNextRowGroup();
            pages != null;
            pages = reader.readNextRowGroup()) {
          RecordReader<Group> records =
              new ColumnIOFactory()
                  .getColumnIO(schema)
                  .getRecordReader(pages, new GroupRecordConverter(schema));
          LongStream.range(0, pages.getRowCount())
              .forEach(row -> rows.accept(new StoredRow(records.read())));
        }
      } catch (IOException | RuntimeException e) {
        throw new BadInputException(
            Locations.display(file)
                + ", of an earlier run, cannot be read: "
                + Failures.reason(e)
                + ". Restore it, or remove that run's folder under runs.");
      }
    }
  }
}
