package io.tailgrid.jobs.table;

import io.tailgrid.engine.check.BadInputException;
import io.tailgrid.jobs.files.Locations;
import io.tailgrid.jobs.files.Storage;
import java.io.IOException;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.convert.GroupRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.parquet.io.ColumnIOFactory;
import org.apache.parquet.io.RecordReader;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/** Streams some columns of all the rows of Parquet files, without Spark. */
record DriverParquet(
    Storage storage,
    InputFiles input,
    ParquetFooters footers,
    List<String> columns,
    Optional<ZoneId> zone) {

  void scan(List<Integer> selected, Consumer<Line> rows) {
    for (Path file : input.files()) {
      try (ParquetFileReader reader =
          ParquetFileReader.open(HadoopInputFile.fromPath(file, storage.configuration()))) {
        read(reader, input.partitionOf(file), selected, rows);
      } catch (BadInputException e) {
        throw e;
      } catch (IOException | RuntimeException e) {
        throw ParquetFooters.unreadable(Locations.display(file), e);
      }
    }
  }

  private void read(
      ParquetFileReader reader,
      Map<String, String> partition,
      List<Integer> selected,
      Consumer<Line> rows)
      throws IOException {
    MessageType all = reader.getFileMetaData().getSchema();
    // A folder's value overrides the file's, as it does in Spark.
    List<Integer> stored =
        selected.stream()
            .filter(
                column ->
                    all.containsField(columns.get(column))
                        && !partition.containsKey(columns.get(column)))
            .toList();
    List<Type> types = stored.stream().map(column -> all.getType(columns.get(column))).toList();
    // Without any column, Parquet would give no rows to count.
    MessageType projection =
        new MessageType(all.getName(), types.isEmpty() ? List.of(all.getType(0)) : types);
    reader.setRequestedSchema(projection);
    List<Function<@Nullable Object, @Nullable Object>> decoders =
        stored.stream().map(column -> footers.decoder(columns.get(column), zone)).toList();
    @Nullable Object[] fromFolders = columns.stream().map(partition::get).toArray();
    long number = 0;
    for (PageReadStore pages = reader.readNextRowGroup();
        pages != null;
        pages = reader.readNextRowGroup()) {
      RecordReader<Group> records =
          new ColumnIOFactory(reader.getFileMetaData().getCreatedBy())
              .getColumnIO(projection)
              .getRecordReader(pages, new GroupRecordConverter(projection));
      for (long left = pages.getRowCount(); left > 0; left--) {
        Group record = records.read();
        @Nullable Object[] cells = fromFolders.clone();
        for (int field = 0; field < stored.size(); field++) {
          cells[stored.get(field)] = decoders.get(field).apply(ParquetValues.of(record, field));
        }
        rows.accept(new Line(input.files().size() == 1 ? ++number : 0, Arrays.asList(cells)));
      }
    }
  }
}
