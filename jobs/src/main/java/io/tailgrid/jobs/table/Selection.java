package io.tailgrid.jobs.table;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * What a reader needs of a table, so that a format which can skip the rest does.
 *
 * @param distinct whether rows that repeat may be left out
 */
public record Selection(
    List<Integer> columns, Optional<Dates> dates, Optional<Keys> keys, boolean distinct) {

  /** Rows dated from one day to another, both included. */
  public record Dates(int column, LocalDate from, LocalDate to) {
    public boolean contains(LocalDate date) {
      return !date.isBefore(from) && !date.isAfter(to);
    }
  }

  /** Rows whose cell, once it is {@linkplain Names#fold folded}, is one of the values. */
  public record Keys(int column, Set<String> values) {}

  public static Selection all(List<Integer> columns) {
    return new Selection(columns, Optional.empty(), Optional.empty(), false);
  }

  public static Selection distinct(List<Integer> columns) {
    return new Selection(columns, Optional.empty(), Optional.empty(), true);
  }

  boolean wantsEveryRow() {
    return dates.isEmpty() && keys.isEmpty() && !distinct;
  }
}
