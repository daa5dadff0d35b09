package io.tailgrid.jobs.table;

import io.tailgrid.engine.check.Names;
import io.tailgrid.jobs.cell.Cells;
import io.tailgrid.jobs.cell.DateReader;
import io.tailgrid.jobs.cell.DateText;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A table of history, which is known by its rows: each has a date and numbers. */
public final class DatedShape extends Shape {
  private static final Pattern DIGITS_AND_MARKS = Pattern.compile("[\\d./ :-]*\\d[./ :-]*");

  /** A label such as "52-week high" has fewer. */
  private static final int FEWEST_DIGITS_OF_A_DATE = 5;

  private static final int MOST_DATED_TITLES = 20;

  private final Optional<String> dateHeading;

  /** The heading is that of the column of dates, if the user names one. */
  public DatedShape(Optional<String> dateHeading) {
    this.dateHeading = dateHeading.map(Headings::key);
  }

  @Override
  boolean holdsNames(String heading) {
    return Headings.namesSeries(heading);
  }

  private boolean namesDates(String heading) {
    return Headings.namesDates(heading)
        || (dateHeading.isPresent() && dateHeading.get().equals(Headings.key(heading)));
  }

  @Override
  Outline outline(List<Line> sample, Map<String, String> folderCells) {
    // The dates of a preamble, such as "Start date", must not outnumber those of a few records.
    List<Integer> dateColumns = dateColumns(sample, DatedShape::hasDateAndNumber);
    if (dateColumns.isEmpty()) {
      dateColumns = dateColumns(sample, line -> true);
    }
    List<Line> records = dateColumns.isEmpty() ? List.of() : records(sample, dateColumns.get(0));
    if (records.isEmpty()) {
      return withoutRecords(sample, folderCells.values().stream().anyMatch(Cells::isDate));
    }
    int dates = dateColumns.get(0);
    long firstRecord = records.get(0).number();
    HeaderChoice header =
        HeaderChoice.of(
            sample.stream()
                .filter(line -> line.number() < firstRecord && !isDateLike(line.cell(dates)))
                .filter(
                    line ->
                        Cells.digitsIn(line.cell(dates)) == 0
                            || !resembles(line, records.get(0), dates))
                .toList(),
            records,
            dates,
            this::namesDates);
    return new Outline(
        true,
        records.stream().mapToLong(line -> numbersIn(line, dates)).sum(),
        header.line(),
        header.names(),
        Stream.concat(dateColumns.stream(), sparselyDated(records)).distinct().toList(),
        line -> {
          Outline.Role role = roleOf(line, dates, header, line.number() < firstRecord);
          return role == Outline.Role.NOTE
                  && line.number() < firstRecord
                  && resembles(line, records.get(0), dates)
              ? Outline.Role.DOUBTFUL
              : role;
        });
  }

  /**
   * Whether most of a record's numbers have one of about their size in the line, which is then
   * likely a record whose date cannot be read. A line of multipliers has ones.
   */
  private static boolean resembles(Line line, Line record, int dates) {
    long alike =
        line.filled()
            .filter(i -> i != dates && !line.text(i).equals("1"))
            .mapToDouble(
                i -> HeaderChoice.roughly(line.text(i)) / HeaderChoice.roughly(record.text(i)))
            .filter(ratio -> ratio > 0.5 && ratio < 2)
            .count();
    return alike > 0 && 2 * alike >= numbersIn(record, dates);
  }

  /** A dated line without numbers may be a title, but not many of them: a series can start late. */
  private static List<Line> records(List<Line> sample, int dates) {
    List<Line> dated =
        sample.stream()
            .filter(line -> line.cells().size() > 1 && isDated(line.cell(dates)))
            .toList();
    List<Line> numbered = dated.stream().filter(line -> numbersIn(line, dates) > 0).toList();
    return numbered.isEmpty() ? dated.stream().skip(MOST_DATED_TITLES).toList() : numbered;
  }

  /** A count of days or seconds is a date only under a heading that says so. */
  private List<Integer> dateColumns(List<Line> sample, Predicate<Line> counted) {
    Set<Integer> headed = new HashSet<>();
    Map<Integer, Integer> counts = new TreeMap<>();
    for (Line line : sample) {
      int weight = counted.test(line) ? 1 : 0;
      line.filled()
          .forEach(
              column -> {
                Object cell = line.cell(column);
                if (Cells.isDate(cell) || (headed.contains(column) && isCounted(cell))) {
                  counts.merge(column, weight, Integer::sum);
                } else if (!Cells.isNumber(cell) && namesDates(line.text(column))) {
                  headed.add(column);
                }
              });
    }
    int most = counts.values().stream().max(Integer::compare).orElse(0);
    List<Integer> columns =
        counts.entrySet().stream()
            .filter(entry -> 2 * entry.getValue() > most)
            .map(Map.Entry::getKey)
            .sorted(Comparator.comparing(column -> !headed.contains(column)))
            .toList();

    List<Integer> sure =
        columns.stream()
            .filter(
                column ->
                    headed.contains(column)
                        || sample.stream()
                            .map(line -> line.cell(column))
                            .anyMatch(DatedShape::isSurelyDate))
            .toList();
    return sure.isEmpty() ? columns.stream().limit(1).toList() : sure;
  }

  private static boolean hasDateAndNumber(Line line) {
    long numbers = line.filled().filter(i -> Cells.isNumber(line.cell(i))).limit(2).count();
    return numbers == 2
        || (numbers == 1 && line.cells().stream().anyMatch(DatedShape::isSurelyDate));
  }

  /** The columns of a shorter series' own dates. */
  private static Stream<Integer> sparselyDated(List<Line> records) {
    Map<Integer, Integer> majorities = new TreeMap<>();
    for (Line line : records) {
      line.filled()
          .filter(column -> !Cells.isMissing(line.cell(column)))
          .forEach(
              column ->
                  majorities.merge(column, isSurelyDate(line.cell(column)) ? 1 : -1, Integer::sum));
    }
    return majorities.entrySet().stream()
        .filter(entry -> entry.getValue() > 0)
        .map(Map.Entry::getKey);
  }

  /** Beside real dates, a price of 14,000,101 is a price. */
  private static boolean isSurelyDate(@Nullable Object cell) {
    return !Cells.isNumber(cell) && Cells.isDate(cell);
  }

  private static boolean isCounted(@Nullable Object cell) {
    return DateReader.isCount(cell) || DateText.parse(Cells.text(cell)).isPresent();
  }

  private static boolean isDated(@Nullable Object cell) {
    return Cells.isDate(cell) || isCounted(cell);
  }

  /** Whether it is meant for a date, even if it is none. */
  private static boolean isDateLike(@Nullable Object cell) {
    String text = Names.fold(Cells.text(cell));
    return cell instanceof LocalDate
        || (text.length() < 40 && DIGITS_AND_MARKS.matcher(text).matches())
        || isDated(cell);
  }

  private static long numbersIn(Line line, int dates) {
    return line.filled().filter(i -> i != dates && Cells.isNumber(line.cell(i))).count();
  }

  private Outline.Role roleOf(Line line, int dates, HeaderChoice header, boolean beforeData) {
    if (line.number() < header.line()) {
      return Outline.Role.NOTE;
    }
    Object date = line.cell(dates);
    if (isDateLike(date)) {
      return beforeData && line.width() == dates + 1 ? Outline.Role.NOTE : Outline.Role.RECORD;
    }
    boolean remark = Outline.isRemark(line.firstText()) && !Cells.isMissing(line.firstText());
    if (numbersIn(line, dates) == 0) {
      long filled = line.filled().count();
      boolean heading =
          (filled > 1 && namesDates(line.text(dates)) && !isRemarkedCopy(line, header))
              || (!remark && filled > Math.max(1, header.names().size() / 2));
      return heading && !beforeData ? Outline.Role.FOOTER : Outline.Role.NOTE;
    }
    if (!remark && (Cells.isMissing(date) || Cells.digitsIn(date) >= FEWEST_DIGITS_OF_A_DATE)) {
      return Outline.Role.RECORD;
    }
    if (beforeData) {
      return Cells.digitsIn(date) >= FEWEST_DIGITS_OF_A_DATE
          ? Outline.Role.DOUBTFUL
          : Outline.Role.NOTE;
    }
    return Outline.Role.FOOTER;
  }

  private static boolean isRemarkedCopy(Line line, HeaderChoice header) {
    return line.texts().stream()
        .map(Headings::key)
        .toList()
        .equals(header.names().stream().map(Headings::key).toList());
  }

  /** Its dates are in its folders' names; or it is empty or faulty, which its rows will show. */
  private Outline withoutRecords(List<Line> sample, boolean datedByFolder) {
    Optional<Line> headed =
        sample.stream()
            .filter(
                line ->
                    line.filled().count() > 1 && line.texts().stream().anyMatch(this::namesDates))
            .findFirst();
    Line header =
        headed.orElseGet(
            () ->
                sample.stream()
                    .takeWhile(
                        line ->
                            line.cells().stream()
                                .noneMatch(cell -> Cells.isNumber(cell) || Cells.isDate(cell)))
                    .max(Comparator.comparingLong(line -> line.filled().count()))
                    .orElse(sample.get(0)));
    return new Outline(
        false,
        (headed.isPresent() ? Sizes.MOST_COLUMNS : 0) + header.filled().count(),
        header.number(),
        header.texts(),
        datedByFolder
            ? List.of()
            : List.of(
                header.filled().filter(i -> namesDates(header.text(i))).findFirst().orElse(0)),
        line -> line.number() < header.number() ? Outline.Role.NOTE : Outline.Role.RECORD);
  }
}
