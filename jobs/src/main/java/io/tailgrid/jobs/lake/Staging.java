package io.tailgrid.jobs.lake;

import io.tailgrid.jobs.files.Storage;
import java.io.IOException;
import java.io.Serializable;
import java.net.URI;
import java.util.UUID;
import org.apache.hadoop.fs.Path;

/** A run's own folder under {@code _staging}, in which the driver and the executors write. */
public final class Staging implements Serializable {
  private final Storage storage;
  private final URI folder;

  /**
   * A complete file, waiting for the commit.
   *
   * @param table the folder under the output root that it belongs in
   * @param name what it will be called there
   * @param stagedName what it is called now, which no other attempt at it shares
   */
  public record StagedFile(String table, String name, String stagedName) implements Serializable {}

  Staging(Storage storage, Path folder) {
    this.storage = storage;
    this.folder = folder.toUri();
  }

  /** The part tells a table's files apart. A task that is retried writes a file of its own. */
  public <R> StagedFile write(TableSchema<R> schema, String part, ParquetFile.Rows<R> rows) {
    StagedFile file = newFile(schema.name(), "part-" + part + ".parquet");
    ParquetFile.write(storage, pathOf(file), schema, rows);
    return file;
  }

  StagedFile writeText(String table, String name, String text) throws IOException {
    StagedFile file = newFile(table, name);
    storage.writeText(pathOf(file), text);
    return file;
  }

  /** Without the ending, so that no glob for Parquet files meets one that is half written. */
  private static StagedFile newFile(String table, String name) {
    return new StagedFile(table, name, table + "-" + UUID.randomUUID() + ".tmp");
  }

  Path folder() {
    return new Path(folder);
  }

  Path pathOf(StagedFile file) {
    return new Path(folder(), file.stagedName());
  }
}
