package io.tailgrid.jobs.config;

import io.tailgrid.jobs.files.Locations;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import org.apache.hadoop.fs.Path;

/**
 * Where the tables are, and how their history is put on a calendar.
 *
 * @param asOf by default the calendar's last date
 * @param currency the reporting currency
 * @param calendarFactor the factor whose dates are the calendar; by default those of the majority
 * @param timeZone in which instants in Parquet date columns are dated, if the files name none
 */
public record InputSettings(
    List<Path> market,
    Path positions,
    Optional<Path> factors,
    Optional<LocalDate> asOf,
    String currency,
    Optional<String> calendarFactor,
    int maxGap,
    Optional<ZoneId> timeZone,
    OnBadPosition onBadPosition) {
  /** What becomes of a position that cannot be read or priced. */
  public enum OnBadPosition {
    FAIL,
    EXCLUDE
  }

  private static final String MAJORITY = "majority";

  static InputSettings read(Settings settings) {
    settings.require("market", "the path of the market history");
    settings.require("positions", "the path of the positions table");
    settings.unsupported("books");

    return new InputSettings(
        settings.list("market", ValueType.PATH, List.of()),
        settings.get("positions", ValueType.PATH, Locations.workingFolder()),
        settings.optional("factors", ValueType.PATH),
        settings.optional("as-of", ValueType.DATE),
        settings.get("currency", ValueType.CURRENCY, "USD"),
        Optional.of(settings.get("calendar", ValueType.TEXT, MAJORITY))
            .filter(name -> !name.equals(MAJORITY)),
        settings.get("max-gap", ValueType.whole(0, 1_000_000), 10),
        settings.optional("time-zone", ValueType.ZONE),
        settings.get("on-bad-position", ValueType.choice(OnBadPosition.class), OnBadPosition.FAIL));
  }
}
