package io.tailgrid.jobs.config;

import com.typesafe.config.ConfigObject;
import java.time.DayOfWeek;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * Which days are no business days, for positions whose dates roll.
 *
 * @param weekends those of the currencies that have their own
 */
public record PaymentDays(
    Optional<TableSource> holidays,
    List<DayOfWeek> weekend,
    Map<String, List<DayOfWeek>> weekends) {
  static final String HOLIDAYS = "holidays";
  private static final String WEEKENDS = "weekends";

  static PaymentDays read(Settings settings) {
    Map<String, List<DayOfWeek>> weekends = new TreeMap<>();
    settings.ignoreMembersOf(WEEKENDS);
    settings
        .find(WEEKENDS)
        .ifPresent(
            given -> {
              if (given instanceof ConfigObject byCurrency
                  && byCurrency.keySet().stream().allMatch(code -> code.matches("[A-Z0-9]{3,}"))) {
                new TreeSet<>(byCurrency.keySet())
                    .forEach(code -> weekends.put(code, weekend(settings, WEEKENDS + "." + code)));
              } else {
                settings.reject(
                    WEEKENDS, "is not by currency code. Write it as { IRR = [thursday, friday] }.");
              }
            });
    return new PaymentDays(
        Sources.table(settings, HOLIDAYS), weekend(settings, "weekend"), weekends);
  }

  private static List<DayOfWeek> weekend(Settings settings, String key) {
    List<DayOfWeek> days =
        settings.list(
            key, ValueType.choice(DayOfWeek.class), List.of(DayOfWeek.SATURDAY, DayOfWeek.SUNDAY));
    if (days.size() == DayOfWeek.values().length) {
      settings.reject(key, "has every day of the week. Leave out the business days.");
    }
    return days;
  }
}
