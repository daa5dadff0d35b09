package io.tailgrid.jobs.table;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.not;
import static org.apache.spark.sql.functions.regexp_replace;

import io.tailgrid.jobs.grid.Cluster;
import io.tailgrid.jobs.grid.Failures;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.jspecify.annotations.Nullable;

/** Parquet files as one table, read through Spark so that only the needed columns and rows are. */
final class SparkParquet {
  private static final Map<String, String> SESSION_SETTINGS =
      Map.ofEntries(
          Map.entry("spark.sql.caseSensitive", "true"),
          Map.entry("spark.sql.session.timeZone", "UTC"),
          Map.entry("spark.sql.datetime.java8API.enabled", "true"),
          Map.entry("spark.sql.legacy.parquet.nanosAsLong", "true"),
          Map.entry("spark.sql.parquet.binaryAsString", "true"),
          Map.entry("spark.sql.parquet.datetimeRebaseModeInRead", "CORRECTED"),
          Map.entry("spark.sql.parquet.int96RebaseModeInRead", "CORRECTED"),
          // Else a partition book=007 would become the number 7.
          Map.entry("spark.sql.sources.partitionColumnTypeInference.enabled", "false"),
          // The vectorised reader refuses the padded runs that DuckDB writes.
          Map.entry("spark.sql.parquet.enableVectorizedReader", "false"),
          Map.entry("spark.sql.files.ignoreCorruptFiles", "false"),
          Map.entry("spark.sql.files.ignoreMissingFiles", "false"));

  /** The dates that a count of nanoseconds can hold, a little inside its limits. */
  private static final LocalDate FIRST_NANOS_DATE = LocalDate.of(1678, 1, 1);

  private static final LocalDate LAST_NANOS_DATE = LocalDate.of(2262, 1, 1);

  private final Cluster cluster;
  private final InputFiles input;
  private final ParquetFooters footers;
  private final List<String> columns;
  private final Optional<ZoneId> zone;
  private @Nullable Dataset<org.apache.spark.sql.Row> data;

  SparkParquet(
      Cluster cluster,
      InputFiles input,
      ParquetFooters footers,
      List<String> columns,
      Optional<ZoneId> zone) {
    this.cluster = cluster;
    this.input = input;
    this.footers = footers;
    this.columns = columns;
    this.zone = zone;
  }

  private Dataset<org.apache.spark.sql.Row> data() {
    if (data == null) {
      SparkSession spark = cluster.session().newSession();
      SESSION_SETTINGS.forEach(spark.conf()::set);
      DataFrameReader reader =
          spark.read().option("mergeSchema", true).option("basePath", input.base().toString());
      // The files are found already, and a bracket in a name is no glob.
      reader.option("__globPaths__", false);
      data = reader.parquet(input.files().stream().map(Path::toString).toArray(String[]::new));
    }
    return data;
  }

  void scan(Selection selection, Consumer<Line> rows) {
    List<Integer> selected = selection.columns();
    List<Function<@Nullable Object, @Nullable Object>> decoders =
        selected.stream().map(column -> footers.decoder(columns.get(column), zone)).toList();
    for (org.apache.spark.sql.Row found :
        guarded(input.name(), () -> query(selection).collectAsList())) {
      @Nullable Object[] cells = new Object[columns.size()];
      for (int i = 0; i < selected.size(); i++) {
        cells[selected.get(i)] = decoders.get(i).apply(found.get(i));
      }
      rows.accept(new Line(0, Arrays.asList(cells)));
    }
  }

  private Dataset<org.apache.spark.sql.Row> query(Selection selection) {
    Dataset<org.apache.spark.sql.Row> rows = data();
    if (selection.dates().isPresent()) {
      Selection.Dates dates = selection.dates().get();
      // A row without a date is kept, to be reported.
      rows = rows.filter(within(dates).or(column(dates.column()).isNull()));
    }
    if (selection.keys().isPresent()) {
      Selection.Keys keys = selection.keys().get();
      Column key = column(keys.column()).cast(DataTypes.StringType);
      // A name that is empty or that folding would change is kept too, for the reader to judge.
      rows =
          rows.filter(
              key.isin(keys.values().toArray())
                  .or(key.isNull())
                  .or(key.rlike("^$|^\\s|\\s$|[^\\x00-\\x7F]")));
    }
    rows = rows.select(selection.columns().stream().map(this::column).toArray(Column[]::new));
    return selection.distinct() ? rows.distinct() : rows;
  }

  /** A day wider at each end, since a timestamp's date depends on its zone. */
  private Column within(Selection.Dates dates) {
    Column column = column(dates.column());
    StructField field = data().schema().apply(columns.get(dates.column()));
    LocalDate from = Collections.max(List.of(dates.from(), FIRST_NANOS_DATE)).minusDays(1);
    LocalDate to = Collections.min(List.of(dates.to(), LAST_NANOS_DATE)).plusDays(2);
    Function<LocalDate, Instant> start = date -> date.atStartOfDay().toInstant(ZoneOffset.UTC);
    if (footers.isNanos(field.name())) {
      return column.between(
          ChronoUnit.NANOS.between(Instant.EPOCH, start.apply(from)),
          ChronoUnit.NANOS.between(Instant.EPOCH, start.apply(to)));
    } else if (field.dataType().equals(DataTypes.DateType)) {
      return column.between(from, to);
    } else if (field.dataType().equals(DataTypes.TimestampType)) {
      return column.between(start.apply(from), start.apply(to));
    } else if (field.dataType().equals(DataTypes.TimestampNTZType)) {
      return column.between(from.atStartOfDay(), to.atStartOfDay());
    }
    // Whatever is not plainly a date is kept, for the reader to understand or refuse.
    Column text = column.cast(DataTypes.StringType);
    return regexp_replace(text, "-", "")
        .between(
            DateTimeFormatter.BASIC_ISO_DATE.format(from),
            DateTimeFormatter.BASIC_ISO_DATE.format(to))
        .or(not(text.rlike("^(19|20)\\d\\d(-?)(0[1-9]|1[0-2])\\2[0-3]\\d($|[T ])")));
  }

  /** Quoted, so that a dot in a name is not taken as a path into a struct. */
  private Column column(int place) {
    return col("`" + columns.get(place).replace("`", "``") + "`");
  }

  /** Tells faults of the files, which a person can mend, from those of the cluster. */
  private static <T> T guarded(String name, Supplier<T> read) {
    try {
      return read.get();
    } catch (Exception | AssertionError e) {
      if (Failures.chain(e).stream().anyMatch(SparkParquet::isAboutTheFiles)
          && Failures.causeOf(e, OutOfMemoryError.class).isEmpty()) {
        throw ParquetFooters.unreadable(name, e);
      }
      throw e;
    }
  }

  private static boolean isAboutTheFiles(Throwable cause) {
    String words = cause.getClass().getName() + " " + cause.getMessage();
    return cause instanceof AnalysisException
        || Pattern.compile(
                "(?i)parquet|CANNOT_MERGE|FAILED_READ_FILE|Conflicting (partition|director)")
            .matcher(words)
            .find();
  }
}
