package io.tailgrid.jobs.input;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A row of a table.
 *
 * @param counted what the number counts: a CSV file's lines, or Parquet's rows
 * @param number from 1, or 0 if it is not known
 * @param cells by column; see {@link Cells} for what they may be
 */
record Row(Header header, String counted, long number, List<@Nullable Object> cells) {

  /** Such as {@code positions.csv line 14}. */
  String origin() {
    return number == 0 ? header.table() : header.table() + " " + counted + " " + number;
  }

  @Nullable Object cell(int column) {
    return cells.get(column);
  }
}
