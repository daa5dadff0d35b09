package io.tailgrid.jobs.input;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * What a reader needs of a table, so that a format which can skip the rest does.
 *
 * @param distinct whether rows that repeat may be left out
 */
record Selection(
    List<Integer> columns, Optional<Dates> dates, Optional<Keys> keys, boolean distinct) {

  /** Rows dated from one day to another, both included. */
  record Dates(int column, LocalDate from, LocalDate to) {
    boolean contains(LocalDate date) {
      return !date.isBefore(from) && !date.isAfter(to);
    }
  }

  /** Rows whose cell is one of the values. */
  record Keys(int column, Set<String> values) {}
}
