package io.tailgrid.jobs.input;

import io.tailgrid.engine.check.Finding;
import io.tailgrid.engine.check.Problems;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;

/**
 * The columns of a table whose rows are read one by one.
 *
 * @param setting the one that gives the table's path
 * @param noun what messages call a row, before the cell of its first column
 */
record Layout(String setting, String noun, List<String> required, List<String> optional) {

  /** Gives each row's fields and origin, and returns the fingerprint of them all. */
  String read(
      Tables tables,
      Path path,
      Problems problems,
      Consumer<Finding> findings,
      BiConsumer<Fields, String> rows) {
    return read(
        problems.attempt(() -> tables.open(setting, path)).orElse(List.of()),
        table -> Optional.empty(),
        problems,
        findings,
        rows);
  }

  /** The same, for the rows of each table that lie within its dates. */
  String read(
      List<Table> tables,
      Function<Table, Optional<Selection.Dates>> datesOf,
      Problems problems,
      Consumer<Finding> findings,
      BiConsumer<Fields, String> rows) {
    Fingerprint fingerprint = new Fingerprint();
    for (Table table : tables) {
      problems.passes(
          () -> {
            List<Integer> columns = table.header().select(required, optional);
            table
                .header()
                .warnOfSlips(
                    Stream.concat(required.stream(), optional.stream()).toList(), findings);
            Optional<Selection.Dates> dates = datesOf.apply(table);
            table.read(
                new Selection(columns, dates, Optional.empty(), false),
                problems,
                row -> {
                  if (dates
                      .map(
                          range ->
                              Cells.date(row.cell(range.column()))
                                  .filter(range::contains)
                                  .isPresent())
                      .orElse(true)) {
                    fingerprint.add(row, columns);
                    Fields fields = new Fields(row, noun, required.get(0));
                    rows.accept(fields, row.origin());
                    fields.takeFaults().forEach(problems::add);
                  }
                });
          });
    }
    return fingerprint.text();
  }
}
