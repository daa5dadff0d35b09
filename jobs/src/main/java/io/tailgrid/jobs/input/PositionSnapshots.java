package io.tailgrid.jobs.input;

import io.tailgrid.engine.check.BadInputException;
import io.tailgrid.engine.check.Finding;
import io.tailgrid.engine.check.Problems;
import io.tailgrid.jobs.cell.Cells;
import io.tailgrid.jobs.cell.Era;
import io.tailgrid.jobs.cell.Reading;
import io.tailgrid.jobs.config.InputSettings;
import io.tailgrid.jobs.config.TableSource;
import io.tailgrid.jobs.table.Selection;
import io.tailgrid.jobs.table.Table;
import io.tailgrid.jobs.table.Tables;
import java.time.LocalDate;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The positions table: one portfolio, or one for each date in its {@code as_of} column. */
final class PositionSnapshots {
  static final String COLUMN = "as_of";

  private final String name;
  private final InputSettings.OnBadPosition policy;
  private final List<Table> tables;
  private final Consumer<Finding> findings;

  /** Empty if the rows are undated. */
  private final NavigableSet<LocalDate> dates = new TreeSet<>();

  private @Nullable PositionTable last;

  PositionSnapshots(Tables opener, TableSource source, InputSettings.OnBadPosition policy) {
    this.policy = policy;
    this.name = source.path().getName();
    this.findings = opener.findings();
    this.tables = PositionTable.LAYOUT.open(opener, source);
    Problems problems = new Problems();
    Problems undated = new Problems();
    for (Table table : tables) {
      OptionalInt column = table.header().find(COLUMN);
      if (column.isEmpty()) {
        undated.add(
            table.header().table()
                + " has no column as_of, and other positions are dated. Add it.");
        continue;
      }
      table.read(
          Selection.distinct(List.of(column.getAsInt())),
          problems,
          row -> {
            if (Cells.isMissing(row.cell(column.getAsInt()))) {
              undated.add(
                  row.origin() + ": as_of is empty, and other positions are dated. Fill it in.");
            } else {
              Reading<LocalDate> date = row.date(column.getAsInt(), Era.PAST);
              date.value()
                  .ifPresentOrElse(
                      dates::add,
                      () -> problems.addOfKind(COLUMN, row.origin() + ": as_of " + date.fault()));
            }
          });
    }
    if (!dates.isEmpty()) {
      problems.passes(undated::throwIfAny);
    }
    problems.throwIfAny();
  }

  /** The latest snapshot on or before the date. Rows of other snapshots are not checked. */
  PositionTable on(LocalDate asOf) {
    Optional<LocalDate> date = Optional.ofNullable(dates.floor(asOf));
    if (date.isEmpty() && !dates.isEmpty()) {
      throw new BadInputException(
          name
              + " has no snapshot on or before "
              + asOf
              + "; its first as_of is "
              + dates.first()
              + ". Add that day's positions, or check as-of.");
    }
    if (last == null || !last.snapshot().equals(date)) {
      last = null;
      checkSize(date);
      last = new PositionTable(name, tables, date, policy, findings);
    }
    return last;
  }

  /** The rows are counted only if there may be too many. */
  private void checkSize(Optional<LocalDate> snapshot) {
    if (!Capacity.holdsPositions(tables.stream().mapToLong(Table::mostRows).sum())) {
      Capacity.checkPositions(
          name, tables.stream().mapToLong(table -> count(table, snapshot)).sum());
    }
  }

  private static long count(Table table, Optional<LocalDate> snapshot) {
    long[] count = {0};
    OptionalInt dates = snapshot.isPresent() ? table.header().find(COLUMN) : OptionalInt.empty();
    table.read(
        Selection.all(dates.stream().boxed().toList()),
        new Problems(),
        row ->
            count[0] +=
                dates.isEmpty() || row.date(dates.getAsInt(), Era.PAST).value().equals(snapshot)
                    ? 1
                    : 0);
    return count[0];
  }
}
