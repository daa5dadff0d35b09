package io.tailgrid.jobs.input;

import io.tailgrid.engine.check.Finding;
import io.tailgrid.engine.check.Problems;
import io.tailgrid.engine.check.Words;
import io.tailgrid.engine.market.Factor;
import io.tailgrid.engine.market.Series;
import io.tailgrid.jobs.cell.Cells;
import io.tailgrid.jobs.cell.Reading;
import io.tailgrid.jobs.cell.Unit;
import io.tailgrid.jobs.table.Row;
import java.time.LocalDate;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.Consumer;

/**
 * A series as it was read.
 *
 * @param units for each unit that its cells bear, one of those cells and its origin
 * @param hasNumbers whether any cell could be read
 * @param missing how many cells have no value
 */
record ReadSeries(
    String name, Series series, Map<Unit, String> units, boolean hasNumbers, long missing) {

  /** Checks that no value would be scaled twice. */
  void checkUnits(Factor factor, Problems problems, Consumer<Finding> findings) {
    if (units.containsKey(Unit.PERCENT) && factor.levelOf(1) != 1) {
      problems.add(
          units.get(Unit.PERCENT)
              + " is a percentage, and the scale of "
              + name
              + " would scale it twice. Leave its scale empty in the factors table.");
    }
    if (units.containsKey(Unit.MONEY)
        && factor.currency() != null
        && !factor.currency().isWhole()) {
      problems.add(
          units.get(Unit.MONEY)
              + " bears the sign of a whole currency, and "
              + name
              + " is quoted in "
              + factor.currency()
              + ". Correct its currency, or take the signs away.");
    }
    warnOfMixedUnits(findings);
  }

  /** An imported history keeps no percent signs, so nothing later could refuse a second scaling. */
  void warnOfUnits(Consumer<Finding> findings) {
    if (units.containsKey(Unit.PERCENT)) {
      findings.accept(
          Finding.warning(
              "percent_signs",
              name,
              null,
              units.get(Unit.PERCENT)
                  + " is a percentage, so "
                  + name
                  + " is stored as decimals. Give it no scale in the factors table."));
    }
    warnOfMixedUnits(findings);
  }

  private void warnOfMixedUnits(Consumer<Finding> findings) {
    if (units.containsKey(Unit.PERCENT) && units.containsKey(Unit.NONE)) {
      findings.accept(
          Finding.warning(
              "mixed_units",
              name,
              null,
              units.get(Unit.PERCENT)
                  + " is a percentage, and "
                  + units.get(Unit.NONE)
                  + " is not, so only the first is divided by 100. Write all of "
                  + name
                  + " alike."));
    }
  }

  /** Takes the cells of one series from all the tables that hold it. */
  static final class Builder {
    private final String name;
    private final Series.Builder values = new Series.Builder();
    private final Map<Unit, String> units = new EnumMap<>(Unit.class);
    private boolean hasNumbers;
    private long missing;

    Builder(String name) {
      this.name = name;
    }

    void add(Row row, int column, LocalDate date) {
      if (Cells.isMissing(row.cell(column))) {
        missing++;
        return;
      }
      Reading<Double> reading = row.number(column);
      if (reading.value().isEmpty()) {
        values.addUnreadable(
            date,
            () ->
                row.origin()
                    + " ("
                    + name
                    + " on "
                    + date
                    + "): "
                    + reading.fault()
                    + " A missing value is an empty cell.");
        return;
      }
      hasNumbers = true;
      values.add(date, reading.value().get());
      if (reading.value().get() != 0 && !units.containsKey(reading.unit())) {
        units.put(
            reading.unit(), Words.quoted(Cells.text(row.cell(column))) + " (" + row.origin() + ")");
      }
    }

    ReadSeries build() {
      return new ReadSeries(name, values.build(), units, hasNumbers, missing);
    }
  }
}
