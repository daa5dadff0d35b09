package io.tailgrid.jobs.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Columns of text in line: the first to the left, and the others, which hold figures, to the right.
 */
public final class TextTable {
  private final List<List<String>> rows = new ArrayList<>();

  public TextTable(String... headings) {
    add(headings);
  }

  public void add(String... cells) {
    rows.add(Arrays.stream(cells).map(Terminal::printable).toList());
  }

  void print(Terminal terminal) {
    print(terminal, column -> column > 0);
  }

  /** With other columns to the right. */
  public void print(Terminal terminal, IntPredicate isRight) {
    int[] widths =
        IntStream.range(0, rows.get(0).size())
            .map(
                column ->
                    rows.stream().mapToInt(row -> row.get(column).length()).max().orElseThrow())
            .toArray();
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder("  ");
      for (int column = 0; column < widths.length; column++) {
        String padding = " ".repeat(widths[column] - row.get(column).length());
        line.append(column == 0 ? "" : "   ")
            .append(isRight.test(column) ? padding + row.get(column) : row.get(column) + padding);
      }
      terminal.result(line.toString().stripTrailing());
    }
  }
}
