package io.tailgrid.jobs.table;

import io.tailgrid.engine.check.BadInputException;
import io.tailgrid.jobs.grid.Failures;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/** A text, cut into cells at one separator. */
record CsvSheet(TextFile file, char separator) implements Sheet {
  /** The first of two that serve equally is taken. */
  private static final String SEPARATORS = ",;\t|،؛ ";

  /** Excel's way to name the separator. */
  private static final Pattern DECLARATION = Pattern.compile("(?i)\"?sep=([^\"\\r\\n])\"?\\R");

  private static final Pattern MARKUP =
      Pattern.compile("(?i)\\s*+(?:<!doctype|<html|<\\?xml|<table[ >]|\\[?\\s*+\\{\\s*+\")");
  private static final char END_OF_DOS_FILE = 0x1A;

  /** One for each separator that the file may have. */
  static List<Sheet> candidates(TextFile file) {
    if (MARKUP.matcher(file.head()).lookingAt()) {
      throw new BadInputException(
          file.name()
              + " is a web page, XML or JSON, whatever its name says. Check the download, or save it as CSV or xlsx.");
    }
    Matcher declared = DECLARATION.matcher(file.head());
    return (declared.lookingAt() ? declared.group(1) : SEPARATORS)
        .chars()
        .filter(separator -> separator == ',' || file.head().indexOf(separator) >= 0)
        .<Sheet>mapToObj(separator -> new CsvSheet(file, (char) separator))
        .toList();
  }

  @Override
  public String name() {
    return file.name();
  }

  @Override
  public Format format() {
    return Format.separatedBy(separator);
  }

  @Override
  public long mostLines() {
    return file.mostLines();
  }

  @Override
  public void scan(Predicate<Line> lines) {
    CSVFormat format =
        CSVFormat.RFC4180
            .builder()
            .setDelimiter(separator)
            .setIgnoreSurroundingSpaces(true)
            .build();
    long declaration = DECLARATION.matcher(file.head()).lookingAt() ? 1 : 0;
    long number = 1;
    try (MeteredStream bytes = file.bytes().open();
        CSVParser parser = format.parse(TextFile.decode(bytes, file.charset()))) {
      bytes.startItem();
      for (CSVRecord record : parser) {
        Line line = new Line(number, cellsOf(record.values(), number));
        if (number != declaration && line.width() > 0 && !lines.test(line)) {
          return;
        }
        number = parser.getCurrentLineNumber() + 1;
        bytes.startItem();
      }
    } catch (IOException | UncheckedIOException e) {
      throw new BadInputException(
          name()
              + " cannot be read from line "
              + number
              + " on: "
              + Failures.reason(e)
              + ". Check that the file is whole, and that each quoted cell is closed, with any quote inside it doubled.");
    }
  }

  private List<@Nullable Object> cellsOf(String[] values, long number) {
    List<@Nullable Object> cells = new ArrayList<>(values.length);
    for (String value : values) {
      if (value.indexOf(TextFile.UNDECODABLE) >= 0 || value.indexOf(0) >= 0) {
        throw new BadInputException(
            name()
                + " line "
                + number
                + " is not "
                + file.charset()
                + " text. Save all of the file as CSV in UTF-8, or set encoding on this table.");
      }
      if (separator != ' ' || !value.isEmpty()) {
        cells.add(unwrapped(value));
      }
    }
    return cells;
  }

  /** Exports write ="007", so that a spreadsheet keeps the zeros. */
  private static String unwrapped(String value) {
    if (value.length() >= 3
        && value.startsWith("=\"")
        && value.indexOf('"', 2) == value.length() - 1) {
      return value.substring(2, value.length() - 1);
    }
    return !value.isEmpty() && value.charAt(value.length() - 1) == END_OF_DOS_FILE
        ? value.substring(0, value.length() - 1)
        : value;
  }
}
