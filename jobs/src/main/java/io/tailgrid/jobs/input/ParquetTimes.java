package io.tailgrid.jobs.input;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigParseOptions;
import com.typesafe.config.ConfigSyntax;
import io.tailgrid.engine.check.BadInputException;
import io.tailgrid.engine.check.Words;
import io.tailgrid.jobs.files.Locations;
import io.tailgrid.jobs.files.Storage;
import java.io.IOException;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.FileMetaData;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/** What Parquet footers say of timestamp columns, and Spark does not pass on. */
final class ParquetTimes {
  private static final Kind PLAIN = new Kind(false, false, Optional.empty());

  private final Map<String, Kind> kinds = new HashMap<>();

  /** For each column that the files disagree about, the first file that does. */
  private final Map<String, Path> conflicts = new HashMap<>();

  /**
   * How a column keeps time.
   *
   * @param nanos whether in nanoseconds, which Spark reads as plain numbers
   * @param instant whether as points in time, and not as the reading of a clock
   * @param zone the one that pandas noted
   */
  record Kind(boolean nanos, boolean instant, Optional<ZoneId> zone) {}

  static Map<String, Kind> readFooter(Storage storage, Path file) throws IOException {
    FileMetaData footer;
    try (ParquetFileReader reader =
        ParquetFileReader.open(HadoopInputFile.fromPath(file, storage.configuration()))) {
      footer = reader.getFileMetaData();
    }
    Map<String, ZoneId> zones = pandasZones(footer.getKeyValueMetaData().get("pandas"));
    return footer.getSchema().getFields().stream()
        .collect(
            Collectors.toMap(
                Type::getName,
                column -> kindOf(column, Optional.ofNullable(zones.get(column.getName())))));
  }

  private static Kind kindOf(Type column, Optional<ZoneId> zone) {
    if (column.getLogicalTypeAnnotation() instanceof TimestampLogicalTypeAnnotation timestamp) {
      return new Kind(
          timestamp.getUnit() == LogicalTypeAnnotation.TimeUnit.NANOS,
          timestamp.isAdjustedToUTC(),
          zone);
    }
    boolean int96 =
        column.isPrimitive()
            && column.asPrimitiveType().getPrimitiveTypeName()
                == PrimitiveType.PrimitiveTypeName.INT96;
    return int96 ? new Kind(false, true, zone) : PLAIN;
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

  void add(Path file, Map<String, Kind> footer) {
    footer.forEach(
        (column, kind) -> {
          if (!kind.equals(kinds.computeIfAbsent(column, first -> kind))) {
            conflicts.putIfAbsent(column, file);
          }
        });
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

  /**
   * Midnight in UTC is how tools store a bare date, so the setting may not move it to another day.
   */
  private static Object dateOf(Instant instant, Kind kind, Optional<ZoneId> fallback) {
    if (kind.zone().isPresent()) {
      return LocalDate.ofInstant(instant, kind.zone().get());
    }
    Set<LocalDate> readings = new HashSet<>();
    fallback.ifPresent(zone -> readings.add(LocalDate.ofInstant(instant, zone)));
    if (instant.equals(instant.truncatedTo(ChronoUnit.DAYS))) {
      readings.add(LocalDate.ofInstant(instant, ZoneOffset.UTC));
    }
    return readings.size() == 1 ? readings.iterator().next() : new Cells.Undated(instant);
  }
}
