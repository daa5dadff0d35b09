package io.tailgrid.engine.dates;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;

/**
 * One period of a leg, which is paid at its end.
 *
 * @param regularStart where it would start if it were a whole one
 * @param frequency whole periods a year
 */
public record Accrual(
    LocalDate start, LocalDate end, LocalDate regularStart, int frequency, DayCount dayCount) {
  /** What a yearly rate earns in it. */
  public double interest(double rate) {
    return interestUpTo(end, rate);
  }

  /** Nothing before its start. */
  public double interestUpTo(LocalDate date, double rate) {
    if (!date.isAfter(start)) {
      return 0;
    }
    return dayCount == DayCount.ACT_ACT_ICMA
        ? rate * (placeOf(date) - placeOf(start)) / frequency
        : rate * dayCount.years(start, date);
  }

  /**
   * In regular periods from the regular start. A roll can put a stub's start a day or two before
   * that.
   */
  private double placeOf(LocalDate date) {
    long length =
        date.isBefore(regularStart)
            ? ChronoUnit.DAYS.between(regularStart.minusMonths(12 / frequency), regularStart)
            : ChronoUnit.DAYS.between(regularStart, end);
    return (double) ChronoUnit.DAYS.between(regularStart, date) / length;
  }
}
