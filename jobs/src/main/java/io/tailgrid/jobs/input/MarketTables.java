package io.tailgrid.jobs.input;

import io.tailgrid.engine.check.BadInputException;
import io.tailgrid.engine.check.Problems;
import io.tailgrid.engine.market.Series;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;

/** The tables of market history, each long ({@code date, factor, value}) or wide. */
final class MarketTables {
  private static final Set<String> MISSING = Set.of("", "nan", "na", "n/a", "#n/a", "null");
  private static final Pattern LEFTOVER_INDEX = Pattern.compile("__index_level_\\d+__");

  private final List<Table> tables = new ArrayList<>();

  MarketTables(Tables opener, List<Path> paths) {
    Problems problems = new Problems();
    paths.forEach(path -> problems.passes(() -> tables.addAll(opener.open("market", path))));
    problems.throwIfAny();
  }

  /** A series for each of the names, empty if it has no value from the one date to the other. */
  Map<String, Series> read(Set<String> names, LocalDate from, LocalDate to) {
    Map<String, Series.Builder> builders =
        names.stream().collect(Collectors.toMap(name -> name, name -> new Series.Builder()));
    Problems problems = new Problems();
    for (Table table : tables) {
      Scan scan =
          new Scan(table, new Selection.Dates(dateColumn(table), from, to), builders, problems);
      problems.passes(isLong(table) ? scan::readLong : scan::readWide);
    }
    problems.throwIfAny();
    return builders.entrySet().stream()
        .collect(Collectors.toMap(Map.Entry::getKey, entry -> entry.getValue().build()));
  }

  /** The latest date of any row. */
  LocalDate lastDate() {
    NavigableSet<LocalDate> dates = new TreeSet<>();
    Problems problems = new Problems();
    for (Table table : tables) {
      int column = dateColumn(table);
      table.read(
          new Selection(List.of(column), Optional.empty(), Optional.empty(), isLong(table)),
          problems,
          row -> dateOf(row, column, problems).ifPresent(dates::add));
    }
    if (dates.isEmpty()) {
      problems.throwIfAny();
      throw new BadInputException("The market history has no rows. Check market.");
    }
    return dates.last();
  }

  /** Of every series. */
  Set<String> names() {
    Set<String> names = new TreeSet<>();
    for (Table table : tables) {
      if (isLong(table)) {
        int column = table.header().find("factor").orElseThrow();
        table.read(
            new Selection(List.of(column), Optional.empty(), Optional.empty(), true),
            new Problems(),
            row -> names.add(Cells.text(row.cell(column))));
      } else {
        List<String> columns = table.header().names();
        IntStream.range(0, columns.size())
            .filter(column -> isSeries(table, column))
            .mapToObj(columns::get)
            .forEach(names::add);
      }
    }
    names.remove("");
    return names;
  }

  private static Optional<LocalDate> dateOf(Row row, int column, Problems problems) {
    Optional<LocalDate> date = Cells.date(row.cell(column));
    if (date.isEmpty()) {
      problems.add(
          row.origin()
              + ": "
              + row.header().names().get(column)
              + " "
              + Cells.notADate(row.cell(column)));
    }
    return date;
  }

  private static boolean isLong(Table table) {
    return table.header().find("factor").isPresent() && table.header().find("value").isPresent();
  }

  private static int dateColumn(Table table) {
    return table.header().find("date").orElseGet(table::likelyDateColumn);
  }

  private static boolean isSeries(Table wide, int column) {
    return column != dateColumn(wide)
        && !LEFTOVER_INDEX.matcher(wide.header().names().get(column)).matches();
  }

  /** One pass over one table. */
  private record Scan(
      Table table, Selection.Dates dates, Map<String, Series.Builder> builders, Problems problems) {

    void readLong() {
      int factor = table.header().find("factor").orElseThrow();
      int value = table.header().find("value").orElseThrow();
      Selection selection =
          new Selection(
              List.of(dates.column(), factor, value),
              Optional.of(dates),
              Optional.of(new Selection.Keys(factor, builders.keySet())),
              false);
      table.read(
          selection,
          problems,
          row -> {
            String name = Cells.text(row.cell(factor));
            if (builders.containsKey(name)) {
              dateOf(row).ifPresent(date -> add(row, name, date, value));
            }
          });
    }

    void readWide() {
      Map<String, Integer> columns = new TreeMap<>();
      for (String name : builders.keySet()) {
        table.header().findSeries(name).stream()
            .filter(column -> isSeries(table, column))
            .forEach(column -> columns.put(name, column));
      }
      if (columns.isEmpty()) {
        return;
      }
      List<Integer> selected =
          Stream.concat(Stream.of(dates.column()), columns.values().stream()).distinct().toList();
      table.read(
          new Selection(selected, Optional.of(dates), Optional.empty(), false),
          problems,
          row ->
              dateOf(row)
                  .ifPresent(
                      date -> columns.forEach((name, column) -> add(row, name, date, column))));
    }

    /** Empty if the row is out of range, or its date is a problem. */
    private Optional<LocalDate> dateOf(Row row) {
      return MarketTables.dateOf(row, dates.column(), problems).filter(dates::contains);
    }

    private void add(Row row, String name, LocalDate date, int column) {
      Object cell = row.cell(column);
      OptionalDouble value = Cells.number(cell);
      if (value.isPresent()) {
        Objects.requireNonNull(builders.get(name)).add(date, value.getAsDouble());
      } else if (!MISSING.contains(Cells.text(cell).toLowerCase(Locale.ROOT))) {
        Objects.requireNonNull(builders.get(name))
            .addUnreadable(
                date,
                row.origin()
                    + " ("
                    + name
                    + " on "
                    + date
                    + "): "
                    + Cells.notANumber(cell)
                    + " A missing value is an empty cell.");
      }
    }
  }
}
