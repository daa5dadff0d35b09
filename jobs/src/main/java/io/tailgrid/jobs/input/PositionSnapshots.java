package io.tailgrid.jobs.input;

import io.tailgrid.engine.check.BadInputException;
import io.tailgrid.engine.check.Problems;
import io.tailgrid.jobs.config.InputSettings;
import java.time.LocalDate;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeSet;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** The positions table: one portfolio, or one for each date in its {@code as_of} column. */
final class PositionSnapshots {
  static final String COLUMN = "as_of";

  private final String name;
  private final InputSettings.OnBadPosition policy;
  private final List<Table> tables;

  /** Empty if the rows are undated. */
  private final NavigableSet<LocalDate> dates = new TreeSet<>();

  private @Nullable PositionTable last;

  PositionSnapshots(Tables opener, Path path, InputSettings.OnBadPosition policy) {
    this.policy = policy;
    this.name = path.getName();
    this.tables = opener.open("positions", path);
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
          new Selection(List.of(column.getAsInt()), Optional.empty(), Optional.empty(), true),
          problems,
          row -> {
            Object cell = row.cell(column.getAsInt());
            if (Cells.text(cell).isEmpty()) {
              undated.add(
                  row.origin() + ": as_of is empty, and other positions are dated. Fill it in.");
            } else {
              Cells.date(cell)
                  .ifPresentOrElse(
                      dates::add,
                      () -> problems.add(row.origin() + ": as_of " + Cells.notADate(cell)));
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
      last = new PositionTable(name, tables, date, policy);
    }
    return last;
  }
}
