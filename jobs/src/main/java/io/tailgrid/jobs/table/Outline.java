package io.tailgrid.jobs.table;

import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;

/**
 * Where a table lies in a sheet.
 *
 * @param isComplete whether it has all that its shape needs; if not, it serves to say what is wrong
 * @param evidence how much speaks for it, against other ways to cut the same file
 * @param headerLine its number, or 0 if the names are guessed
 * @param roles of any line but the header
 */
record Outline(
    boolean isComplete,
    long evidence,
    long headerLine,
    List<String> names,
    List<Integer> dateColumns,
    Function<Line, Role> roles) {

  /** What a line is to the table. */
  enum Role {
    RECORD,
    /** A title, a note or a further heading. */
    NOTE,
    /** Most likely a note, but perhaps what is left of a record. */
    DOUBTFUL,
    /** A summary or another table's heading, which no record may follow. */
    FOOTER
  }

  private static final Pattern REMARK = Pattern.compile("^(?:[#*]|//|--)|:(?: |$)");

  /** Whether a text starts as a comment does, or with a label such as "Source:". */
  static boolean isRemark(String text) {
    return REMARK.matcher(text).find();
  }
}
