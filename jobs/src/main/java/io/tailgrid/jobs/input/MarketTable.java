package io.tailgrid.jobs.input;

import io.tailgrid.engine.check.BadInputException;
import io.tailgrid.engine.check.Names;
import io.tailgrid.engine.check.Problems;
import io.tailgrid.engine.check.Words;
import io.tailgrid.jobs.cell.Cells;
import io.tailgrid.jobs.cell.Era;
import io.tailgrid.jobs.cell.Reading;
import io.tailgrid.jobs.config.MarketSource;
import io.tailgrid.jobs.table.Header;
import io.tailgrid.jobs.table.Headings;
import io.tailgrid.jobs.table.Row;
import io.tailgrid.jobs.table.Selection;
import io.tailgrid.jobs.table.Table;
import java.time.LocalDate;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** One table of market history: long, wide, or a single series. */
final class MarketTable {
  /** As a source's {@code factor}, this stands for the name of each file, less its ending. */
  static final String FILE_NAME = "*";

  private static final Pattern FOLDERS_AND_ENDING =
      Pattern.compile(
          "(?i)^.*/|\\.(?:csv|tsv|txt|prn|xlsx|xlsm|parquet|zip)(?:\\.gz)?(?: sheet .*)?$");

  private final Table table;
  private final MarketColumns columns;
  private final SeriesNaming naming;
  private final boolean isSingle;

  /** The series' name for each column of values, unless the table is long. */
  private final Header series;

  MarketTable(Table table, MarketColumns columns, MarketSource source) {
    this.table = table;
    this.columns = columns;
    this.naming = new SeriesNaming(source);
    this.isSingle = source.factor().isPresent();
    String stem = FOLDERS_AND_ENDING.matcher(table.name()).replaceAll("");
    this.series =
        new Header(
            table.name(),
            columns.values().stream()
                .map(
                    column ->
                        source
                            .factor()
                            .map(name -> name.equals(FILE_NAME) ? stem : name)
                            .orElse(heading(column)))
                .map(name -> naming.of(Names.fold(name), true))
                .toList());
  }

  private String heading(int column) {
    return table.header().names().get(column);
  }

  /** As the file has them. Those of a long table cost a scan. */
  Set<String> namesInFile() {
    Set<String> names = new TreeSet<>();
    if (columns.names().isPresent()) {
      int column = columns.names().getAsInt();
      table.read(
          Selection.distinct(List.of(column)), new Problems(), row -> names.add(nameIn(row)));
      names.remove("");
    } else {
      columns.values().forEach(column -> names.add(heading(column)));
    }
    return names;
  }

  List<String> names() {
    return columns.names().isPresent()
        ? namesInFile().stream().map(name -> naming.of(name, false)).toList()
        : series.names();
  }

  /** Why its series are unlikely to have the names that are meant, if they are. */
  Optional<String> doubtOfNames() {
    boolean bars =
        series.names().stream().anyMatch(Headings::namesPartOfBar)
            && !Headings.ofValue(series.names()).isEmpty();
    boolean unnamed =
        table.header().isGuessed()
            && series.names().stream().anyMatch(name -> name.startsWith("column "));
    return Optional.of(
            table.name()
                + " is read as the series "
                + series.quoted()
                + ". If it holds one, name that, as in market = { path = ..., factor = ... }.")
        .filter(any -> columns.names().isEmpty() && !isSingle && (bars || unnamed));
  }

  Optional<LocalDate> lastDate(Problems problems) {
    NavigableSet<LocalDate> dates = new TreeSet<>();
    table.read(
        Selection.distinct(columns.isBlock() ? withDates(columns.values()) : columns.dates()),
        problems,
        row -> dateOf(row, problems).ifPresent(dates::add));
    return Optional.ofNullable(dates.pollLast());
  }

  /** Adds to the series that are in the map. */
  void read(
      Map<String, ReadSeries.Builder> wanted, LocalDate from, LocalDate to, Problems problems) {
    Selection.Dates range = new Selection.Dates(columns.dates().get(0), from, to);
    if (columns.names().isPresent()) {
      readLong(wanted, range, problems);
      return;
    }
    Map<Integer, ReadSeries.Builder> readers = new TreeMap<>();
    for (Map.Entry<String, ReadSeries.Builder> entry : wanted.entrySet()) {
      // A heading serves a name in another letter case only if its own is not wanted.
      series.findSeries(entry.getKey()).stream()
          .filter(
              place ->
                  series.names().get(place).equals(entry.getKey())
                      || !wanted.containsKey(series.names().get(place)))
          .forEach(place -> readers.put(columns.values().get(place), entry.getValue()));
    }
    if (!readers.isEmpty()) {
      table.read(
          new Selection(withDates(readers.keySet()), Optional.of(range), Optional.empty(), false),
          problems,
          row ->
              dateOf(row, problems)
                  .filter(range::contains)
                  .ifPresent(
                      date -> readers.forEach((column, reader) -> reader.add(row, column, date))));
    }
  }

  private void readLong(
      Map<String, ReadSeries.Builder> wanted, Selection.Dates range, Problems problems) {
    int names = columns.names().getAsInt();
    int value = columns.values().get(0);
    table.read(
        new Selection(
            withDates(List.of(names, value)),
            Optional.of(range),
            Optional.of(new Selection.Keys(names, naming.originsOf(wanted.keySet()))),
            false),
        problems,
        row -> {
          String name = nameIn(row);
          ReadSeries.Builder reader = wanted.get(naming.of(name, false));
          if (reader != null && !name.isEmpty()) {
            dateOf(row, problems)
                .filter(range::contains)
                .ifPresent(date -> reader.add(row, value, date));
          } else if (name.isEmpty() && !Cells.isMissing(row.cell(value))) {
            problems.addOfKind(
                table.name() + " names",
                row.origin() + ": " + heading(names) + " is empty. Name the value's series.");
          }
        });
  }

  private List<Integer> withDates(Collection<Integer> others) {
    return Stream.concat(columns.dates().stream(), others.stream()).distinct().toList();
  }

  private String nameIn(Row row) {
    return Names.fold(Cells.text(row.cell(columns.names().getAsInt())));
  }

  /** Empty if it is a problem, or a block has ended. */
  private Optional<LocalDate> dateOf(Row row, Problems problems) {
    int first = columns.dates().get(0);
    if (columns.isBlock()
        && Cells.isMissing(row.cell(first))
        && columns.values().stream().map(row::cell).allMatch(Cells::isMissing)) {
      return Optional.empty();
    }
    Reading<LocalDate> date = row.date(first, Era.PAST);
    if (date.value().isEmpty()) {
      problems.addOfKind(
          table.name() + " dates",
          row.origin()
              + ": "
              + (heading(first).isEmpty() ? "date" : heading(first))
              + " "
              + date.fault());
      return Optional.empty();
    }
    for (int other : columns.dates()) {
      if (other != first
          && !Cells.isMissing(row.cell(other))
          && !row.date(other, Era.PAST).value().equals(date.value())) {
        throw new BadInputException(
            row.origin()
                + " has two dates that differ: "
                + described(row, first)
                + " and "
                + described(row, other)
                + ". Set date-column to the one that counts; if each series has its own, list the file once for each, with its column.");
      }
    }
    return date.value();
  }

  private String described(Row row, int column) {
    return Words.quoted(Cells.text(row.cell(column)))
        + " in column "
        + (column + 1)
        + " ("
        + heading(column)
        + ")";
  }
}
