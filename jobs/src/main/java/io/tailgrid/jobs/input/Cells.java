package io.tailgrid.jobs.input;

import io.tailgrid.engine.check.Words;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads cells, which are texts, numbers, dates or {@link Undated}. Nothing ambiguous is guessed at.
 */
final class Cells {
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?+(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][+-]?+\\d++)?+");
  private static final Pattern DATE =
      Pattern.compile(
          "(\\d{4})(-?)(\\d\\d)\\2(\\d\\d)(?:[T ]\\d\\d:\\d\\d(?::\\d\\d(?:\\.\\d+)?)?(?:Z|[+-]\\d\\d(?::?\\d\\d)?)?)?");

  /** An earlier year is a slip, or belongs to another calendar. */
  private static final int FIRST_YEAR = 1700;

  private static final int LAST_YEAR = 9999;

  private Cells() {}

  /** An instant whose date depends on a time zone that nothing gives. */
  record Undated(Instant instant) {}

  /** Empty for no value. A typed NaN is none, since that is how pandas leaves a cell empty. */
  static String text(@Nullable Object cell) {
    if (cell == null || (cell instanceof Double value && value.isNaN())) {
      return "";
    }
    if (cell instanceof Double value && value == Math.rint(value) && Math.abs(value) < 0x1p53) {
      return Long.toString(value.longValue());
    }
    if (cell instanceof Undated undated) {
      return undated.instant().toString();
    }
    return cell instanceof BigDecimal decimal ? decimal.toPlainString() : cell.toString().strip();
  }

  /** It may be infinite. */
  static OptionalDouble number(@Nullable Object cell) {
    if (cell instanceof Double value) {
      return OptionalDouble.of(value);
    }
    String text = text(cell);
    return NUMBER.matcher(text).matches()
        ? OptionalDouble.of(Double.parseDouble(text))
        : OptionalDouble.empty();
  }

  /** A timestamp in text keeps the date as written. */
  static Optional<LocalDate> date(@Nullable Object cell) {
    Optional<LocalDate> date =
        cell instanceof LocalDate typed
            ? Optional.of(typed)
            : cell instanceof Undated ? Optional.empty() : parseDate(text(cell));
    return date.filter(day -> day.getYear() >= FIRST_YEAR && day.getYear() <= LAST_YEAR);
  }

  private static Optional<LocalDate> parseDate(String text) {
    Matcher parts = DATE.matcher(text);
    if (!parts.matches()) {
      return Optional.empty();
    }
    try {
      return Optional.of(
          LocalDate.of(
              Integer.parseInt(parts.group(1)),
              Integer.parseInt(parts.group(3)),
              Integer.parseInt(parts.group(4))));
    } catch (DateTimeException e) {
      return Optional.empty();
    }
  }

  /** Why a cell is no date, and the cure. */
  static String notADate(@Nullable Object cell) {
    if (cell instanceof Undated) {
      return Words.quoted(text(cell))
          + " is an instant, whose date depends on the time zone. Set time-zone to that of the market, such as Asia/Tehran, or store the column as dates.";
    }
    return Words.quoted(text(cell)) + " is not a date. Write a Gregorian one, as in 2020-03-31.";
  }

  static String notANumber(@Nullable Object cell) {
    if (text(cell).endsWith("%")) {
      return Words.quoted(text(cell)) + " is a percentage. Write it as a decimal: 5% is 0.05.";
    }
    return Words.quoted(text(cell))
        + " is not a finite number. Write it as in -1234.5, without thousands marks or units.";
  }
}
