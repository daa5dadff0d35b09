package io.tailgrid.jobs.input;

import io.tailgrid.engine.check.Finding;
import io.tailgrid.engine.check.Problems;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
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
    Fingerprint fingerprint = new Fingerprint();
    for (Table table : problems.attempt(() -> tables.open(setting, path)).orElse(List.of())) {
      problems.passes(
          () -> {
            List<Integer> columns = table.header().select(required, optional);
            table
                .header()
                .warnOfSlips(
                    Stream.concat(required.stream(), optional.stream()).toList(), findings);
            table.read(
                Selection.of(columns),
                problems,
                row -> {
                  fingerprint.add(row, columns);
                  rows.accept(new Fields(row, noun, required.get(0), problems), row.origin());
                });
          });
    }
    return fingerprint.text();
  }
}
