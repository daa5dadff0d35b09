package io.tailgrid.jobs.input;

import io.tailgrid.engine.check.Finding;
import io.tailgrid.engine.check.Problems;
import io.tailgrid.engine.check.Words;
import io.tailgrid.jobs.cell.Era;
import io.tailgrid.jobs.config.TableSource;
import io.tailgrid.jobs.table.Header;
import io.tailgrid.jobs.table.Headings;
import io.tailgrid.jobs.table.NamedShape;
import io.tailgrid.jobs.table.Selection;
import io.tailgrid.jobs.table.Table;
import io.tailgrid.jobs.table.Tables;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * The columns of a table whose rows are read one by one.
 *
 * @param noun what messages call a row, before the cell of its first column
 * @param names those of the columns that hold neither numbers nor dates
 * @param types the words that only a row of data has
 * @param misleading by {@linkplain Headings#key key}, what to say of an ignored column that looks
 *     as if it counted
 */
record Layout(
    String noun,
    List<String> required,
    List<String> optional,
    List<String> names,
    Set<String> types,
    Map<String, Advice> misleading) {

  /** It is given only in a table that has that other column. */
  record Advice(String beside, String text) {}

  List<Table> open(Tables tables, TableSource source) {
    return tables.open(source, new NamedShape(required, names, types));
  }

  /** Gives each row's fields and origin, and returns the fingerprint of them all. */
  String read(
      Tables tables, TableSource source, Problems problems, BiConsumer<Fields, String> rows) {
    Batch batch = new Batch(new Fingerprint(), problems, rows);
    read(
        problems.attempt(() -> open(tables, source)).orElse(List.of()),
        table -> Optional.empty(),
        problems,
        tables.findings(),
        date -> Optional.of(batch));
    return batch.fingerprint().text();
  }

  /** Takes some of the rows, and their faults. */
  record Batch(Fingerprint fingerprint, Problems problems, BiConsumer<Fields, String> rows) {}

  /**
   * Gives the rows of each table to the batch of their date, if it has one. The problems are those
   * of whole tables.
   */
  void read(
      List<Table> tables,
      Function<Table, Optional<Selection.Dates>> datesOf,
      Problems problems,
      Consumer<Finding> findings,
      Function<Optional<LocalDate>, Optional<Batch>> batchOf) {
    for (Table table : tables) {
      problems.passes(
          () -> {
            List<Integer> columns = table.header().select(required, optional);
            warnOfSlips(table.header(), columns, findings);
            Optional<Selection.Dates> dates = datesOf.apply(table);
            table.read(
                new Selection(columns, dates, Optional.empty(), false),
                problems,
                row ->
                    batchOf
                        .apply(dates.flatMap(range -> row.date(range.column(), Era.PAST).value()))
                        .ifPresent(
                            batch -> {
                              batch.fingerprint().add(row, columns);
                              Fields fields = new Fields(row, noun, required.get(0), findings);
                              batch.rows().accept(fields, row.origin());
                              fields.takeFaults().forEach(batch.problems()::add);
                            }));
          });
    }
  }

  /** Unknown columns are ignored, so a slip in an optional one's name would go unseen. */
  private void warnOfSlips(Header header, List<Integer> known, Consumer<Finding> findings) {
    List<String> absent = optional.stream().filter(name -> header.find(name).isEmpty()).toList();
    for (int column = 0; column < header.names().size(); column++) {
      String name = header.names().get(column);
      // "Multiplier (x)" and "As of date" are as likely a slip as "multipler".
      String bare = name.replaceFirst("[(\\[%].*", "").strip();
      String words = name.toLowerCase(Locale.ROOT).replaceAll("[\\s_.-]+", "_");
      String meant =
          absent.stream()
              .filter(other -> words.startsWith(other + "_") || words.endsWith("_" + other))
              .findFirst()
              .orElse(bare);
      String advice =
          Optional.ofNullable(
                  misleading.get(
                      Headings.key(name).replaceAll("^trade|(?:indicator|flag|code)$", "")))
              .filter(given -> header.find(given.beside()).isPresent())
              .map(Advice::text)
              .orElse(name.length() < 5 ? "" : Words.suggestion(meant, absent).strip());
      if (!known.contains(column) && !advice.isEmpty()) {
        findings.accept(
            Finding.warning(
                "unknown_column",
                header.table(),
                null,
                header.table()
                    + ": column "
                    + Words.quoted(name)
                    + " is unknown, and ignored. "
                    + advice));
      }
    }
  }
}
