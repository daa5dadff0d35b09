package io.tailgrid.jobs.table;

import io.tailgrid.jobs.cell.Cells;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.Locale;
import java.util.regex.Pattern;

/** What a worksheet's number format makes of a number. */
enum CellStyle {
  PLAIN,
  PERCENT,
  DATE,
  TIME;

  private static final Pattern LITERALS = Pattern.compile("\"[^\"]*+\"|[\\\\_*].|\\[[^]]*+]");
  private static final int SECONDS_A_DAY = 86_400;

  /** 9999-12-31. */
  private static final int LAST_SERIAL = 2_958_465;

  /** Of a format that is built in, and has only a number. */
  static CellStyle ofId(int id) {
    if (id == 9 || id == 10 || id == 67 || id == 68) {
      return PERCENT;
    }
    if ((id >= 18 && id <= 21) || (id >= 45 && id <= 47)) {
      return TIME;
    }
    boolean asian = (id >= 27 && id <= 36) || (id >= 50 && id <= 58) || (id >= 71 && id <= 81);
    return (id >= 14 && id <= 22) || asian ? DATE : PLAIN;
  }

  static CellStyle ofCode(String code) {
    String bare =
        LITERALS
            .matcher(code.substring(0, Math.min(code.length(), 255)))
            .replaceAll("")
            .toLowerCase(Locale.ROOT);
    if (bare.contains("%")) {
      return PERCENT;
    }
    if (bare.contains("0") && !bare.contains("s")) {
      return PLAIN;
    }
    return bare.contains("d") || bare.contains("y") ? DATE : bare.contains(":") ? TIME : PLAIN;
  }

  /** The epoch is the date of serial number 0. */
  Object cellOf(double value, LocalDate epoch) {
    if (this == PERCENT) {
      return new Cells.Percentage(value);
    }
    if (this == PLAIN || !(value >= 0 && value <= LAST_SERIAL)) {
      return value;
    }
    // Sums of times fall a hair short of midnight, which is shown as the next day.
    long seconds = Math.round(value * SECONDS_A_DAY);
    return seconds < SECONDS_A_DAY
        ? LocalTime.ofSecondOfDay(seconds).toString()
        : epoch.plusDays(seconds / SECONDS_A_DAY);
  }
}
