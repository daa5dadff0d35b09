package io.tailgrid.jobs.table;

import io.tailgrid.engine.check.Problems;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** The cells of a table as its format holds them, before anything is made of their text. */
interface RowSource {
  Header header();

  /** Those that seem to hold dates, the likeliest first. */
  List<Integer> dateColumns();

  /** Those that may hold text. */
  List<Integer> textColumns();

  /** A bound that costs no pass over the rows. */
  long mostRows();

  Format format();

  /** One of its files that has rows but not this column, if there is any. */
  default Optional<String> fileWithout(int column) {
    return Optional.empty();
  }

  /** Empty unless the executors can read these columns from the files themselves. */
  default Optional<List<Slab>> slabs(List<String> numbers, List<String> texts) {
    return Optional.empty();
  }

  /** Gives at least the selected columns of at least the selected rows. */
  void scan(Selection selection, Problems problems, Consumer<Line> rows);
}
