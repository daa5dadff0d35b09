package io.tailgrid.jobs.lake;

import io.tailgrid.jobs.files.Locations;
import io.tailgrid.jobs.files.Storage;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.apache.hadoop.conf.Configuration;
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
    try (ParquetWriter<R> writer =
        new Builder<>(new Target(storage, file), schema)
            .withConf(storage.configuration())
            .withCompressionCodec(CompressionCodecName.SNAPPY)
            .withRowGroupSize(ROW_GROUP_BYTES)
            .build()) {
      rows.forEach(
          row -> {
            try {
              writer.write(row);
            } catch (IOException e) {
              throw failure(file, e);
            }
          });
    } catch (IOException e) {
      throw failure(file, e);
    }
  }

  private static UncheckedIOException failure(Path file, IOException cause) {
    return new UncheckedIOException("Cannot write " + Locations.display(file), cause);
  }

  /** A file on the storage's own file systems. */
  private record Target(Storage storage, Path file) implements OutputFile {
    @Override
    public PositionOutputStream create(long blockSizeHint) throws IOException {
      return HadoopStreams.wrap(storage.create(file));
    }

    @Override
    public PositionOutputStream createOrOverwrite(long blockSizeHint) throws IOException {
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
