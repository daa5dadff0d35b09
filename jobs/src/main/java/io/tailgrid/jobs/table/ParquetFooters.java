package io.tailgrid.jobs.table;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigParseOptions;
import com.typesafe.config.ConfigSyntax;
import io.tailgrid.engine.check.BadInputException;
import io.tailgrid.engine.check.Words;
import io.tailgrid.jobs.cell.Cells;
import io.tailgrid.jobs.files.Locations;
import io.tailgrid.jobs.files.Storage;
import io.tailgrid.jobs.grid.Failures;
import java.io.IOException;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.FileMetaData;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/** What Parquet footers say of the columns. Spark does not pass on how they keep time. */
final class ParquetFooters {
  private static final Kind PLAIN = new Kind(false, false, false, Optional.empty());

  private final Map<String, Kind> kinds = new LinkedHashMap<>();
  private final Set<String> texts = new HashSet<>();
  private long rows;

  /** The files that have rows, by their columns. */
  private final Map<Set<String>, List<Path>> layouts = new LinkedHashMap<>();

  /** For each column that the files disagree about, the first file that does. */
  private final Map<String, Path> conflicts = new HashMap<>();

  /**
   * How a column keeps time.
   *
   * @param dated whether it holds dates or timestamps at all
   * @param nanos whether in nanoseconds, which Spark reads as plain numbers
   * @param instant whether as points in time, and not as the reading of a clock
   * @param zone the one that pandas noted
   */
  private record Kind(boolean dated, boolean nanos, boolean instant, Optional<ZoneId> zone) {}

  /** What one file says. */
  private record Footer(Map<String, Kind> kinds, Set<String> texts, long rows) {}

  private ParquetFooters() {}

  static ParquetFooters of(Storage storage, InputFiles input) {
    List<Footer> each = input.files().parallelStream().map(file -> footer(storage, file)).toList();
    ParquetFooters footers = new ParquetFooters();
    for (int i = 0; i < each.size(); i++) {
      footers.add(input.files().get(i), each.get(i));
    }
    return footers;
  }

  private static Footer footer(Storage storage, Path file) {
    if (file.getName().contains(":")) {
      throw new BadInputException(
          Locations.display(file)
              + " has a colon in its name, which Spark cannot open. Rename it.");
    }
    try {
      return readFooter(storage, file);
    } catch (IOException | RuntimeException e) {
      throw unreadable(Locations.display(file), e);
    }
  }

  static BadInputException unreadable(String name, Throwable cause) {
    return new BadInputException(
        name
            + " cannot be read as Parquet: "
            + Failures.reason(cause).replaceFirst("\\.$", "")
            + ". Check that its files are whole and agree on their columns' types, or write them again.");
  }

  private static Footer readFooter(Storage storage, Path file) throws IOException {
    FileMetaData footer;
    long rows;
    try (ParquetFileReader reader =
        ParquetFileReader.open(HadoopInputFile.fromPath(file, storage.configuration()))) {
      footer = reader.getFileMetaData();
      rows = reader.getRecordCount();
    }
    Map<String, ZoneId> zones = pandasZones(footer.getKeyValueMetaData().get("pandas"));
    Map<String, Kind> kinds = new LinkedHashMap<>();
    Set<String> texts = new HashSet<>();
    for (Type column : footer.getSchema().getFields()) {
      kinds.putIfAbsent(
          column.getName(), kindOf(column, Optional.ofNullable(zones.get(column.getName()))));
      if (column.isPrimitive()
          && !column.isRepetition(Type.Repetition.REPEATED)
          && column.asPrimitiveType().getPrimitiveTypeName()
              == PrimitiveType.PrimitiveTypeName.BINARY) {
        texts.add(column.getName());
      }
    }
    return new Footer(kinds, texts, rows);
  }

  private static Kind kindOf(Type column, Optional<ZoneId> zone) {
    if (column.getLogicalTypeAnnotation() instanceof TimestampLogicalTypeAnnotation timestamp) {
      return new Kind(
          true,
          timestamp.getUnit() == LogicalTypeAnnotation.TimeUnit.NANOS,
          timestamp.isAdjustedToUTC(),
          zone);
    }
    boolean int96 =
        column.isPrimitive()
            && column.asPrimitiveType().getPrimitiveTypeName()
                == PrimitiveType.PrimitiveTypeName.INT96;
    return new Kind(
        int96
            || column.getLogicalTypeAnnotation()
                instanceof LogicalTypeAnnotation.DateLogicalTypeAnnotation,
        false,
        int96,
        zone);
  }

  private static Map<String, ZoneId> pandasZones(@Nullable String json) {
    Map<String, ZoneId> zones = new HashMap<>();
    if (json == null) {
      return zones;
    }
    try {
      for (Config column :
          ConfigFactory.parseString(
                  json, ConfigParseOptions.defaults().setSyntax(ConfigSyntax.JSON))
              .getConfigList("columns")) {
        if (column.hasPath("metadata.timezone")) {
          zones.put(
              column.getString(column.hasPath("field_name") ? "field_name" : "name"),
              ZoneId.of(column.getString("metadata.timezone")));
        }
      }
      return zones;
    } catch (ConfigException | DateTimeException e) {
      // Without a zone, an instant whose date is in doubt is refused.
      return Map.of();
    }
  }

  private void add(Path file, Footer footer) {
    rows += footer.rows();
    if (footer.rows() > 0) {
      layouts.computeIfAbsent(footer.kinds().keySet(), first -> new ArrayList<>()).add(file);
    }
    texts.addAll(footer.texts());
    footer
        .kinds()
        .forEach(
            (column, kind) -> {
              if (!kind.equals(kinds.computeIfAbsent(column, first -> kind))) {
                conflicts.putIfAbsent(column, file);
              }
            });
  }

  /** Of all the files, in the order that they first appear. */
  List<String> columns() {
    return List.copyOf(kinds.keySet());
  }

  List<Path> filesWithout(String column) {
    return layouts.entrySet().stream()
        .filter(layout -> !layout.getKey().contains(column))
        .flatMap(layout -> layout.getValue().stream())
        .toList();
  }

  long rows() {
    return rows;
  }

  boolean isDated(String column) {
    return kinds.getOrDefault(column, PLAIN).dated();
  }

  /** A column that no file has comes from the names of folders. */
  boolean mayBeText(String column) {
    return texts.contains(column) || !kinds.containsKey(column);
  }

  boolean isNanos(String column) {
    return kinds.getOrDefault(column, PLAIN).nanos();
  }

  /**
   * Turns a column's values from Spark into cells: timestamps into dates, and floats into doubles.
   */
  Function<@Nullable Object, @Nullable Object> decoder(String column, Optional<ZoneId> fallback) {
    Path conflict = conflicts.get(column);
    if (conflict != null) {
      throw new BadInputException(
          Locations.display(conflict)
              + " keeps column "
              + Words.quoted(column)
              + " in another type or time zone than the files before it. Write them all alike, best as dates.");
    }
    Kind kind = kinds.getOrDefault(column, PLAIN);
    return value -> {
      if (value instanceof Long count && kind.nanos()) {
        Instant instant = Instant.EPOCH.plusNanos(count);
        return kind.instant()
            ? dateOf(instant, kind, fallback)
            : LocalDate.ofInstant(instant, ZoneOffset.UTC);
      }
      if (value instanceof Instant instant) {
        return dateOf(instant, kind, fallback);
      }
      if (value instanceof LocalDateTime clock) {
        return clock.toLocalDate();
      }
      return value instanceof Float single ? (Object) single.doubleValue() : value;
    };
  }

  private static Object dateOf(Instant instant, Kind kind, Optional<ZoneId> fallback) {
    return kind.zone().isPresent()
        ? LocalDate.ofInstant(instant, kind.zone().get())
        : Cells.dateOf(instant, fallback);
  }
}
