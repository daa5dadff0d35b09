package io.tailgrid.jobs.cell;

import io.tailgrid.engine.check.Finding;
import io.tailgrid.engine.check.Words;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;

/**
 * All that bears on how a table's cells are read.
 *
 * @param own the table's own settings, which its cells must obey
 * @param general the run's settings, which only settle what the cells leave open
 * @param survey the one that covers a column. It takes a pass over the table, so it is asked for
 *     only when a cell needs it
 */
public record Context(
    String table,
    List<String> columns,
    Notation own,
    Notation general,
    IntFunction<Survey> survey,
    Consumer<Finding> findings) {

  /** Such as {@code prices.csv, column "Close"}. */
  String nameOf(int column) {
    return table + ", column " + Words.quoted(columns.get(column));
  }

  void assume(int column, String assumption) {
    findings.accept(
        Finding.warning("assumed_format", table, null, nameOf(column) + ": " + assumption));
  }
}
