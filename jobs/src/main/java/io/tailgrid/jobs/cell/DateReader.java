package io.tailgrid.jobs.cell;

import io.tailgrid.engine.check.BadInputException;
import io.tailgrid.engine.check.Words;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads a table's dates, with one order of day and month for each whole column. */
public final class DateReader {
  private static final String NOT_A_DATE =
      "is not a date. Write one as in 2020-03-31 or 1399/01/12.";

  /** Day 0 of spreadsheets, for the days since March 1900. */
  public static final LocalDate SPREADSHEET_EPOCH = LocalDate.of(1899, 12, 30);

  /** From 1968 to 2091. */
  private static final Pattern SERIAL = Pattern.compile("(2[5-9]\\d{3}|[3-6]\\d{4})(?:[.,]\\d+)?");

  /** Seconds or milliseconds since 1970, from 2001 to 2033. */
  private static final Pattern UNIX_TIME = Pattern.compile("(1\\d{9})(?:\\d{3})?");

  private final Context context;
  private final Optional<ZoneId> zone;
  private final boolean fromSpreadsheet;
  private final Map<Integer, DateOrder> orders = new HashMap<>();

  /** The columns that have been warned of. */
  private final Set<Integer> assumed = new HashSet<>();

  /** Only where a spreadsheet may have written the table is a bare count of days a date. */
  public DateReader(Context context, Optional<ZoneId> zone, boolean fromSpreadsheet) {
    this.context = context;
    this.zone = zone;
    this.fromSpreadsheet = fromSpreadsheet;
  }

  /**
   * Whether a cell is a count that may stand for a date, in a column that is known to hold them.
   */
  public static boolean isCount(@Nullable Object cell) {
    String text = Cells.text(cell);
    return SERIAL.matcher(text).matches() || UNIX_TIME.matcher(text).matches();
  }

  /** Throws if nothing settles the column's order, or its cells contradict each other. */
  public Reading<LocalDate> read(int column, @Nullable Object cell, Era era) {
    if (cell instanceof LocalDate date) {
      return date.getYear() >= DateText.FIRST_YEAR && date.getYear() <= DateText.LAST_YEAR
          ? Reading.of(date, Unit.NONE)
          : Reading.faulty(cell, NOT_A_DATE);
    }
    if (cell instanceof Cells.Undated) {
      return Reading.faulty(
          cell,
          "is an instant, whose date depends on the time zone. Set time-zone to that of the market, such as Asia/Tehran, or store the column as dates.");
    }
    String text = Cells.text(cell);
    return DateText.parse(text)
        .map(date -> read(column, date, text, era))
        .orElseGet(() -> readCount(column, text, era));
  }

  private Reading<LocalDate> read(int column, DateText date, String text, Era era) {
    Optional<DateOrder> given = context.own().dateOrder();
    if (date.hasShortYear() && (isPersian(text) || isPersian(context.columns().get(column)))) {
      checkGregorian(column, text, given.isPresent());
    }
    Optional<LocalDate> day;
    if (date.tellsItsOrder()) {
      day =
          given
              .flatMap(order -> date.in(order, era))
              .or(() -> date.in(DateOrder.YEAR_FIRST, era).filter(any -> !date.hasShortYear()))
              .or(() -> date.in(DateOrder.DAY_FIRST, era))
              .or(() -> date.in(DateOrder.MONTH_FIRST, era));
    } else if (given.isPresent()) {
      day = date.in(given.get(), era);
      if (day.isEmpty()) {
        return Reading.faulty(
            text, "is no date where date-format is " + given.get().pattern() + ". Correct either.");
      }
    } else {
      day = byColumn(column, date, text, era);
    }
    return day.map(found -> Reading.of(found, Unit.NONE))
        .orElseGet(
            () ->
                Reading.faulty(
                    text,
                    NOT_A_DATE
                        + (text.matches("\\d{6}")
                            ? " For six digits, set date-format, such as yyMMdd."
                            : "")));
  }

  private static boolean isPersian(String text) {
    return text.chars()
        .anyMatch(
            letter -> Character.UnicodeBlock.ARABIC.equals(Character.UnicodeBlock.of(letter)));
  }

  /** In a Persian table, 03/07/01 is more likely of 1403 than of 2003. */
  private void checkGregorian(int column, String text, boolean formatIsGiven) {
    String doubt = Words.quoted(text) + " has a two-digit year, which does not tell its calendar. ";
    if (!formatIsGiven) {
      throw new BadInputException(
          context.nameOf(column)
              + ": "
              + doubt
              + "Write the year in full or, only if it is Gregorian, set date-format on this table.");
    }
    if (assumed.add(column)) {
      context.assume(
          column, doubt + "It is taken for Gregorian; write a Solar Hijri year in full.");
    }
  }

  private Optional<LocalDate> byColumn(int column, DateText date, String text, Era era) {
    if (date.orders().isEmpty()) {
      return context
          .general()
          .dateOrder()
          .flatMap(order -> date.in(order, era))
          .filter(any -> date.hasShortYear());
    }
    DateOrder order = orders.get(column);
    if (order == null) {
      Optional<DateOrder> decided = decide(column, text);
      if (decided.isEmpty()) {
        return beyondDoubt(column, date, text, era);
      }
      order = decided.get();
      orders.put(column, order);
    }
    return date.in(order, era);
  }

  private Optional<DateOrder> decide(int column, String text) {
    Survey survey = context.survey().apply(column);
    OrderSurvey own = survey.orders(column);
    Set<DateOrder> possible = own.possible();
    if (possible.isEmpty()) {
      throw new BadInputException(
          context.nameOf(column)
              + " has dates in two orders: "
              + own.refutation(DateOrder.DAY_FIRST)
              + " and "
              + own.refutation(DateOrder.MONTH_FIRST)
              + ". Write them all alike, or set date-format on this table to find the odd ones.");
    }
    if (own.looksSwapped()) {
      throw new BadInputException(
          context.nameOf(column)
              + ": some dates are text, such as "
              + Words.quoted(text)
              + ", and the spreadsheet may have swapped day and month in the others. Import the column into it again in the right order.");
    }
    Optional<DateOrder> told = context.general().dateOrder().filter(possible::contains);
    if (told.isPresent() && own.order().isPresent() && !told.equals(own.order())) {
      throw new BadInputException(
          context.nameOf(column)
              + ": the top-level date-format would take the start of "
              + Words.quoted(text)
              + " for its year, but the column looks like "
              + own.order().get().pattern()
              + ". Set date-format on this table.");
    }
    Optional<DateOrder> order =
        told.or(own::order).or(() -> survey.commonOrder().filter(possible::contains));
    if (told.isEmpty() && order.isPresent() && possible.contains(DateOrder.YEAR_FIRST)) {
      context.assume(
          column,
          "its years have two digits, and are taken to come last, as in "
              + order.get().pattern()
              + ". Set date-format to say so, or to say otherwise.");
    }
    return order;
  }

  /** A date such as 01/01/2020 is the same in either order. */
  private Optional<LocalDate> beyondDoubt(int column, DateText date, String text, Era era) {
    Set<DateOrder> possible = context.survey().apply(column).orders(column).possible();
    List<LocalDate> readings =
        possible.stream().flatMap(order -> date.in(order, era).stream()).distinct().toList();
    if (possible.equals(Set.of(DateOrder.YEAR_FIRST))) {
      throw new BadInputException(
          context.nameOf(column)
              + ": "
              + Words.quoted(text)
              + " starts with a two-digit year, which does not tell its calendar. Write the year in full or, if it is Gregorian, set date-format to \"yy/MM/dd\".");
    }
    if (readings.size() > 1) {
      throw new BadInputException(
          context.nameOf(column)
              + ": "
              + Words.quoted(text)
              + " may be "
              + readings.stream().map(LocalDate::toString).collect(Collectors.joining(" or "))
              + ", and no other date tells which. Set date-format to "
              + possible.stream()
                  .map(order -> Words.quoted(order.pattern()))
                  .collect(Collectors.joining(" or "))
              + ".");
    }
    return readings.stream().findFirst();
  }

  private Reading<LocalDate> readCount(int column, String text, Era era) {
    Matcher unix = UNIX_TIME.matcher(text);
    if (unix.matches()) {
      Instant instant = Instant.ofEpochSecond(Long.parseLong(unix.group(1)));
      return read(column, Cells.dateOf(instant, zone), era);
    }
    Matcher serial = SERIAL.matcher(text);
    if (!fromSpreadsheet || !serial.matches()) {
      return Reading.faulty(text, NOT_A_DATE);
    }
    LocalDate date = SPREADSHEET_EPOCH.plusDays(Integer.parseInt(serial.group(1)));
    if (assumed.add(column)) {
      context.assume(
          column,
          Words.quoted(text)
              + " is read as a spreadsheet's count of days, which makes it "
              + date
              + ". Format the column as dates.");
    }
    return Reading.of(date, Unit.NONE);
  }
}
