package io.tailgrid.jobs.table;

import io.tailgrid.engine.check.BadInputException;
import io.tailgrid.engine.check.Finding;
import io.tailgrid.engine.check.Problems;
import io.tailgrid.engine.check.Words;
import io.tailgrid.jobs.cell.Cells;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The table in a sheet: its records, without the titles and notes around them. */
final class SheetRows implements RowSource {
  private final Sheet sheet;
  private final Outline outline;
  private final Header header;
  private final Widths widths;
  private final Strays strays;
  private final Consumer<Finding> findings;

  /** The header and the lines above it, which files that are joined together repeat. */
  private final Set<List<String>> preamble;

  private final Set<String> preambleStarts;

  /** The cells that the file's folders add to each of its rows. */
  private final List<String> folderCells = new ArrayList<>();

  SheetRows(Sample sample, Map<String, String> partition, Consumer<Finding> findings) {
    this.sheet = sample.sheet();
    this.findings = findings;
    if (sample.failure().isPresent()) {
      throw sample.failure().get();
    }
    this.outline =
        sample
            .outline()
            .orElseThrow(
                () ->
                    new BadInputException(
                        sheet.name() + " is empty. It needs a header, and then its rows."));
    List<String> names = new ArrayList<>(outline.names());
    Header own = new Header(sheet.name(), names);
    partition.forEach(
        (column, cell) -> {
          if (own.find(column).isEmpty()) {
            names.add(column);
            folderCells.add(cell);
          }
        });
    this.header = new Header(sheet.name(), names, outline.headerLine() == 0);
    if (names.size() == 1 && !outline.isComplete()) {
      throw new BadInputException(
          sheet.name()
              + " has a single column, "
              + header.quoted()
              + ". It needs a header and rows, with commas, semicolons or tabs between the columns.");
    }
    List<Line> above =
        sample.lines().stream().filter(line -> line.number() <= outline.headerLine()).toList();
    this.preamble = above.stream().map(Line::texts).collect(Collectors.toSet());
    this.preambleStarts = above.stream().map(line -> line.text(0)).collect(Collectors.toSet());
    this.strays = new Strays(sheet.format(), outline.names());
    this.widths =
        Widths.of(
            sheet.format().kind(),
            outline.names().size(),
            above.isEmpty() ? 0 : above.get(above.size() - 1).cells().size(),
            sample.lines().stream().filter(line -> roleOf(line) == Outline.Role.RECORD).toList());
  }

  @Override
  public Header header() {
    return header;
  }

  @Override
  public List<Integer> dateColumns() {
    return outline.dateColumns().isEmpty()
        ? IntStream.range(0, folderCells.size())
            .filter(i -> Cells.isDate(folderCells.get(i)))
            .mapToObj(i -> outline.names().size() + i)
            .toList()
        : outline.dateColumns().stream().filter(column -> column < outline.names().size()).toList();
  }

  @Override
  public List<Integer> textColumns() {
    return IntStream.range(0, header.names().size()).boxed().toList();
  }

  @Override
  public long mostRows() {
    return sheet.mostLines();
  }

  @Override
  public Format format() {
    return sheet.format();
  }

  private Outline.Role roleOf(Line line) {
    boolean isHeading =
        line.number() >= outline.headerLine()
            && preambleStarts.contains(line.text(0))
            && preamble.contains(line.texts());
    return isHeading ? Outline.Role.NOTE : outline.roles().apply(line);
  }

  @Override
  public void scan(Selection selection, Problems problems, Consumer<Line> rows) {
    Pass pass = new Pass(problems, rows);
    sheet.scan(
        line -> {
          if (line.number() != outline.headerLine()) {
            pass.take(line);
          }
          return true;
        });
    pass.report();
  }

  private String origin(Line line) {
    return format().origin(sheet.name(), line);
  }

  /** Lines of one kind, as many as there may be. */
  private final class Lines {
    private @Nullable Line first;
    private long count;

    void add(Line line) {
      first = first == null ? line : first;
      count++;
    }

    void report(Finding.Severity severity, String check, String text) {
      if (first != null) {
        String others =
            count == 1 ? "" : " The same goes for " + Words.count(count - 1, "other") + ".";
        findings.accept(
            new Finding(
                severity,
                check,
                sheet.name(),
                null,
                origin(first) + ", " + first.quoted() + ", " + text + others));
      }
    }
  }

  /** One pass over the lines. */
  private final class Pass {
    private final Problems problems;
    private final Consumer<Line> rows;
    private final Lines notes = new Lines();
    private final Lines doubtful = new Lines();
    private final Lines padded = new Lines();
    private final Lines unheaded = new Lines();
    private final Lines swallowing = new Lines();
    private final Lines retitled = new Lines();
    private @Nullable Line footer;

    /** A note that the lines above the header do not have, if it is the last line taken. */
    private @Nullable Line newTitle;

    private long firstRecord = Long.MAX_VALUE;
    private long lastRecord;

    Pass(Problems problems, Consumer<Line> rows) {
      this.problems = problems;
      this.rows = rows;
    }

    void take(Line line) {
      Outline.Role role = roleOf(line);
      boolean isRepeated = role == Outline.Role.NOTE && preamble.contains(line.texts());
      if (isRepeated && newTitle != null && preamble.size() > 1) {
        retitled.add(newTitle);
      }
      newTitle =
          role == Outline.Role.NOTE && !isRepeated && lastRecord > 0 && line.filled().count() == 1
              ? line
              : null;
      switch (role) {
        case RECORD -> takeRecord(line);
        case NOTE -> notes.add(line);
        case DOUBTFUL -> doubtful.add(line);
        case FOOTER -> {
          footer = footer == null ? line : footer;
          doubtful.add(line);
        }
      }
    }

    private void takeRecord(Line line) {
      if (footer != null) {
        problems.add(
            origin(footer)
                + ", "
                + footer.quoted()
                + ", has no date, and more rows follow it. Give it one or remove it; if another table starts there, put that in a file of its own.");
        footer = null;
      }
      firstRecord = Math.min(firstRecord, line.number());
      lastRecord = line.number();
      int width = outline.names().size();
      if (line.number() < outline.headerLine()) {
        problems.add(origin(line) + " holds data, but stands above the header. Move it below.");
      } else if (!widths.allows(line)) {
        problems.addOfKind(
            sheet.name() + " width",
            origin(line)
                + " has "
                + Words.count(line.cells().size(), "cell")
                + ", and the header has "
                + width
                + ". Check that the line is whole, and put any cell that holds the separator in quotes.");
      } else if (strays.hasCutNumber(line)) {
        problems.addOfKind(
            sheet.name() + " cut",
            origin(line)
                + " ends in digits under no heading, as if a number were cut at its comma. Put the number in quotes, or give the column a heading.");
      } else {
        if (strays.hasUnheadedNumber(line)) {
          unheaded.add(line);
        }
        if (strays.swallowsLines(line)) {
          swallowing.add(line);
        }
        if (widths.isTrimmed() && line.cells().size() < width) {
          padded.add(line);
        }
        rows.accept(folderCells.isEmpty() ? line : withFolderCells(line, width));
      }
    }

    private Line withFolderCells(Line line, int width) {
      List<@Nullable Object> cells = new ArrayList<>();
      IntStream.range(0, width).forEach(column -> cells.add(line.cell(column)));
      cells.addAll(folderCells);
      return new Line(line.number(), cells);
    }

    void report() {
      notes.report(Finding.Severity.INFO, "skipped_line", "is a title or a note.");
      doubtful.report(
          Finding.Severity.WARNING,
          "skipped_line",
          "is taken for a note, and not read. If it is data, complete it.");
      retitled.report(
          Finding.Severity.WARNING,
          "skipped_line",
          "is another title over the same header, and the rows below it are read with those above. If they are of another series, put them in a file of their own.");
      padded.report(
          Finding.Severity.WARNING,
          "assumed_format",
          "is short, and is taken to end in empty cells.");
      unheaded.report(
          Finding.Severity.WARNING,
          "assumed_format",
          "has a number under no heading, which is not read. If it counts, give its column one.");
      swallowing.report(
          Finding.Severity.WARNING,
          "skipped_line",
          "has a quoted cell that takes in what look like further rows. If they are, double its quotes.");
      sheet.merges().stream()
          .filter(merge -> merge.firstLine() >= firstRecord && merge.lastLine() <= lastRecord)
          .findFirst()
          .ifPresent(
              merge ->
                  findings.accept(
                      Finding.warning(
                          "assumed_format",
                          sheet.name(),
                          null,
                          sheet.name()
                              + ": the cells "
                              + merge.range()
                              + " are merged, and only the first row of them has the value. Give each row its own.")));
    }
  }
}
