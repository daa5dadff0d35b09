package io.tailgrid.jobs.input;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigParseOptions;
import com.typesafe.config.ConfigSyntax;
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
import org.apache.hadoop.fs.Path;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.FileMetaData;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/**
 * What a Parquet file's footer says of its timestamp columns, and Spark does not pass on.
 *
 * @param nanos the columns in nanoseconds, which Spark reads as plain numbers
 * @param instants the columns that hold points in time, and not the reading of a clock
 * @param zones the time zone of each column for which pandas noted one
 */
record ParquetTimes(Set<String> nanos, Set<String> instants, Map<String, ZoneId> zones) {

  static ParquetTimes of(Storage storage, Path file) throws IOException {
    FileMetaData footer;
    try (ParquetFileReader reader =
        ParquetFileReader.open(HadoopInputFile.fromPath(file, storage.configuration()))) {
      footer = reader.getFileMetaData();
    }
    Set<String> nanos = new HashSet<>();
    Set<String> instants = new HashSet<>();
    for (Type column : footer.getSchema().getFields()) {
      if (column.getLogicalTypeAnnotation() instanceof TimestampLogicalTypeAnnotation timestamp) {
        if (timestamp.getUnit() == LogicalTypeAnnotation.TimeUnit.NANOS) {
          nanos.add(column.getName());
        }
        if (timestamp.isAdjustedToUTC()) {
          instants.add(column.getName());
        }
      } else if (column.isPrimitive()
          && column.asPrimitiveType().getPrimitiveTypeName()
              == PrimitiveType.PrimitiveTypeName.INT96) {
        instants.add(column.getName());
      }
    }
    return new ParquetTimes(
        nanos, instants, pandasZones(footer.getKeyValueMetaData().get("pandas")));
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

  /** Turns a value from Spark into a cell: timestamps into dates, and floats into doubles. */
  @Nullable Object toCell(String column, @Nullable Object value, Optional<ZoneId> fallback) {
    if (value instanceof Long count && nanos.contains(column)) {
      Instant instant = Instant.EPOCH.plusNanos(count);
      return instants.contains(column)
          ? dateOf(column, instant, fallback)
          : LocalDate.ofInstant(instant, ZoneOffset.UTC);
    }
    if (value instanceof Instant instant) {
      return dateOf(column, instant, fallback);
    }
    if (value instanceof LocalDateTime clock) {
      return clock.toLocalDate();
    }
    return value instanceof Float single ? (Object) single.doubleValue() : value;
  }

  /** Midnight in UTC is how tools store a date without a zone. */
  private Object dateOf(String column, Instant instant, Optional<ZoneId> fallback) {
    ZoneId zone = zones.getOrDefault(column, fallback.orElse(null));
    if (zone != null) {
      return LocalDate.ofInstant(instant, zone);
    }
    return instant.equals(instant.truncatedTo(ChronoUnit.DAYS))
        ? LocalDate.ofInstant(instant, ZoneOffset.UTC)
        : new Cells.Undated(instant);
  }
}
