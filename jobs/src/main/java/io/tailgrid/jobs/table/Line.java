package io.tailgrid.jobs.table;

import io.tailgrid.engine.check.Words;
import io.tailgrid.jobs.cell.Cells;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A line of text, or a row of a worksheet or of Parquet.
 *
 * @param number from 1, or 0 if it is not known
 * @param cells see {@link Cells} for what they may be
 */
record Line(long number, List<@Nullable Object> cells) {

  @Nullable Object cell(int column) {
    return column < cells.size() ? cells.get(column) : null;
  }

  String text(int column) {
    return Cells.text(cell(column));
  }

  /** The columns of the cells that are not blank. */
  IntStream filled() {
    return IntStream.range(0, cells.size()).filter(column -> !Cells.isBlank(cells.get(column)));
  }

  /** Without any blank cells at its end. */
  int width() {
    int width = cells.size();
    while (width > 0 && Cells.isBlank(cells.get(width - 1))) {
      width--;
    }
    return width;
  }

  List<String> texts() {
    return IntStream.range(0, width()).mapToObj(this::text).toList();
  }

  String firstText() {
    return filled().mapToObj(this::text).findFirst().orElse("");
  }

  /** For a message. */
  String quoted() {
    return Words.quoted(filled().limit(40).mapToObj(this::text).collect(Collectors.joining(", ")));
  }
}
