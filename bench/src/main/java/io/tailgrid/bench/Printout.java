package io.tailgrid.bench;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.stream.Collectors;

/** Prints a table in Markdown, a row as soon as it is measured. */
final class Printout {
  Printout(String... headings) {
    System.out.println();
    row((Object[]) headings);
    System.out.println("|" + "---|".repeat(headings.length));
  }

  /** A fraction is given to three digits. */
  void row(Object... cells) {
    System.out.println(
        Arrays.stream(cells).map(Printout::text).collect(Collectors.joining(" | ", "| ", " |")));
  }

  static String text(Object cell) {
    return cell instanceof Double number
        ? new BigDecimal(number).round(new MathContext(3)).toPlainString()
        : cell.toString();
  }
}
