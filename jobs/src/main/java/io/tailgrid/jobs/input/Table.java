package io.tailgrid.jobs.input;

import io.tailgrid.engine.check.Problems;
import java.util.function.Consumer;

/** A header and rows, from CSV or Parquet. */
interface Table {
  Header header();

  /** The column that holds dates when none is called so. */
  int likelyDateColumn();

  /** Gives at least the selected columns of at least the selected rows. */
  void read(Selection selection, Problems problems, Consumer<Row> rows);
}
