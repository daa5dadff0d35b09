package io.tailgrid.jobs.table;

import io.tailgrid.jobs.cell.Cells;
import io.tailgrid.jobs.cell.Era;
import io.tailgrid.jobs.cell.Reading;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** A row of a table, whose numbers and dates are read as their whole columns show them to be. */
public final class Row {
  private final Table table;
  private final Line line;

  Row(Table table, Line line) {
    this.table = table;
    this.line = line;
  }

  public Header header() {
    return table.header();
  }

  /** Such as {@code positions.csv line 14}. */
  public String origin() {
    return table.origin(line);
  }

  /** See {@link Cells} for what it may be. */
  public @Nullable Object cell(int column) {
    return line.cell(column);
  }

  public Reading<Double> number(int column) {
    return table.numbers().read(column, cell(column));
  }

  public Reading<LocalDate> date(int column, Era era) {
    return table.dates().read(column, cell(column), era);
  }
}
