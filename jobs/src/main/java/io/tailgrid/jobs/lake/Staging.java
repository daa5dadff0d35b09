package io.tailgrid.jobs.lake;

import io.tailgrid.jobs.files.Locations;
import io.tailgrid.jobs.files.Storage;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.net.URI;
import java.util.UUID;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** A run's own folder under {@code _staging}, in which the driver and the executors write. */
final class Staging implements Serializable {
  private final Storage storage;
  private final URI folder;

  /**
   * A complete file, waiting for the commit.
   *
   * @param table the folder under the output root that it belongs in
   * @param name what it will be called there
   * @param stagedName what it is called now, which no other attempt at it shares
   */
  record StagedFile(String table, String name, String stagedName) implements Serializable {}

  /** A file from an executor, with its bytes if the executor could not store them itself. */
  record Delivery(StagedFile file, byte @Nullable [] bytes) implements Serializable {}

  Staging(Storage storage, Path folder) {
    this.storage = storage;
    this.folder = folder.toUri();
  }

  /** Whether executors can write here. */
  boolean isShared() {
    return storage.isShared(folder());
  }

  /** The part tells a table's files apart. A task that is retried writes a file of its own. */
  <R> StagedFile write(TableSchema<R> schema, String part, ParquetFile.Rows<R> rows) {
    StagedFile file = newPart(schema, part);
    ParquetFile.write(storage, pathOf(file), schema, rows);
    return file;
  }

  /** The same on an executor. */
  <R> Delivery deliver(TableSchema<R> schema, String part, ParquetFile.Rows<R> rows) {
    return isShared()
        ? new Delivery(write(schema, part, rows), null)
        : new Delivery(newPart(schema, part), ParquetFile.encode(storage, schema, rows));
  }

  StagedFile receive(Delivery delivery) {
    try {
      if (delivery.bytes() != null) {
        storage.write(pathOf(delivery.file()), delivery.bytes());
      }
      return delivery.file();
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot write in " + Locations.display(folder()), e);
    }
  }

  private static StagedFile newPart(TableSchema<?> schema, String part) {
    return newFile(schema.name(), "part-" + part + ".parquet");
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
