package io.tailgrid.jobs.query;

import io.tailgrid.engine.check.Words;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.MapType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * The columns of a query, and its rows, in which each cell is a number, a boolean, a text or null.
 */
public record Answer(List<String> columns, List<Kind> kinds, Dataset<Row> rows) {
  /** What a column holds. A list, a map or a record is given as JSON. */
  public enum Kind {
    NUMBER,
    FLAG,
    TEXT,
    JSON
  }

  static Answer of(Dataset<Row> raw) {
    List<DataType> types =
        Arrays.stream(raw.schema().fields()).map(field -> field.dataType()).toList();
    // The query's own names may repeat.
    String[] places =
        IntStream.range(0, types.size()).mapToObj(place -> "c" + place).toArray(String[]::new);
    return new Answer(
        List.of(raw.columns()),
        types.stream().map(Answer::kindOf).toList(),
        raw.toDF(places)
            .selectExpr(
                IntStream.range(0, places.length)
                    .mapToObj(place -> plain(places[place], types.get(place)))
                    .toArray(String[]::new)));
  }

  private static Kind kindOf(DataType type) {
    if (type instanceof ArrayType || type instanceof MapType || type instanceof StructType) {
      return Kind.JSON;
    }
    return type instanceof NumericType
        ? Kind.NUMBER
        : type.equals(DataTypes.BooleanType) ? Kind.FLAG : Kind.TEXT;
  }

  private static String plain(String column, DataType type) {
    if (type.equals(DataTypes.TimestampType)) {
      return "concat(replace(cast(" + column + " AS string), ' ', 'T'), 'Z')";
    }
    return switch (kindOf(type)) {
      case NUMBER, FLAG -> column;
      case TEXT -> "cast(" + column + " AS string)";
      case JSON -> "to_json(" + column + ")";
    };
  }

  /** Numbers have all their digits. Null for null. */
  static @Nullable String textOf(Row row, int column) {
    Object cell = row.get(column);
    if (cell instanceof Double value) {
      return Words.exactly(value);
    }
    return cell instanceof BigDecimal decimal
        ? decimal.toPlainString()
        : Objects.toString(cell, null);
  }
}
