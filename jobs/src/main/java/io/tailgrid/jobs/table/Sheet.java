package io.tailgrid.jobs.table;

import java.util.List;
import java.util.function.Predicate;

/** Lines of cells, among which a table may be: a worksheet, or a text cut at one separator. */
interface Sheet {
  /** How messages name it. */
  String name();

  Format format();

  /** A bound that costs no pass over the lines. */
  long mostLines();

  /** Gives each line that is not blank, for as long as the taker returns true. */
  void scan(Predicate<Line> lines);

  /** The cells that span several lines, as far as the last scan has met them. */
  default List<Merge> merges() {
    return List.of();
  }

  /** Such as B2:B9, of which only the first holds the value. */
  record Merge(String range, long firstLine, long lastLine) {}
}
