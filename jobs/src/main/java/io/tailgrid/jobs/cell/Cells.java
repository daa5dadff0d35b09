package io.tailgrid.jobs.cell;

import io.tailgrid.engine.check.Names;
import io.tailgrid.engine.check.Words;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.HashSet;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The cells of a table: null, a text, a number, a date, a {@link Percentage} or an {@link Undated}
 * instant.
 */
public final class Cells {
  private static final Set<String> MISSING =
      Set.of(
          "",
          ".",
          "..",
          "...",
          ":",
          "-",
          "--",
          "---",
          "–",
          "—",
          "na",
          "n/a",
          "n.a.",
          "n.a",
          "<na>",
          "nan",
          "-nan",
          "nat",
          "null",
          "(null)",
          "\\n",
          "none",
          "nil",
          "nd",
          "n/d",
          "n.d.",
          "nc",
          "missing",
          "no data",
          "not available",
          "bank holiday",
          "holiday",
          "closed",
          "#n/a field not applicable",
          "#n/a",
          "#na",
          "#n/a n/a",
          "#nv",
          "k.a.",
          "نامشخص",
          "ندارد",
          "تعطیل");
  private static final int LONGEST_MISSING = 25;

  private static final Pattern SPREADSHEET_ERROR = Pattern.compile("#[A-Z/0]+[!?]");

  /** Stands for a formula whose value was not saved with its workbook. */
  public static final String UNCALCULATED = "#UNCALCULATED!";

  private Cells() {}

  /** An instant whose date depends on a time zone that nothing gives. */
  public record Undated(Instant instant) {}

  /** A number that a spreadsheet shows in percent: 0.05 is shown as 5%. */
  public record Percentage(double value) {}

  /** Empty for no value. A typed NaN is none, since that is how pandas leaves a cell empty. */
  public static String text(@Nullable Object cell) {
    if (cell instanceof String text) {
      return Names.trim(text);
    }
    if (cell == null || (cell instanceof Double value && value.isNaN())) {
      return "";
    }
    if (cell instanceof Double value && value == Math.rint(value) && Math.abs(value) < 0x1p53) {
      return Long.toString(value.longValue());
    }
    if (cell instanceof Undated undated) {
      return undated.instant().toString();
    }
    if (cell instanceof Percentage share) {
      return Words.number(100 * share.value()) + "%";
    }
    return cell instanceof BigDecimal decimal ? decimal.toPlainString() : cell.toString();
  }

  public static boolean isBlank(@Nullable Object cell) {
    return cell instanceof Double value ? value.isNaN() : text(cell).isEmpty();
  }

  /** Whether it is blank, or one of the usual words for that. */
  public static boolean isMissing(@Nullable Object cell) {
    if (!(cell instanceof String text)) {
      return isBlank(cell);
    }
    String word = Names.fold(text);
    return word.length() <= LONGEST_MISSING && MISSING.contains(word.toLowerCase(Locale.ROOT));
  }

  /** Whether it is a number under some convention. */
  public static boolean isNumber(@Nullable Object cell) {
    return cell instanceof String text
        ? Numeral.parse(text).isPresent()
        : (cell instanceof Number || cell instanceof Percentage) && !isBlank(cell);
  }

  /** Whether it is a date under some convention. */
  public static boolean isDate(@Nullable Object cell) {
    return cell instanceof LocalDate
        || cell instanceof Undated
        || DateText.parse(text(cell)).filter(date -> !date.orders().isEmpty()).isPresent();
  }

  public static long digitsIn(@Nullable Object cell) {
    return text(cell).chars().filter(Character::isDigit).count();
  }

  /**
   * An instant's date in a zone. Midnight in UTC is how tools store a bare date, so the zone may
   * not move that to another day.
   */
  public static Object dateOf(Instant instant, Optional<ZoneId> zone) {
    Set<LocalDate> readings = new HashSet<>();
    zone.ifPresent(given -> readings.add(LocalDate.ofInstant(instant, given)));
    if (instant.equals(instant.truncatedTo(ChronoUnit.DAYS))) {
      readings.add(LocalDate.ofInstant(instant, ZoneOffset.UTC));
    }
    return readings.size() == 1 ? readings.iterator().next() : new Undated(instant);
  }

  /** What to do about a text, if it is a spreadsheet's word for a formula without a value. */
  public static Optional<String> faultOfFormula(String text) {
    if (text.equals(UNCALCULATED)) {
      return Optional.of(
          "is a formula whose value was not saved. Open the workbook in a spreadsheet, and save it.");
    }
    return text.startsWith("#") && SPREADSHEET_ERROR.matcher(text).matches()
        ? Optional.of("is a formula that failed. Mend it in the spreadsheet.")
        : Optional.empty();
  }
}
