package io.tailgrid.engine.market;

import io.tailgrid.engine.check.Problems;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** A series with one finite value for each of its dates, oldest first. */
public final class DailyValues {
  public static final DailyValues NONE = new DailyValues(new int[0], new double[0]);

  /** Days since 1970. */
  private final int[] days;

  private final double[] values;

  private DailyValues(int[] days, double[] values) {
    this.days = days;
    this.values = values;
  }

  /** Reports each value that cannot be read, and each date that has two. */
  public static DailyValues of(String name, Series series, Problems problems) {
    int[] places = series.distinctDays().map(series::latest).toArray();
    for (int place : places) {
      series.fault(name, place).ifPresent(fault -> problems.addOfKind(name, fault));
    }
    return new DailyValues(
        Arrays.stream(places).map(series::day).toArray(),
        Arrays.stream(places).mapToDouble(series::value).toArray());
  }

  public int size() {
    return days.length;
  }

  public LocalDate date(int place) {
    return LocalDate.ofEpochDay(days[place]);
  }

  public double value(int place) {
    return values[place];
  }

  public OptionalDouble on(LocalDate date) {
    int place = Arrays.binarySearch(days, (int) date.toEpochDay());
    return place < 0 ? OptionalDouble.empty() : OptionalDouble.of(values[place]);
  }

  /** The most days from one value to the next. */
  public int longestGap() {
    return IntStream.range(1, size()).map(i -> days[i] - days[i - 1]).max().orElse(0);
  }

  /** Those on dates that the other lacks. */
  public DailyValues without(DailyValues other) {
    int[] places = IntStream.range(0, size()).filter(i -> other.on(date(i)).isEmpty()).toArray();
    return new DailyValues(
        Arrays.stream(places).map(i -> days[i]).toArray(),
        Arrays.stream(places).mapToDouble(i -> values[i]).toArray());
  }

  /** These, and the other's on the dates that these lack. */
  public DailyValues filledFrom(DailyValues other) {
    int[] all =
        IntStream.concat(Arrays.stream(days), Arrays.stream(other.without(this).days))
            .sorted()
            .toArray();
    return new DailyValues(
        all,
        Arrays.stream(all)
            .mapToObj(LocalDate::ofEpochDay)
            .mapToDouble(date -> on(date).orElseGet(() -> other.on(date).orElseThrow()))
            .toArray());
  }
}
