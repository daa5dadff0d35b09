package io.tailgrid.jobs.table;

import io.tailgrid.jobs.cell.DecimalMark;
import java.util.Optional;

/**
 * What a table's kind of file says of it.
 *
 * @param counted what a row's number counts
 * @param separator between the cells of text; else 0
 */
record Format(Kind kind, String counted, char separator) {
  static final Format PARQUET = new Format(Kind.PARQUET, "row", '\0');
  static final Format WORKSHEET = new Format(Kind.WORKSHEET, "row", '\0');

  /** Only in text can a separator be missing, or one too many. */
  enum Kind {
    PARQUET,
    WORKSHEET,
    SEPARATED,
    SPACED
  }

  static Format separatedBy(char separator) {
    return new Format(separator == ' ' ? Kind.SPACED : Kind.SEPARATED, "line", separator);
  }

  boolean isCommaSeparated() {
    return separator == ',';
  }

  /** The decimal mark that its text has as a rule. */
  Optional<DecimalMark> usualMark() {
    if (kind == Kind.PARQUET || isCommaSeparated()) {
      return Optional.of(DecimalMark.POINT);
    }
    return separator == ';' ? Optional.of(DecimalMark.COMMA) : Optional.empty();
  }

  /** Such as {@code positions.csv line 14}. */
  String origin(String table, Line line) {
    return line.number() == 0 ? table : table + " " + counted + " " + line.number();
  }
}
