package io.tailgrid.jobs.input;

import io.tailgrid.engine.check.BadInputException;
import io.tailgrid.engine.check.Finding;
import io.tailgrid.engine.check.Names;
import io.tailgrid.engine.check.Problems;
import io.tailgrid.engine.check.Words;
import io.tailgrid.jobs.cell.Cells;
import io.tailgrid.jobs.config.MarketSource;
import io.tailgrid.jobs.table.Header;
import io.tailgrid.jobs.table.Headings;
import io.tailgrid.jobs.table.Selection;
import io.tailgrid.jobs.table.Table;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Which columns of a market table hold what.
 *
 * @param dates the column of the dates, and then any others that must agree with it
 * @param names the column that names each row's series, in a long table
 * @param values the one column of values, or those of a wide table
 * @param isBlock whether other columns of the table have other dates, and perhaps more rows
 */
record MarketColumns(
    List<Integer> dates, OptionalInt names, List<Integer> values, boolean isBlock) {
  /** What pandas calls an index without a name. */
  private static final Pattern LEFTOVER_INDEX =
      Pattern.compile("|__index_level_\\d+__|Unnamed: \\d+");

  /** Date, Date.1 and a blank: each series may have dates of its own. */
  private static final Pattern TWIN_OF_DATE = Pattern.compile("|date\\d*");

  private static final Pattern ENDS_IN_DATE = Pattern.compile(".*date\\d*");
  private static final Pattern PLACE = Pattern.compile("(?i)(?:column )?([1-9]\\d{0,5})");

  /** Several, where series stand side by side, each with its own dates. */
  static List<MarketColumns> of(Table table, MarketSource source, Consumer<Finding> findings) {
    List<String> headings = table.header().names();
    List<Integer> dates = dateColumns(table, source);
    List<Integer> others =
        IntStream.range(0, headings.size())
            .filter(column -> !dates.contains(column) && !table.dateColumns().contains(column))
            .filter(column -> !isDateHeading(headings.get(column)))
            .filter(column -> !LEFTOVER_INDEX.matcher(headings.get(column)).matches())
            .boxed()
            .toList();
    OptionalInt factor = table.header().find("factor");
    OptionalInt names =
        factor.isPresent()
            ? factor
            : others.stream()
                .mapToInt(i -> i)
                .filter(i -> Headings.namesSeries(headings.get(i)))
                .findFirst();
    OptionalInt value = factor.isPresent() ? table.header().find("value") : OptionalInt.empty();
    List<Integer> values;
    if (source.column().isPresent()) {
      values = List.of(column(table, "column", source.column().get()));
    } else if (value.isPresent()) {
      values = List.of(value.getAsInt());
    } else if (source.factor().isPresent() || names.isPresent()) {
      values =
          List.of(
              defaultValue(
                  table, others.stream().filter(i -> i != names.orElse(-1)).toList(), findings));
    } else {
      values = others;
    }
    if (names.isPresent() || source.factor().isPresent()) {
      values.forEach(column -> checkEveryFileHas(table, column));
    }
    if (source.factor().isPresent() && names.isPresent() && !values.contains(names.getAsInt())) {
      checkOneSeries(table, names.getAsInt(), source.factor().get());
    }
    if (names.isPresent() || source.dateColumn().isPresent() || others.isEmpty()) {
      return List.of(
          new MarketColumns(
              dates, source.factor().isPresent() ? OptionalInt.empty() : names, values, false));
    }
    List<Integer> all = new ArrayList<>(dates);
    for (int column : furtherDates(table, dates)) {
      if (others.get(0) < column && column < Collections.max(values)) {
        all.add(column);
      } else if (source.factor().isEmpty()
          && values.equals(others)
          && !Headings.namesDates(headings.get(column))) {
        findings.accept(heldDates(table, column));
      }
    }
    return areBlocks(headings, all, others)
        ? blocks(all, values)
        : List.of(new MarketColumns(all, OptionalInt.empty(), values, false));
  }

  /**
   * Whether each column of dates is headed like the first, or by a series' name, and has series of
   * its own to its right.
   */
  private static boolean areBlocks(
      List<String> headings, List<Integer> dates, List<Integer> series) {
    Predicate<Integer> startsBlock =
        column -> {
          if (!series.contains(column + 1)) {
            return false;
          }
          String key = Headings.key(headings.get(column));
          return TWIN_OF_DATE.matcher(key).matches()
              || key.equals(Headings.key(headings.get(dates.get(0))))
              || key.equals(Headings.key(headings.get(column + 1)) + "date");
        };
    return dates.size() > 1
        && Collections.min(dates) < series.get(0)
        && dates.stream().allMatch(startsBlock);
  }

  private static List<MarketColumns> blocks(List<Integer> dates, List<Integer> values) {
    NavigableSet<Integer> starts = new TreeSet<>(dates);
    Map<Integer, List<Integer>> byStart = new TreeMap<>();
    for (int value : values) {
      byStart
          .computeIfAbsent(
              Objects.requireNonNullElse(starts.lower(value), starts.first()),
              start -> new ArrayList<>())
          .add(value);
    }
    return byStart.entrySet().stream()
        .map(
            block ->
                new MarketColumns(
                    List.of(block.getKey()), OptionalInt.empty(), block.getValue(), true))
        .toList();
  }

  private static boolean isDateHeading(String heading) {
    return Headings.namesDates(heading) && ENDS_IN_DATE.matcher(Headings.key(heading)).matches();
  }

  /** Among the series, they are the dates of those that follow. */
  private static List<Integer> furtherDates(Table table, List<Integer> dates) {
    List<String> headings = table.header().names();
    return IntStream.range(0, headings.size())
        .filter(
            column -> table.dateColumns().contains(column) || isDateHeading(headings.get(column)))
        .filter(column -> !dates.contains(column))
        .boxed()
        .toList();
  }

  private static Finding heldDates(Table table, int column) {
    return Finding.warning(
        "assumed_format",
        table.name(),
        null,
        table.name()
            + ": column "
            + Words.quoted(table.header().names().get(column))
            + " holds dates, and is not read. If it is a series, format it as numbers.");
  }

  private static void checkOneSeries(Table table, int column, String factor) {
    Set<String> names = new TreeSet<>();
    table.read(
        Selection.distinct(List.of(column)),
        new Problems(),
        row -> names.add(Names.fold(Cells.text(row.cell(column)))));
    names.remove("");
    if (names.size() > 1) {
      throw new BadInputException(
          table.name()
              + " holds several series, such as "
              + names.stream().limit(2).map(Words::quoted).collect(Collectors.joining(" and "))
              + ", and factor would make them all "
              + Words.quoted(factor)
              + ". Leave factor out, and use rename for any other name.");
    }
  }

  private static void checkEveryFileHas(Table table, int column) {
    Optional<String> file = table.fileWithout(column);
    if (file.isPresent()) {
      throw new BadInputException(
          file.get()
              + " has no column "
              + Words.quoted(table.header().names().get(column))
              + ", which holds the values in the other files of "
              + table.name()
              + ". Set column to one that they all have, or list the file as a source of its own.");
    }
  }

  private static List<Integer> dateColumns(Table table, MarketSource source) {
    if (source.dateColumn().isPresent()) {
      return List.of(column(table, "date-column", source.dateColumn().get()));
    }
    List<String> headings = table.header().names();
    if (headings.stream().filter(Cells::isDate).count() > headings.size() / 2) {
      throw new BadInputException(
          table.name()
              + " has its dates across the page. Transpose it, so that each date has a row.");
    }
    IntPredicate isDate = column -> Headings.key(headings.get(column)).equals("date");
    OptionalInt named = IntStream.range(0, headings.size()).filter(isDate).findFirst();
    if (named.isPresent()) {
      return Stream.concat(
              Stream.of(named.getAsInt()),
              table.dateColumns().stream()
                  .filter(i -> TWIN_OF_DATE.matcher(Headings.key(headings.get(i))).matches()))
          .distinct()
          .toList();
    }
    List<Integer> headed =
        table.dateColumns().stream()
            .filter(column -> Headings.namesDates(headings.get(column)))
            .toList();
    List<Integer> columns =
        table.dateColumns().stream()
            .filter(
                column ->
                    headed.isEmpty() || headed.contains(column) || headings.get(column).isEmpty())
            .toList();
    return columns.isEmpty() ? List.of(0) : columns;
  }

  /** By its heading, or else by its place from 1. */
  private static int column(Table table, String setting, String name) {
    Header header = table.header();
    Matcher place = PLACE.matcher(name);
    OptionalInt found = header.findSeries(name);
    return IntStream.concat(
            found.stream(), (found.isPresent() ? found : header.find(name)).stream())
        .findFirst()
        .orElseGet(
            () -> {
              if (place.matches() && Integer.parseInt(place.group(1)) <= header.names().size()) {
                return Integer.parseInt(place.group(1)) - 1;
              }
              throw new BadInputException(
                  table.name()
                      + " has no column "
                      + Words.quoted(name)
                      + ". Its header reads "
                      + header.quoted()
                      + "; set "
                      + setting
                      + " to one of those, or to a column's place from 1.");
            });
  }

  private static int defaultValue(Table table, List<Integer> columns, Consumer<Finding> findings) {
    List<String> headings = columns.stream().map(table.header().names()::get).toList();
    List<Integer> best = Headings.ofValue(headings).stream().map(columns::get).toList();
    if (best.size() == 1 && table.header().isGuessed()) {
      findings.accept(
          Finding.warning(
              "assumed_format",
              table.name(),
              null,
              table.name()
                  + " has no header. Its columns look like open, high, low and close, so column "
                  + (best.get(0) + 1)
                  + " is read. Set column to say so, or to name another."));
    }
    List<Integer> choices =
        !best.isEmpty() ? best : columns.size() == 1 ? columns : numeric(table, columns);
    if (choices.size() != 1) {
      throw new BadInputException(
          table.name()
              + (choices.isEmpty()
                  ? " has no column of numbers"
                  : " has several columns that could be the value")
              + ". Its header reads "
              + table.header().quoted()
              + "; set column to the one to read, as in market = { path = ..., column = ... }.");
    }
    return choices.get(0);
  }

  /** Those of the columns in which some cell is a number. */
  private static List<Integer> numeric(Table table, List<Integer> columns) {
    Set<Integer> without = new HashSet<>(columns);
    if (!columns.isEmpty()) {
      table.read(
          Selection.all(columns),
          new Problems(),
          row -> without.removeIf(column -> Cells.isNumber(row.cell(column))));
    }
    return columns.stream().filter(column -> !without.contains(column)).toList();
  }
}
