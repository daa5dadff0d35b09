package io.tailgrid.jobs.input;

import io.tailgrid.engine.check.BadInputException;
import io.tailgrid.engine.check.Finding;
import io.tailgrid.engine.check.Problems;
import io.tailgrid.engine.portfolio.Portfolio;
import io.tailgrid.jobs.cell.Cells;
import io.tailgrid.jobs.cell.Era;
import io.tailgrid.jobs.cell.Reading;
import io.tailgrid.jobs.config.InputSettings;
import io.tailgrid.jobs.config.TableSource;
import io.tailgrid.jobs.table.Selection;
import io.tailgrid.jobs.table.Table;
import io.tailgrid.jobs.table.Tables;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;

/** The positions table: one portfolio, or one for each date in its {@code as_of} column. */
final class PositionSnapshots {
  static final String COLUMN = "as_of";

  private final String name;
  private final InputSettings.OnBadPosition policy;
  private final InstrumentReader instruments;
  private final List<Table> tables;
  private final Consumer<Finding> findings;

  /** Empty if the rows are undated. */
  private final NavigableSet<LocalDate> dates = new TreeSet<>();

  /** By date: the last one that was asked for, or all those of a period. */
  private final Map<Optional<LocalDate>, PositionTable> held = new HashMap<>();

  private boolean holdsPeriod;

  PositionSnapshots(Tables opener, InputSettings settings) {
    TableSource source = settings.positions().orElseThrow();
    this.policy = settings.onBadPosition();
    this.instruments = new InstrumentReader(new Holidays(opener, settings.paymentDays()));
    this.name = source.path().getName();
    this.findings = opener.findings();
    this.tables = PositionTable.layoutOf(instruments).open(opener, source);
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
    if (!reach(asOf)) {
      throw new BadInputException(
          name
              + " has no snapshot on or before "
              + asOf
              + "; its first as_of is "
              + dates.first()
              + ". Add that day's positions, or check as-of.");
    }
    if (!held.containsKey(date)) {
      if (!holdsPeriod) {
        held.clear();
      }
      read(new TreeSet<>(date.stream().toList()));
    }
    return Objects.requireNonNull(held.get(date));
  }

  TradeDetails detailsOn(LocalDate asOf, Portfolio portfolio, boolean withIssuers) {
    return TradeDetails.read(tables, on(asOf).snapshot(), portfolio, withIssuers);
  }

  /** Whether there are positions on a date. */
  boolean reach(LocalDate asOf) {
    return dates.isEmpty() || dates.floor(asOf) != null;
  }

  /**
   * Reads all those of a period in one pass, and from then on keeps any that is read. Gives the
   * first date of each within it.
   */
  List<LocalDate> hold(LocalDate from, LocalDate to) {
    holdsPeriod = true;
    NavigableSet<LocalDate> within =
        dates.subSet(Objects.requireNonNullElse(dates.floor(from), from), true, to, true);
    if (within.isEmpty()) {
      return List.of(dates.isEmpty() ? from : to);
    }
    read(within);
    return within.stream().map(date -> date.isBefore(from) ? from : date).toList();
  }

  /** The rows are counted only if there may be too many. */
  private void read(NavigableSet<LocalDate> snapshots) {
    if (!Capacity.holdsPositions(tables.stream().mapToLong(Table::mostRows).sum())) {
      Capacity.checkPositions(
          name,
          tables.stream().mapToLong(table -> count(table, snapshots)).sum(),
          snapshots.size());
    }
    held.putAll(PositionTable.read(name, tables, snapshots, policy, instruments, findings));
  }

  private static long count(Table table, Set<LocalDate> snapshots) {
    long[] count = {0};
    OptionalInt dates = snapshots.isEmpty() ? OptionalInt.empty() : table.header().find(COLUMN);
    table.read(
        Selection.all(dates.stream().boxed().toList()),
        new Problems(),
        row ->
            count[0] +=
                dates.isEmpty()
                        || row.date(dates.getAsInt(), Era.PAST)
                            .value()
                            .filter(snapshots::contains)
                            .isPresent()
                    ? 1
                    : 0);
    return count[0];
  }
}
