package io.tailgrid.jobs.table;

import io.tailgrid.engine.check.Words;
import io.tailgrid.jobs.cell.Cells;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;

/** A worksheet, with the values that its formulas had when it was saved. Hidden rows count. */
final class XlsxSheet implements Sheet {
  private static final int MOST_ROWS = 1 << 20;
  private static final int MOST_COLUMNS = 1 << 14;
  private static final int MOST_MERGES = 1000;
  private static final Pattern RANGE = Pattern.compile("[A-Z]+(\\d{1,7}):[A-Z]+(\\d{1,7})");

  private final Workbook book;
  private final Workbook.Tab tab;
  private final List<Merge> merges = new ArrayList<>();

  XlsxSheet(Workbook book, Workbook.Tab tab) {
    this.book = book;
    this.tab = tab;
  }

  @Override
  public String name() {
    return book.archive().name()
        + (book.tabs().size() > 1 ? " sheet " + Words.quoted(tab.title()) : "");
  }

  @Override
  public Format format() {
    return Format.WORKSHEET;
  }

  @Override
  public long mostLines() {
    return MOST_ROWS;
  }

  @Override
  public List<Merge> merges() {
    return List.copyOf(merges);
  }

  @Override
  public void scan(Predicate<Line> lines) {
    merges.clear();
    XmlPart.read(
        book.archive(),
        tab.part(),
        xml -> {
          long number = 0;
          long count = 0;
          while (xml.next()) {
            if (xml.is("row")) {
              number =
                  xml.attribute("r").isEmpty() ? number + 1 : Long.parseLong(xml.attribute("r"));
              if (++count > MOST_ROWS) {
                throw new XMLStreamException("it has more rows than a worksheet can");
              }
              Line line = new Line(number, cellsOf(xml));
              if (line.width() > 0 && !lines.test(line)) {
                return;
              }
            } else if (xml.is("mergeCell")) {
              addMerge(xml.attribute("ref"));
            }
          }
        });
  }

  private void addMerge(String range) {
    Matcher rows = RANGE.matcher(range);
    if (rows.matches() && !rows.group(1).equals(rows.group(2)) && merges.size() < MOST_MERGES) {
      merges.add(new Merge(range, Long.parseLong(rows.group(1)), Long.parseLong(rows.group(2))));
    }
  }

  private List<@Nullable Object> cellsOf(XmlPart xml) throws XMLStreamException {
    List<@Nullable Object> cells = new ArrayList<>();
    int column = -1;
    long letters = 0;
    while (xml.nextWithin("row")) {
      if (xml.is("c")) {
        column = xml.attribute("r").isEmpty() ? column + 1 : columnOf(xml.attribute("r"));
        Object cell = cellOf(xml);
        letters += cell instanceof String text ? text.length() : 0;
        if (column < 0 || column >= MOST_COLUMNS || letters > Sizes.LONGEST_LINE_BYTES) {
          throw new XMLStreamException("a row is longer than a worksheet allows");
        }
        if (cell != null) {
          cells.addAll(Collections.nCopies(Math.max(0, column + 1 - cells.size()), ""));
          cells.set(column, cell);
        }
      }
    }
    return cells;
  }

  /** From 0, of a reference such as AB12. */
  private static int columnOf(String reference) {
    return reference
            .chars()
            .takeWhile(letter -> letter >= 'A')
            .limit(4)
            .reduce(0, (sum, letter) -> 26 * sum + Character.toUpperCase(letter) - 'A' + 1)
        - 1;
  }

  private @Nullable Object cellOf(XmlPart xml) throws XMLStreamException {
    String type = xml.attribute("t");
    int style = Integer.parseInt("0" + xml.attribute("s"));
    boolean formula = false;
    String value = "";
    while (xml.nextWithin("c")) {
      formula |= xml.is("f");
      value = xml.is("v") ? xml.text() : xml.is("is") ? xml.richText() : value;
    }
    boolean numeric = type.isEmpty() || type.equals("n");
    if (formula && numeric && (value.isEmpty() || (value.equals("0") && book.isUncalculated()))) {
      return Cells.UNCALCULATED;
    }
    if (value.isEmpty()) {
      return null;
    }
    return switch (type) {
      case "", "n" -> book.number(Double.parseDouble(value), style);
      case "s" -> book.text(Integer.parseInt(value.strip()));
      case "b" -> value.equals("1") ? "TRUE" : "FALSE";
      default -> value;
    };
  }
}
