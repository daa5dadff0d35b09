package io.tailgrid.jobs.config;

import io.tailgrid.engine.check.Names;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;

/**
 * Where the tables are, and how their history is put on a calendar.
 *
 * @param asOf by default the calendar's last date
 * @param currency the reporting currency
 * @param calendarFactor the factor whose dates are the calendar; by default those of the majority
 */
public record InputSettings(
    List<MarketSource> market,
    Optional<TableSource> positions,
    Optional<TableSource> factors,
    Optional<LocalDate> asOf,
    String currency,
    Optional<String> calendarFactor,
    int maxGap,
    ReadSettings reading,
    OnBadPosition onBadPosition,
    PaymentDays paymentDays) {
  /** What becomes of a position that cannot be read or priced. */
  public enum OnBadPosition {
    FAIL,
    EXCLUDE
  }

  private static final String MAJORITY = "majority";

  static InputSettings read(Settings settings) {
    List<MarketSource> market = Sources.market(settings);

    return new InputSettings(
        market,
        Sources.table(settings, "positions"),
        Sources.table(settings, "factors"),
        settings.optional("as-of", ValueType.DATE),
        settings.get("currency", ValueType.CURRENCY, "USD"),
        Optional.of(settings.get("calendar", ValueType.TEXT, MAJORITY))
            .filter(name -> !name.equals(MAJORITY))
            .map(Names::fold),
        settings.get("max-gap", ValueType.whole(0, 1_000_000), 10),
        ReadSettings.read(settings),
        settings.get("on-bad-position", ValueType.choice(OnBadPosition.class), OnBadPosition.FAIL),
        PaymentDays.read(settings));
  }

  /** With the other's market files, read as it reads them. */
  public InputSettings withMarketOf(InputSettings other) {
    return new InputSettings(
        other.market,
        positions,
        factors,
        asOf,
        currency,
        calendarFactor,
        maxGap,
        other.reading,
        onBadPosition,
        paymentDays);
  }
}
