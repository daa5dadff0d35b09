package io.tailgrid.jobs.input;

import io.tailgrid.engine.check.BadInputException;
import io.tailgrid.engine.check.Problems;
import io.tailgrid.engine.check.Words;
import io.tailgrid.jobs.files.Storage;
import io.tailgrid.jobs.grid.Failures;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.apache.hadoop.fs.Path;

/**
 * A CSV file, gzipped or not: UTF-8, commas, a header, and the same number of cells in each row.
 */
final class CsvTable implements Table {
  private static final CSVFormat FORMAT =
      CSVFormat.RFC4180.builder().setIgnoreSurroundingSpaces(true).build();
  private static final char BYTE_ORDER_MARK = 0xFEFF;

  /** What the decoder makes of bytes that are not UTF-8. */
  private static final char UNDECODABLE = 0xFFFD;

  private final Storage storage;
  private final Path file;
  private final boolean gzipped;
  private final String name;
  private final Header header;

  /** The cells that the file's folders add to each of its rows. */
  private final List<String> folderCells = new ArrayList<>();

  /** Takes a line's cells, and says whether to go on. */
  @FunctionalInterface
  private interface Lines {
    boolean accept(long number, List<String> cells);
  }

  CsvTable(
      Storage storage, Path file, String name, Map<String, String> partition, boolean gzipped) {
    this.storage = storage;
    this.file = file;
    this.name = name;
    this.gzipped = gzipped;
    List<String> names = new ArrayList<>();
    scan((number, cells) -> !names.addAll(cells));
    if (names.isEmpty()) {
      throw new BadInputException(name + " is empty. It needs a header, and then its rows.");
    }
    Header own = new Header(name, names);
    partition.forEach(
        (column, cell) -> {
          if (own.find(column).isEmpty()) {
            names.add(column);
            folderCells.add(cell);
          }
        });
    if (names.size() == 1) {
      throw new BadInputException(
          name
              + " has a single column, "
              + Words.quoted(names.get(0))
              + ". Its first line must be the header, with commas between the columns.");
    }
    this.header = new Header(name, names);
  }

  @Override
  public Header header() {
    return header;
  }

  @Override
  public int likelyDateColumn() {
    return 0;
  }

  @Override
  public void read(Selection selection, Problems problems, Consumer<Row> rows) {
    int width = header.names().size() - folderCells.size();
    boolean[] pastHeader = {false};
    scan(
        (number, cells) -> {
          Row row =
              new Row(
                  header,
                  "line",
                  number,
                  Stream.<Object>concat(cells.stream(), folderCells.stream()).toList());
          if (cells.size() != width) {
            problems.add(
                row.origin()
                    + " has "
                    + Words.count(cells.size(), "cell")
                    + ", and the header has "
                    + width
                    + ". Check that the line is whole, and put any cell that holds a comma in quotes.");
          } else if (pastHeader[0]) {
            rows.accept(row);
          }
          pastHeader[0] = true;
          return true;
        });
  }

  /** Gives each line that is not blank. */
  private void scan(Lines lines) {
    long number = 1;
    try (InputStream raw = storage.open(file);
        CSVParser parser = FORMAT.parse(decode(raw))) {
      for (CSVRecord line : parser) {
        List<String> cells = Arrays.asList(line.values());
        if (cells.stream()
            .anyMatch(cell -> cell.indexOf(UNDECODABLE) >= 0 || cell.indexOf(0) >= 0)) {
          throw new BadInputException(
              name + " line " + number + " is not UTF-8 text. Save the file as CSV in UTF-8.");
        }
        if (!cells.stream().allMatch(String::isBlank) && !lines.accept(number, cells)) {
          return;
        }
        number = parser.getCurrentLineNumber() + 1;
      }
    } catch (IOException | UncheckedIOException e) {
      throw new BadInputException(
          name
              + " cannot be read from line "
              + number
              + " on: "
              + Failures.reason(e)
              + ". Check that the file is whole, and that each quoted cell is closed, with any quote inside it doubled.");
    }
  }

  private Reader decode(InputStream raw) throws IOException {
    Reader text =
        new BufferedReader(
            new InputStreamReader(
                gzipped ? new GZIPInputStream(raw, 1 << 16) : raw, StandardCharsets.UTF_8));
    text.mark(1);
    if (text.read() != BYTE_ORDER_MARK) {
      text.reset();
    }
    return text;
  }
}
