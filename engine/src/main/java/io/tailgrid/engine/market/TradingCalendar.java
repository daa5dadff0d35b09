package io.tailgrid.engine.market;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The dates on which the market counts as open. */
public final class TradingCalendar implements Serializable {
  /** Days since 1970, ascending. */
  private final int[] days;

  private TradingCalendar(int[] days) {
    this.days = days;
  }

  /** The dates on which at least half of the series have a value. */
  public static TradingCalendar ofMajority(Collection<Series> series) {
    Map<Integer, Integer> counts = new HashMap<>();
    series.forEach(one -> one.distinctDays().forEach(day -> counts.merge(day, 1, Integer::sum)));
    return new TradingCalendar(
        counts.entrySet().stream()
            .filter(count -> 2 * count.getValue() >= series.size())
            .mapToInt(Map.Entry::getKey)
            .sorted()
            .toArray());
  }

  /** The latest date on or before the given one. */
  public Optional<LocalDate> latest(LocalDate date) {
    int count = countUpTo(date);
    return count == 0 ? Optional.empty() : Optional.of(LocalDate.ofEpochDay(days[count - 1]));
  }

  /** The last dates up to and including the given one, oldest first; fewer if they run out. */
  public List<LocalDate> lastDates(LocalDate end, int count) {
    int to = countUpTo(end);
    return Arrays.stream(days, Math.max(0, to - count), to)
        .mapToObj(LocalDate::ofEpochDay)
        .toList();
  }

  int countUpTo(LocalDate date) {
    int place = Arrays.binarySearch(days, (int) Math.min(date.toEpochDay(), Integer.MAX_VALUE));
    return place >= 0 ? place + 1 : -place - 1;
  }
}
