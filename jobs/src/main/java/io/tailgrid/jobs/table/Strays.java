package io.tailgrid.jobs.table;

import io.tailgrid.jobs.cell.Cells;
import java.util.List;
import java.util.regex.Pattern;

/** What a record may hold that no column would read. */
final class Strays {
  private static final Pattern WHOLE = Pattern.compile("-?\\d+");
  private static final Pattern REST_OF_A_NUMBER = Pattern.compile("\\d+|\\d{3}\\.\\d+");

  private final Format format;
  private final List<String> names;

  /** Blank headings before this one are those of an index. */
  private final int firstNamed;

  Strays(Format format, List<String> names) {
    this.format = format;
    this.names = names;
    this.firstNamed = (int) names.stream().takeWhile(String::isEmpty).count();
  }

  /** A header that ends in a comma leaves room for the second half of 1,234.5. */
  boolean hasCutNumber(Line line) {
    return format.isCommaSeparated()
        && line.width() > names.size()
        && WHOLE.matcher(line.text(names.size() - 1)).matches()
        && REST_OF_A_NUMBER.matcher(line.text(names.size())).matches();
  }

  boolean hasUnheadedNumber(Line line) {
    for (int column = firstNamed; column < line.cells().size(); column++) {
      if ((column >= names.size() || names.get(column).isEmpty())
          && Cells.isNumber(line.cell(column))) {
        return true;
      }
    }
    return false;
  }

  /** Two ditto marks, or inches, make one cell of all that lies between them. */
  boolean swallowsLines(Line line) {
    for (Object cell : line.cells()) {
      if (format.kind() == Format.Kind.SEPARATED
          && cell instanceof String text
          && (text.indexOf('\n') >= 0 || text.indexOf('\r') >= 0)
          && text.chars().filter(letter -> letter == format.separator()).count()
              >= names.size() - 1) {
        return true;
      }
    }
    return false;
  }
}
