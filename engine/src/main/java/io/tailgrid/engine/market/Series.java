package io.tailgrid.engine.market;

import io.tailgrid.engine.check.Words;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** One factor's values as they were read: unscaled, by date, and perhaps with a date repeated. */
public final class Series implements Serializable {
  /** Days since 1970, ascending. */
  private final int[] days;

  private final double[] values;

  /** By day, what is wrong with a value that could not be read. It matters only if it is used. */
  private final Map<Integer, String> faults;

  private Series(int[] days, double[] values, Map<Integer, String> faults) {
    this.faults = faults;
    this.days = days;
    this.values = values;
  }

  IntStream distinctDays() {
    return IntStream.range(0, days.length)
        .filter(i -> i == 0 || days[i] != days[i - 1])
        .map(i -> days[i]);
  }

  /** The place of the last value on or before the day, or -1. */
  int latest(int day) {
    int low = 0;
    int high = days.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (days[middle] <= day) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low - 1;
  }

  public boolean hasValueUpTo(LocalDate date) {
    return !isEmpty() && days[0] <= date.toEpochDay();
  }

  public boolean hasValueAfter(LocalDate date) {
    return !isEmpty() && days[days.length - 1] > date.toEpochDay();
  }

  /** Each day from one date to another that has a value, followed by that value. */
  public double[] between(LocalDate from, LocalDate to) {
    return distinctDays()
        .filter(day -> day >= from.toEpochDay() && day <= to.toEpochDay())
        .boxed()
        .flatMapToDouble(day -> DoubleStream.of(day, values[latest(day)]))
        .toArray();
  }

  public boolean isEmpty() {
    return days.length == 0;
  }

  int day(int place) {
    return days[place];
  }

  double value(int place) {
    return values[place];
  }

  /** Why the last value of a day cannot be used, if it cannot. */
  Optional<String> fault(String name, int place) {
    String unreadable = faults.get(days[place]);
    OptionalDouble rival = rival(place);
    if (unreadable != null || (rival.isEmpty() && Double.isFinite(values[place]))) {
      return Optional.ofNullable(unreadable);
    }
    LocalDate date = LocalDate.ofEpochDay(days[place]);
    return Optional.of(
        rival.isPresent()
            ? name
                + " has two values on "
                + date
                + ": "
                + Words.exactly(rival.getAsDouble())
                + " and "
                + Words.exactly(values[place])
                + ". Keep one of them in market."
            : name
                + " is "
                + values[place]
                + " on "
                + date
                + ". Correct the value, or leave it empty.");
  }

  /** A different value that the series holds for the same day, if there is one. */
  private OptionalDouble rival(int place) {
    for (int i = place - 1; i >= 0 && days[i] == days[place]; i--) {
      if (values[i] != values[place]) {
        return OptionalDouble.of(values[i]);
      }
    }
    return OptionalDouble.empty();
  }

  /** Takes values in any order. */
  public static final class Builder {
    private int[] days = new int[64];
    private double[] values = new double[64];
    private int size;
    private final Map<Integer, String> faults = new HashMap<>();

    /** NaN is a missing value. */
    public void add(LocalDate date, double value) {
      if (Double.isNaN(value)) {
        return;
      }
      if (size == days.length) {
        days = Arrays.copyOf(days, 2 * size);
        values = Arrays.copyOf(values, 2 * size);
      }
      days[size] = Math.toIntExact(date.toEpochDay());
      values[size++] = value + 0.0;
    }

    /** The message is the problem to report if the date turns out to be needed. */
    public void addUnreadable(LocalDate date, Supplier<String> message) {
      faults.computeIfAbsent(Math.toIntExact(date.toEpochDay()), day -> message.get());
      add(date, Double.POSITIVE_INFINITY);
    }

    public Series build() {
      long[] dayThenPlace =
          IntStream.range(0, size)
              .mapToLong(i -> ((long) days[i] << Integer.SIZE) | i)
              .sorted()
              .toArray();
      return new Series(
          Arrays.stream(dayThenPlace).mapToInt(key -> (int) (key >> Integer.SIZE)).toArray(),
          Arrays.stream(dayThenPlace).mapToDouble(key -> values[(int) key]).toArray(),
          Map.copyOf(faults));
    }
  }
}
