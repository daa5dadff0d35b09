package io.tailgrid.jobs.cell;

import java.time.LocalDate;
import java.time.ZoneOffset;

/** The hundred years in which a column's dates are expected, which completes a two-digit year. */
public enum Era {
  /** Dates of history: 1950 to 2049. */
  PAST(1950),
  /** Maturities: 1990 to 2089. */
  FUTURE(1990);

  private final int firstYear;

  Era(int firstYear) {
    this.firstYear = firstYear;
  }

  /** By the clock, with a week to spare for time zones and for rates that are fixed ahead. */
  public static boolean isYetToCome(LocalDate date) {
    return date.isAfter(LocalDate.now(ZoneOffset.UTC).plusWeeks(1));
  }

  int complete(int twoDigits) {
    return firstYear + Math.floorMod(twoDigits - firstYear, 100);
  }

  int lastYear() {
    return firstYear + 99;
  }
}
