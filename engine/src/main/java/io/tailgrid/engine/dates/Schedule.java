package io.tailgrid.engine.dates;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The periods of a leg. Dates step back from maturity in whole months, are clipped to the month's
 * end, and are then rolled.
 *
 * @param start cuts the first period short; without it the periods go back for ever
 * @param frequency periods a year: a divisor of 12, or 0 for none
 */
public record Schedule(
    @Nullable LocalDate start, LocalDate maturity, int frequency, DayCount dayCount, Roll roll)
    implements Serializable {
  public LocalDate firstDate() {
    return start == null ? LocalDate.MIN : roll.adjust(start);
  }

  public LocalDate lastDate() {
    return roll.adjust(maturity);
  }

  /** Those that end after a date, latest first. */
  public List<Accrual> after(LocalDate asOf) {
    List<Accrual> periods = new ArrayList<>();
    LocalDate first = firstDate();
    LocalDate end = lastDate();
    for (long count = 1; frequency > 0 && end.isAfter(asOf) && end.isAfter(first); count++) {
      LocalDate regular = maturity.minusMonths(count * 12 / frequency);
      boolean isStub = start != null && regular.isBefore(start);
      LocalDate from = isStub ? first : roll.adjust(regular);
      if (from.isBefore(end)) {
        periods.add(
            new Accrual(
                from,
                end,
                isStub ? roll.adjust(end.minusMonths(12 / frequency)) : from,
                frequency,
                dayCount));
        end = from;
      }
    }
    return periods;
  }

  /** The first of those, which may not have started. */
  public Optional<Accrual> next(LocalDate asOf) {
    return after(asOf).stream().reduce((later, earlier) -> earlier);
  }
}
