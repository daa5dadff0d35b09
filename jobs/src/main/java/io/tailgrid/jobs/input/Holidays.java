package io.tailgrid.jobs.input;

import io.tailgrid.engine.check.Problems;
import io.tailgrid.engine.dates.BusinessDays;
import io.tailgrid.jobs.config.PaymentDays;
import io.tailgrid.jobs.table.Tables;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Each currency's business days. */
final class Holidays {
  private static final String EVERY_CURRENCY = "";
  private static final Layout LAYOUT =
      new Layout(
          "holiday",
          List.of("date"),
          List.of("currency"),
          List.of("currency"),
          Set.of(),
          MisleadingColumns.OF_HOLIDAYS);

  private final PaymentDays settings;
  private final Map<String, List<LocalDate>> dates = new HashMap<>();
  private final Map<String, BusinessDays> byCurrency = new HashMap<>();
  private final String fingerprint;

  Holidays(Tables tables, PaymentDays settings) {
    this.settings = settings;
    Problems problems = new Problems();
    this.fingerprint =
        settings
            .holidays()
            .map(
                source ->
                    LAYOUT.read(
                        tables,
                        source,
                        problems,
                        (fields, origin) ->
                            dates
                                .computeIfAbsent(
                                    fields.has("currency")
                                        ? fields.currency("currency").code()
                                        : EVERY_CURRENCY,
                                    added -> new ArrayList<>())
                                .add(fields.date("date"))))
            .orElse("0");
    problems.throwIfAny();
  }

  BusinessDays of(String currency) {
    return byCurrency.computeIfAbsent(
        currency,
        code ->
            new BusinessDays(
                settings.weekends().getOrDefault(code, settings.weekend()),
                Stream.of(code, EVERY_CURRENCY)
                    .flatMap(key -> dates.getOrDefault(key, List.of()).stream())
                    .toList()));
  }

  /** Without a table it adds nothing to that of the positions. */
  String fingerprint() {
    return fingerprint;
  }
}
