package io.tailgrid.jobs.table;

import io.tailgrid.jobs.cell.DecimalMark;
import java.util.Optional;

/**
 * What a table's kind of file says of it.
 *
 * @param counted what a row's number counts
 * @param usualMark the decimal mark that its text has as a rule
 */
record Format(Kind kind, String counted, Optional<DecimalMark> usualMark) {
  static final Format PARQUET = new Format(Kind.PARQUET, "row", Optional.of(DecimalMark.POINT));
  static final Format WORKSHEET = new Format(Kind.WORKSHEET, "row", Optional.empty());

  /** Only in text can a separator be missing, or one too many. */
  enum Kind {
    PARQUET,
    WORKSHEET,
    SEPARATED,
    SPACED
  }

  static Format separatedBy(char separator) {
    return new Format(
        separator == ' ' ? Kind.SPACED : Kind.SEPARATED,
        "line",
        switch (separator) {
          case ',' -> Optional.of(DecimalMark.POINT);
          case ';' -> Optional.of(DecimalMark.COMMA);
          default -> Optional.empty();
        });
  }

  /** Such as {@code positions.csv line 14}. */
  String origin(String table, Line line) {
    return line.number() == 0 ? table : table + " " + counted + " " + line.number();
  }
}
