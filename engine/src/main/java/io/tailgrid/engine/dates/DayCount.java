package io.tailgrid.engine.dates;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;

/** How days make a part of a year. */
public enum DayCount {
  ACT_360("ACT/360"),
  ACT_365F("ACT/365F"),
  /** The bond basis of ISDA 2006, 4.16(f). */
  THIRTY_360("30/360"),
  THIRTY_E_360("30E/360"),
  /** Each regular period is the same part, whatever its days. */
  ACT_ACT_ICMA("ACT/ACT ICMA");

  private final String label;

  DayCount(String label) {
    this.label = label;
  }

  /** As users spell it. */
  public String label() {
    return label;
  }

  /** For all but the last, which needs its {@link Accrual}. */
  public double years(LocalDate from, LocalDate to) {
    double days = (double) ChronoUnit.DAYS.between(from, to);
    int first = Math.min(30, from.getDayOfMonth());
    int last =
        this == THIRTY_E_360 || first == 30 ? Math.min(30, to.getDayOfMonth()) : to.getDayOfMonth();
    return switch (this) {
      case ACT_360 -> days / 360;
      case ACT_365F -> days / 365;
      case THIRTY_360, THIRTY_E_360 ->
          (360 * (to.getYear() - from.getYear())
                  + 30 * (to.getMonthValue() - from.getMonthValue())
                  + last
                  - first)
              / 360.0;
      case ACT_ACT_ICMA -> throw new IllegalStateException("ICMA's count needs a regular period");
    };
  }
}
