package io.tailgrid.jobs.cell;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** The order in which a date's parts are written. */
public enum DateOrder {
  DAY_FIRST("dd/MM/yyyy", "dmy"),
  MONTH_FIRST("MM/dd/yyyy", "mdy"),
  YEAR_FIRST("yyyy/MM/dd", "ymd");

  private final String pattern;
  private final String parts;

  DateOrder(String pattern, String parts) {
    this.pattern = pattern;
    this.parts = parts;
  }

  /** Of a pattern as Java, Excel or strftime writes one. Nothing but its order counts. */
  public static Optional<DateOrder> ofPattern(String pattern) {
    String parts =
        pattern
            .toLowerCase(Locale.ROOT)
            .replaceAll("%-?[bh](?![:%]\\W?m)", "m")
            .replace("%e", "d")
            .replaceAll("ddd+", "")
            .replace('u', 'y')
            .replaceAll("[^dmy]", "")
            .replaceAll("(.)\\1+", "$1");
    return Arrays.stream(values()).filter(order -> parts.startsWith(order.parts)).findFirst();
  }

  public String pattern() {
    return pattern;
  }

  /** Where the part of that initial stands, from 0. */
  int placeOf(char part) {
    return parts.indexOf(part);
  }
}
