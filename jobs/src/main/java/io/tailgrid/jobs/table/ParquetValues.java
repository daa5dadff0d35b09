package io.tailgrid.jobs.table;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.time.temporal.JulianFields;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DateLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.IntLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/** Parquet's stored values, as the Java values that Spark makes of them. */
final class ParquetValues {
  private ParquetValues() {}

  static @Nullable Object of(Group record, int field) {
    Type type = record.getType().getType(field);
    if (record.getFieldRepetitionCount(field) == 0) {
      return null;
    }
    if (!type.isPrimitive() || type.isRepetition(Type.Repetition.REPEATED)) {
      throw new IllegalArgumentException("column " + type.getName() + " holds lists or records");
    }
    LogicalTypeAnnotation meaning = type.getLogicalTypeAnnotation();
    boolean unsigned = meaning instanceof IntLogicalTypeAnnotation whole && !whole.isSigned();
    return switch (type.asPrimitiveType().getPrimitiveTypeName()) {
      case BOOLEAN -> record.getBoolean(field, 0);
      case FLOAT -> (Object) record.getFloat(field, 0);
      case DOUBLE -> (Object) record.getDouble(field, 0);
      case INT32 ->
          whole(
              unsigned
                  ? Integer.toUnsignedLong(record.getInteger(field, 0))
                  : record.getInteger(field, 0),
              meaning);
      case INT64 ->
          unsigned
              ? new BigDecimal(Long.toUnsignedString(record.getLong(field, 0)))
              : whole(record.getLong(field, 0), meaning);
      case INT96 -> julian(record.getInt96(field, 0));
      case BINARY, FIXED_LEN_BYTE_ARRAY ->
          meaning instanceof DecimalLogicalTypeAnnotation decimal
              ? new BigDecimal(
                  new BigInteger(record.getBinary(field, 0).getBytes()), decimal.getScale())
              : record.getBinary(field, 0).toStringUsingUTF8();
    };
  }

  private static Object whole(long value, @Nullable LogicalTypeAnnotation meaning) {
    if (meaning instanceof DateLogicalTypeAnnotation) {
      return LocalDate.ofEpochDay(value);
    }
    if (meaning instanceof DecimalLogicalTypeAnnotation decimal) {
      return BigDecimal.valueOf(value, decimal.getScale());
    }
    if (meaning instanceof TimestampLogicalTypeAnnotation timestamp
        && timestamp.getUnit() != LogicalTypeAnnotation.TimeUnit.NANOS) {
      Instant instant =
          Instant.EPOCH.plus(
              value,
              timestamp.getUnit() == LogicalTypeAnnotation.TimeUnit.MILLIS
                  ? ChronoUnit.MILLIS
                  : ChronoUnit.MICROS);
      return timestamp.isAdjustedToUTC()
          ? instant
          : LocalDateTime.ofInstant(instant, ZoneOffset.UTC);
    }
    return value;
  }

  /** Nanoseconds of the day, and then the Julian day. */
  private static Instant julian(Binary stored) {
    ByteBuffer bytes = stored.toByteBuffer().order(ByteOrder.LITTLE_ENDIAN);
    long nanos = bytes.getLong();
    return LocalDate.EPOCH
        .with(JulianFields.JULIAN_DAY, bytes.getInt())
        .atStartOfDay()
        .plusNanos(nanos)
        .toInstant(ZoneOffset.UTC);
  }
}
