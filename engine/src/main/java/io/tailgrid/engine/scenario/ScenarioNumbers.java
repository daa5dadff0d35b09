package io.tailgrid.engine.scenario;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.LongStream;

/**
 * The numbers that a table gives its scenarios, which may start anywhere and have gaps. In
 * ascending order they are the scenarios from 0 on. Runs of consecutive ones take no room.
 */
public final class ScenarioNumbers implements Serializable {
  /** By run: its first number, and how many come before it. The last count is that of all. */
  private final long[] firsts;

  private final long[] before;

  private ScenarioNumbers(long[] firsts, long[] before) {
    this.firsts = firsts;
    this.before = before;
  }

  /** In any order, and perhaps repeated. */
  public static ScenarioNumbers of(long[] numbers) {
    long[] sorted = numbers.clone();
    Arrays.sort(sorted);
    Runs runs = new Runs();
    for (long number : sorted) {
      runs.add(number, 1);
    }
    return runs.build();
  }

  public ScenarioNumbers union(ScenarioNumbers other) {
    Runs runs = new Runs();
    int own = 0;
    int theirs = 0;
    while (own < firsts.length || theirs < other.firsts.length) {
      boolean ownIsNext =
          theirs == other.firsts.length
              || (own < firsts.length && firsts[own] < other.firsts[theirs]);
      ScenarioNumbers source = ownIsNext ? this : other;
      int run = ownIsNext ? own++ : theirs++;
      runs.add(source.firsts[run], source.before[run + 1] - source.before[run]);
    }
    return runs.build();
  }

  public long count() {
    return before[firsts.length];
  }

  public long numberOf(int scenario) {
    int run = lastUpTo(before, scenario);
    return firsts[run] + (scenario - before[run]);
  }

  /** The number must be one of these. */
  public int scenarioOf(long number) {
    int run = lastUpTo(firsts, number);
    return Math.toIntExact(before[run] + (number - firsts[run]));
  }

  private static int lastUpTo(long[] ascending, long value) {
    int place = Arrays.binarySearch(ascending, value);
    return place >= 0 ? place : -place - 2;
  }

  /** Joins runs that are given in the order of their first numbers. */
  private static final class Runs {
    private final LongStream.Builder firsts = LongStream.builder();
    private final LongStream.Builder before = LongStream.builder();
    private long end = Long.MIN_VALUE;
    private long count;

    void add(long first, long length) {
      if (first > end) {
        firsts.add(first);
        before.add(count);
        end = first;
      }
      long added = Math.max(0, first + length - end);
      count += added;
      end += added;
    }

    ScenarioNumbers build() {
      return new ScenarioNumbers(firsts.build().toArray(), before.add(count).build().toArray());
    }
  }
}
