package io.tailgrid.jobs.table;

import java.io.Serializable;
import java.util.List;
import java.util.function.Consumer;

/** Some rows of a table, which any executor can read. */
public interface Slab extends Serializable {
  /** So many of a table's cells are few enough for one task to hold. */
  long CELLS_A_TASK = 1 << 22;

  long rowCount();

  /** Gives at least these columns, where its file has them, a stretch of rows at a time. */
  void read(List<String> numbers, List<String> texts, Consumer<Columns> sink);
}
