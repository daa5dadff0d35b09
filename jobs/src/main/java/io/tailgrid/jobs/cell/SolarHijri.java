package io.tailgrid.jobs.cell;

import java.time.LocalDate;
import java.util.Optional;

/**
 * The calendar of Iran, by the 33-year rule, which is true to the equinox in all the years taken
 * here. ICU4J would add 15 MB to the jar for this, so it serves to test it.
 */
final class SolarHijri {
  private static final int FIRST_YEAR = 1300;
  private static final int LAST_YEAR = 1499;
  private static final LocalDate FIRST_DAY = LocalDate.of(1921, 3, 21);

  private SolarHijri() {}

  static boolean hasYear(int year) {
    return year >= FIRST_YEAR && year <= LAST_YEAR;
  }

  /** Empty if there is no such day. */
  static Optional<LocalDate> date(int year, int month, int day) {
    if (month < 1 || month > 12 || day < 1 || day > (month <= 6 ? 31 : 30)) {
      return Optional.empty();
    }
    int days = daysBefore(year) + 30 * (month - 1) + Math.min(month - 1, 6) + day - 1;
    return days < daysBefore(year + 1)
        ? Optional.of(FIRST_DAY.plusDays(days - daysBefore(FIRST_YEAR)))
        : Optional.empty();
  }

  /** Eight years in 33 have a leap day. */
  private static int daysBefore(int year) {
    return 365 * year + (8 * year + 21) / 33;
  }
}
