package io.tailgrid.jobs.lake;

import io.tailgrid.engine.check.BadInputException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.RecordConsumer;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;
import org.jspecify.annotations.Nullable;

/**
 * A table's name and columns, with how each cell is taken from a row of type R. Any cell may be
 * null.
 */
public final class TableSchema<R> {
  private final String name;
  private final List<Column<R, ?>> columns;

  /** Takes a cell from a row. */
  @FunctionalInterface
  public interface Cell<R, V> {
    @Nullable V of(R row);
  }

  private record Column<R, V>(
      Kind kind, Type type, Cell<R, V> cell, BiConsumer<RecordConsumer, V> writer) {
    void write(RecordConsumer consumer, R row, int place) {
      V value = cell.of(row);
      if (value != null) {
        consumer.startField(type.getName(), place);
        writer.accept(consumer, value);
        consumer.endField(type.getName(), place);
      }
    }

    <S> Column<S, V> from(Function<S, R> part) {
      return new Column<>(kind, type, row -> cell.of(part.apply(row)), writer);
    }
  }

  private TableSchema(String name, List<Column<R, ?>> columns) {
    this.name = name;
    this.columns = columns;
  }

  public static <R> TableSchema<R> named(String name) {
    return new TableSchema<>(name, List.of());
  }

  public String name() {
    return name;
  }

  public TableSchema<R> text(String column, Cell<R, String> cell) {
    return with(
        Kind.TEXT,
        Types.optional(PrimitiveTypeName.BINARY)
            .as(LogicalTypeAnnotation.stringType())
            .named(column),
        cell,
        (out, text) -> out.addBinary(Binary.fromString(text)));
  }

  /** The last guard against a figure that is not finite. Minus zero is written as zero. */
  public TableSchema<R> number(String column, Cell<R, Double> cell) {
    return with(
        Kind.NUMBER,
        Types.optional(PrimitiveTypeName.DOUBLE).named(column),
        cell,
        (out, value) -> {
          if (!Double.isFinite(value)) {
            throw new BadInputException(
                column
                    + " in "
                    + name
                    + " comes to "
                    + value
                    + ". Check the quantities, and the scale of the factors.");
          }
          out.addDouble(value + 0.0);
        });
  }

  public TableSchema<R> integer(String column, Cell<R, Integer> cell) {
    return with(
        Kind.INTEGER,
        Types.optional(PrimitiveTypeName.INT32).named(column),
        cell,
        RecordConsumer::addInteger);
  }

  /** 64 bits wide, for scenario numbers and counts. */
  public TableSchema<R> count(String column, Cell<R, Number> cell) {
    return with(
        Kind.COUNT,
        Types.optional(PrimitiveTypeName.INT64).named(column),
        cell,
        (out, value) -> out.addLong(value.longValue()));
  }

  public TableSchema<R> flag(String column, Cell<R, Boolean> cell) {
    return with(
        Kind.FLAG,
        Types.optional(PrimitiveTypeName.BOOLEAN).named(column),
        cell,
        RecordConsumer::addBoolean);
  }

  /** A list, in Parquet's three levels. */
  public TableSchema<R> numbers(String column, Cell<R, double[]> cell) {
    return with(
        Kind.NUMBERS,
        Types.optionalList().requiredElement(PrimitiveTypeName.DOUBLE).named(column),
        cell,
        (out, values) -> {
          out.startGroup();
          if (values.length > 0) {
            out.startField("list", 0);
            for (double value : values) {
              out.startGroup();
              out.startField("element", 0);
              out.addDouble(value + 0.0);
              out.endField("element", 0);
              out.endGroup();
            }
            out.endField("list", 0);
          }
          out.endGroup();
        });
  }

  public TableSchema<R> date(String column, Cell<R, LocalDate> cell) {
    return with(
        Kind.DATE,
        Types.optional(PrimitiveTypeName.INT32).as(LogicalTypeAnnotation.dateType()).named(column),
        cell,
        (out, date) -> out.addInteger(Math.toIntExact(date.toEpochDay())));
  }

  public TableSchema<R> instant(String column, Cell<R, Instant> cell) {
    return with(
        Kind.INSTANT,
        Types.optional(PrimitiveTypeName.INT64)
            .as(LogicalTypeAnnotation.timestampType(true, LogicalTypeAnnotation.TimeUnit.MICROS))
            .named(column),
        cell,
        (out, instant) -> out.addLong(ChronoUnit.MICROS.between(Instant.EPOCH, instant)));
  }

  /** Adds columns that several tables share. */
  public <P> TableSchema<R> include(TableSchema<P> shared, Function<R, P> part) {
    List<Column<R, ?>> all = new ArrayList<>(columns);
    shared.columns.forEach(column -> all.add(column.from(part)));
    return new TableSchema<>(name, all);
  }

  private <V> TableSchema<R> with(
      Kind kind, Type type, Cell<R, V> cell, BiConsumer<RecordConsumer, V> writer) {
    List<Column<R, ?>> all = new ArrayList<>(columns);
    all.add(new Column<>(kind, type, cell, writer));
    return new TableSchema<>(name, all);
  }

  MessageType messageType() {
    return new MessageType(name, columns.stream().map(Column::type).toList());
  }

  void write(RecordConsumer consumer, R row) {
    consumer.startMessage();
    for (int place = 0; place < columns.size(); place++) {
      columns.get(place).write(consumer, row, place);
    }
    consumer.endMessage();
  }

  /** What a column holds. */
  public enum Kind {
    TEXT("text"),
    NUMBER("double"),
    INTEGER("int"),
    COUNT("bigint"),
    FLAG("boolean"),
    NUMBERS("list"),
    DATE("date"),
    INSTANT("timestamp");
    private final String sqlName;

    Kind(String sqlName) {
      this.sqlName = sqlName;
    }

    public String sqlName() {
      return sqlName.toUpperCase(Locale.ROOT);
    }
  }

  /** A column, as a reader sees it. */
  public record Field(String name, Kind kind) {}

  public List<Field> fields() {
    return columns.stream()
        .map(column -> new Field(column.type().getName(), column.kind()))
        .toList();
  }
}
