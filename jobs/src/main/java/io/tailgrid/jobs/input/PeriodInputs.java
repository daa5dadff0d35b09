package io.tailgrid.jobs.input;

import io.tailgrid.engine.backtest.Holding;
import io.tailgrid.jobs.config.Fingerprints;
import io.tailgrid.jobs.config.InputNeeds;
import io.tailgrid.jobs.config.InputSettings;
import io.tailgrid.jobs.config.TestPeriod;
import io.tailgrid.jobs.table.Tables;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;

/**
 * Everything that a run on many dates reads, checked.
 *
 * @param last what is held on the period's last date; empty unless risk is wanted as of that date
 *     too
 * @param days oldest first
 * @param excluded the most bad positions that are left out on any date
 */
public record PeriodInputs(
    LocalDate end,
    Optional<Holding> last,
    List<Day> days,
    int excluded,
    Fingerprints fingerprints) {

  /** A date, and what was held at the close of the one before. */
  public record Day(LocalDate before, LocalDate date, Holding holding) {}

  /**
   * The settings must name positions. A period that may fall short is followed by its last date's
   * own risk.
   */
  public static PeriodInputs load(
      Tables tables, InputSettings settings, InputNeeds needs, TestPeriod period) {
    return new PeriodLoader(tables, settings, needs, period).load();
  }

  /** The latest. */
  public Holding holding() {
    return last.orElseGet(() -> days.get(days.size() - 1).holding());
  }
}
