package io.tailgrid.jobs.lake;

import io.tailgrid.jobs.files.Locations;
import io.tailgrid.jobs.files.Storage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FSError;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.api.WriteSupport;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.hadoop.util.HadoopStreams;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.PositionOutputStream;
import org.apache.parquet.io.api.RecordConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Writes one Parquet file directly, which spares a small table the seconds that a Spark job costs.
 */
public final class ParquetFile {
  /** Small enough that a task on every core can hold one. */
  private static final long ROW_GROUP_BYTES = 32L << 20;

  private ParquetFile() {}

  /** Gives a table's rows to whatever takes them. */
  @FunctionalInterface
  public interface Rows<R> {
    void forEach(Consumer<R> sink);
  }

  /** Fails if the file exists. */
  public static <R> void write(Storage storage, Path file, TableSchema<R> schema, Rows<R> rows) {
    try (FSDataOutputStream out = storage.create(file)) {
      write(storage, out, schema, rows);
    } catch (IOException | UncheckedIOException | FSError e) {
      throw new UncheckedIOException("Cannot write " + Locations.display(file), new IOException(e));
    }
  }

  /** The bytes that the file would have. */
  static <R> byte[] encode(Storage storage, TableSchema<R> schema, Rows<R> rows) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      write(storage, new FSDataOutputStream(bytes, null), schema, rows);
      return bytes.toByteArray();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static <R> void write(
      Storage storage, FSDataOutputStream out, TableSchema<R> schema, Rows<R> rows)
      throws IOException {
    try (ParquetWriter<R> writer =
        new Builder<>(new Target(out), schema)
            .withConf(storage.configuration())
            .withCompressionCodec(CompressionCodecName.SNAPPY)
            .withRowGroupSize(ROW_GROUP_BYTES)
            .build()) {
      rows.forEach(
          row -> {
            try {
              writer.write(row);
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            }
          });
    }
  }

  /** A stream that is open already. */
  private record Target(FSDataOutputStream out) implements OutputFile {
    @Override
    public PositionOutputStream create(long blockSizeHint) {
      return HadoopStreams.wrap(out);
    }

    @Override
    public PositionOutputStream createOrOverwrite(long blockSizeHint) {
      return create(blockSizeHint);
    }

    @Override
    public boolean supportsBlockSize() {
      return false;
    }

    @Override
    public long defaultBlockSize() {
      return 0;
    }
  }

  /** Parquet's way to be given a row type. */
  private static final class Builder<R> extends ParquetWriter.Builder<R, Builder<R>> {
    private final TableSchema<R> schema;

    Builder(OutputFile file, TableSchema<R> schema) {
      super(file);
      this.schema = schema;
    }

    @Override
    protected Builder<R> self() {
      return this;
    }

    @Override
    protected WriteSupport<R> getWriteSupport(Configuration unused) {
      return new WriteSupport<>() {
        private @Nullable RecordConsumer consumer;

        @Override
        public WriteContext init(Configuration configuration) {
          return new WriteContext(schema.messageType(), Map.of());
        }

        @Override
        public void prepareForWrite(RecordConsumer prepared) {
          consumer = prepared;
        }

        @Override
        public void write(R row) {
          schema.write(Objects.requireNonNull(consumer), row);
        }
      };
    }
  }
}
