package io.tailgrid.jobs.table;

import io.tailgrid.engine.check.Problems;
import io.tailgrid.jobs.files.Storage;
import io.tailgrid.jobs.grid.Cluster;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Parquet files as one table. Spark picks out rows of a large one; the driver streams one that is
 * small, or wanted whole.
 */
final class ParquetRows implements RowSource {
  /** More are quicker passed over by Spark, which prunes partitions and reads them side by side. */
  private static final int MOST_DRIVER_FILES = 64;

  private final Storage storage;
  private final InputFiles input;
  private final ParquetFooters footers;
  private final List<String> columns;
  private final Header header;
  private final DriverParquet driver;
  private final Optional<SparkParquet> spark;

  /** The cluster is absent if the executors cannot see the files, or are not to be started. */
  ParquetRows(Storage storage, InputFiles input, Optional<ZoneId> zone, Optional<Cluster> cluster) {
    this.storage = storage;
    this.input = input;
    this.footers = ParquetFooters.of(storage, input);
    this.columns =
        Stream.concat(
                footers.columns().stream(),
                input.files().stream().flatMap(file -> input.partitionOf(file).keySet().stream()))
            .distinct()
            .toList();
    this.header = new Header(input.name(), columns);
    this.driver = new DriverParquet(storage, input, footers, columns, zone);
    this.spark = cluster.map(given -> new SparkParquet(given, input, footers, columns, zone));
  }

  @Override
  public Header header() {
    return header;
  }

  @Override
  public List<Integer> dateColumns() {
    List<Integer> typed = columnsWhere(footers::isDated);
    List<Integer> named = columnsWhere(Headings::namesDates);
    return typed.isEmpty() ? named.stream().limit(1).toList() : typed;
  }

  @Override
  public List<Integer> textColumns() {
    return columnsWhere(footers::mayBeText);
  }

  private List<Integer> columnsWhere(Predicate<String> condition) {
    return IntStream.range(0, columns.size())
        .filter(i -> condition.test(columns.get(i)))
        .boxed()
        .toList();
  }

  @Override
  public long mostRows() {
    return footers.rows();
  }

  @Override
  public Optional<String> fileWithout(int column) {
    String name = columns.get(column);
    return footers.filesWithout(name).stream()
        .filter(file -> !input.partitionOf(file).containsKey(name))
        .map(input::nameOf)
        .findFirst();
  }

  @Override
  public Format format() {
    return Format.PARQUET;
  }

  @Override
  public Optional<List<Slab>> slabs(List<String> numbers, List<String> texts) {
    return spark
        .map(
            shared ->
                input.files().parallelStream()
                    .map(
                        file ->
                            ParquetSlab.of(storage, file, input.partitionOf(file), numbers, texts))
                    .toList())
        .filter(files -> files.stream().allMatch(Optional::isPresent))
        .map(files -> files.stream().flatMap(slabs -> slabs.orElseThrow().stream()).toList());
  }

  @Override
  public void scan(Selection selection, Problems problems, Consumer<Line> rows) {
    boolean large =
        input.files().size() > MOST_DRIVER_FILES
            || footers.rows() * selection.columns().size() > storage.mostDriverCells();
    if (spark.isPresent() && large && !selection.wantsEveryRow()) {
      spark.get().scan(selection, rows);
    } else {
      driver.scan(selection.columns(), rows);
    }
  }
}
