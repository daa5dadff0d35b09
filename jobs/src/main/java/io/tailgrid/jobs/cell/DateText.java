package io.tailgrid.jobs.cell;

import io.tailgrid.engine.check.Names;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A text with the shape of a date, before the order of its parts is known. Any time is dropped. */
public final class DateText {
  /** An earlier year is a slip, or belongs to another calendar. */
  static final int FIRST_YEAR = 1700;

  static final int LAST_YEAR = 9999;

  private static final int LONGEST = 80;
  private static final Pattern TIME =
      Pattern.compile(
          "(?:(?<=\\d)t|(?<![\\d:]))\\d\\d?:\\d\\d(?::\\d\\d(?:[.,]\\d++)?)?+"
              + " ?(?:[ap]\\.?m\\b\\.?|[قب]\\.ظ|[صم]$)?+ ?(?:z\\b|utc|gmt|[a-z]{1,3}[sd]?t\\b|uhr)?+"
              + " ?(?:[+-]\\d\\d(?::?\\d\\d)?\\b)?+(?:\\[[\\w/+-]+])?"
              + "|(?<=^\\d{8})[t ]?(?:[01]\\d|2[0-3])[0-5]\\d[0-5]\\dz?$"
              + "| \\d\\d\\.\\d\\d\\.\\d\\d(?:\\.\\d++)?+ [ap]m$");
  private static final Pattern FILLER =
      Pattern.compile(
          "\\b(?:mon|tues?|wed(?:nes)?|thu(?:rs?)?|fri|sat(?:ur)?|sun)(?:day)?\\b"
              + "|(?<=\\d)(?:st|nd|rd|th|er|o)\\b|[º°]|\\b(?:of|de)\\b|[年月日]"
              + "|^(?:(?:mon|diens|donners|frei|sams|sonn)tag|mittwoch|(?:lun|mar|mercre|jeu|vendre|same)di|dimanche)\\b"
              + "|(?:یک|دو|سه|چهار|پنج)?[ \\x{200C}]?شنبه|جمعه");
  private static final Pattern PART = Pattern.compile("\\G[ ./,،-]*+(\\d++|\\p{L}++|$)");

  /** Three of them, or a single run of digits. */
  private final List<String> parts;

  private DateText(List<String> parts) {
    this.parts = parts;
  }

  public static Optional<DateText> parse(String cell) {
    String text = Names.fold(cell);
    List<String> parts = text.length() < 6 || text.length() > LONGEST ? List.of() : split(text);
    boolean compact =
        parts.size() == 1
            && isDigits(parts.get(0))
            && (parts.get(0).length() == 6 || parts.get(0).length() == 8);
    boolean threeParts =
        parts.size() == 3
            && parts.stream()
                .allMatch(part -> isDigits(part) ? part.length() <= 4 : monthOf(part).isPresent());
    return compact || threeParts ? Optional.of(new DateText(parts)) : Optional.empty();
  }

  /** A date that starts with its whole year, in either calendar. */
  public static Optional<LocalDate> yearFirst(String text) {
    return parse(text)
        .filter(date -> !date.hasShortYear())
        .flatMap(date -> date.in(DateOrder.YEAR_FIRST, Era.FUTURE));
  }

  private static List<String> split(String text) {
    if (text.length() == 10 && text.charAt(4) == '-' && text.charAt(7) == '-') {
      return List.of(text.substring(0, 4), text.substring(5, 7), text.substring(8));
    }
    if (text.chars().noneMatch(Character::isDigit) || text.charAt(0) == '-') {
      return List.of();
    }
    String bare = text.toLowerCase(Locale.ROOT);
    if (bare.length() > 10) {
      bare = FILLER.matcher(TIME.matcher(bare).replaceFirst(" ")).replaceAll(" ");
    } else if (bare.endsWith("日")) {
      bare = FILLER.matcher(bare).replaceAll(" ");
    }
    List<String> parts = new ArrayList<>();
    for (Matcher part = PART.matcher(bare); part.find(); ) {
      if (part.group(1).isEmpty()) {
        return parts;
      }
      parts.add(part.group(1));
    }
    return List.of();
  }

  private static boolean isDigits(String part) {
    for (int i = 0; i < part.length(); i++) {
      if (part.charAt(i) < '0' || part.charAt(i) > '9') {
        return false;
      }
    }
    return true;
  }

  private static Optional<MonthName> monthOf(String part) {
    return isDigits(part) ? Optional.empty() : MonthName.of(part);
  }

  /** Those in which it is a date, if nobody says which is meant. */
  Set<DateOrder> orders() {
    Set<DateOrder> orders = EnumSet.noneOf(DateOrder.class);
    if (parts.size() == 1 && hasShortYear()) {
      return orders;
    }
    for (DateOrder order : DateOrder.values()) {
      // 15-Mar-20 is how spreadsheets write a date of 2020.
      boolean unheardOf = order == DateOrder.YEAR_FIRST && hasShortYear() && namesItsMonth();
      if (!unheardOf && in(order, Era.FUTURE).isPresent()) {
        orders.add(order);
      }
    }
    return orders;
  }

  /** Whether its shape alone allows just one order, so that its column has no say. */
  boolean tellsItsOrder() {
    return namesItsMonth()
        || (parts.size() == 3
            ? parts.get(0).length() == 4
            : !hasShortYear() && in(DateOrder.YEAR_FIRST, Era.FUTURE).isPresent());
  }

  private boolean namesItsMonth() {
    return !(isDigits(parts.get(0)) && (parts.size() == 1 || isDigits(parts.get(1))));
  }

  boolean hasShortYear() {
    return parts.size() == 1
        ? parts.get(0).length() == 6
        : !(isWholeYear(parts.get(0)) || isWholeYear(parts.get(2)));
  }

  private static boolean isWholeYear(String part) {
    return part.length() == 4 && isDigits(part);
  }

  /** Empty if there is no such date. The year tells the calendar. */
  Optional<LocalDate> in(DateOrder order, Era era) {
    List<String> three = parts.size() == 3 ? parts : cut(parts.get(0), order);
    String yearText = three.get(order.placeOf('y'));
    String monthText = three.get(order.placeOf('m'));
    String dayText = three.get(order.placeOf('d'));
    Optional<MonthName> name = monthOf(monthText);
    if (!(isDigits(yearText) && yearText.length() % 2 == 0)
        || !(isDigits(dayText) && dayText.length() <= 2)
        || (name.isEmpty() && monthText.length() > 2)) {
      return Optional.empty();
    }
    int written = Integer.parseInt(yearText);
    int year = yearText.length() == 2 ? era.complete(written) : written;
    int month = name.map(MonthName::number).orElseGet(() -> Integer.parseInt(monthText));
    int day = Integer.parseInt(dayText);
    if (name.isPresent() && name.get().solarHijri() != SolarHijri.hasYear(year)) {
      return Optional.empty();
    }
    if (SolarHijri.hasYear(year)) {
      // Beyond the era, the year is more likely one of the lunar calendar.
      return SolarHijri.date(year, month, day).filter(date -> date.getYear() <= era.lastYear());
    }
    return year >= FIRST_YEAR
            && month >= 1
            && month <= 12
            && YearMonth.of(year, month).isValidDay(day)
        ? Optional.of(LocalDate.of(year, month, day))
        : Optional.empty();
  }

  private static List<String> cut(String digits, DateOrder order) {
    int first = order == DateOrder.YEAR_FIRST ? digits.length() - 4 : 2;
    return List.of(
        digits.substring(0, first),
        digits.substring(first, first + 2),
        digits.substring(first + 2));
  }
}
