package io.tailgrid.jobs.input;

import io.tailgrid.engine.check.BadInputException;
import io.tailgrid.engine.check.Finding;
import io.tailgrid.engine.check.Problems;
import io.tailgrid.engine.check.Words;
import io.tailgrid.jobs.config.MarketSource;
import io.tailgrid.jobs.table.DatedShape;
import io.tailgrid.jobs.table.Shape;
import io.tailgrid.jobs.table.Tables;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** All the tables of market history, as one. */
final class MarketTables {
  private final List<MarketTable> tables = new ArrayList<>();

  MarketTables(Tables opener, List<MarketSource> sources) {
    Problems problems = new Problems();
    sources.forEach(source -> problems.passes(() -> open(opener, source)));
    problems.throwIfAny();
  }

  private void open(Tables opener, MarketSource source) {
    Shape shape = new DatedShape(source.dateColumn());
    boolean namedByFile = source.factor().equals(Optional.of(MarketTable.FILE_NAME));
    List<MarketTable> opened =
        (namedByFile ? opener.openApart(source.table(), shape) : opener.open(source.table(), shape))
            .stream()
                .flatMap(
                    table ->
                        MarketColumns.of(table, source, opener.findings()).stream()
                            .map(columns -> new MarketTable(table, columns, source)))
                .toList();
    tables.addAll(opened);
    if (!source.rename().isEmpty()) {
      List<String> names = opened.stream().flatMap(table -> table.namesInFile().stream()).toList();
      for (String unused : new SeriesNaming(source).unusedBy(names)) {
        opener
            .findings()
            .accept(
                Finding.warning(
                    "unused_setting",
                    "market.rename",
                    null,
                    source.table().path().getName()
                        + " has no series "
                        + Words.quoted(unused)
                        + " to rename."
                        + Words.suggestion(unused, names)));
      }
    }
  }

  /** A series for each of the names, empty if it has no value from the one date to the other. */
  Map<String, ReadSeries> read(Set<String> names, LocalDate from, LocalDate to) {
    Map<String, ReadSeries.Builder> builders = new TreeMap<>();
    names.forEach(name -> builders.put(name, new ReadSeries.Builder(name)));

    Problems problems = new Problems();
    tables.forEach(table -> problems.passes(() -> table.read(builders, from, to, problems)));
    problems.throwIfAny();
    Map<String, ReadSeries> series = new TreeMap<>();
    builders.forEach((name, builder) -> series.put(name, builder.build()));
    return series;
  }

  Collection<ReadSeries> readAll(LocalDate to) {
    return read(names(), LocalDate.MIN, to).values();
  }

  /** The latest date of any row. */
  LocalDate lastDate() {
    Problems problems = new Problems();
    Optional<LocalDate> last =
        tables.stream()
            .flatMap(table -> table.lastDate(problems).stream())
            .max(Comparator.naturalOrder());
    if (last.isEmpty()) {
      problems.throwIfAny();
    }
    return last.orElseThrow(
        () -> new BadInputException("The market history has no rows. Check market."));
  }

  /** Of every series. */
  Set<String> names() {
    return tables.stream()
        .flatMap(table -> table.names().stream())
        .collect(Collectors.toCollection(TreeSet::new));
  }

  /**
   * For each table whose series seem to be the parts of one, a sentence that says how to name it.
   */
  List<String> doubtsOfNames() {
    return tables.stream().flatMap(table -> table.doubtOfNames().stream()).toList();
  }
}
