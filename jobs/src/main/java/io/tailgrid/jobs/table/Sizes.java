package io.tailgrid.jobs.table;

import io.tailgrid.engine.check.BadInputException;
import io.tailgrid.engine.check.Words;
import java.util.function.Supplier;

/** The limits on what a file may hold, which keep a damaged one from using up the memory. */
final class Sizes {
  /** As in Excel. */
  static final int LONGEST_CELL = 32_767;

  static final int MOST_COLUMNS = 100_000;
  static final long LONGEST_LINE_BYTES = 16L << 20;

  private static final long MOST_UNPACKED_BYTES = 2L << 30;
  private static final long ALWAYS_UNPACKED_BYTES = 64L << 20;

  /** Real tables shrink by a factor of 5 to 50. */
  private static final int MOST_GROWTH = 250;

  private Sizes() {}

  static long mostUnpacked(long packedBytes) {
    return Math.min(
        MOST_UNPACKED_BYTES, Math.max(ALWAYS_UNPACKED_BYTES, MOST_GROWTH * packedBytes));
  }

  /** Of a workbook, and of its texts, which are held whole. */
  static long mostHeldBytes() {
    return Math.min(1L << 30, Runtime.getRuntime().maxMemory() / 4);
  }

  static void checkCells(Line line, Supplier<String> origin) {
    if (line.cells().size() > MOST_COLUMNS) {
      throw new BadInputException(
          origin.get()
              + " has more than the limit of "
              + Words.count(MOST_COLUMNS, "cell")
              + ". Check its line ends, or split the table.");
    }
    for (Object cell : line.cells()) {
      if (cell instanceof String text && text.length() > LONGEST_CELL) {
        throw new BadInputException(
            origin.get()
                + ": the cell "
                + Words.quoted(text)
                + " is longer than the limit of "
                + Words.count(LONGEST_CELL, "character")
                + ". Shorten it, or close the quote that it starts with.");
      }
    }
  }
}
