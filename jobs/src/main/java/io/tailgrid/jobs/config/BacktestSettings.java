package io.tailgrid.jobs.config;

import io.tailgrid.engine.model.Horizon;
import io.tailgrid.engine.model.RiskSpec;
import java.time.LocalDate;
import java.util.Optional;

/**
 * The settings of the {@code backtest} job.
 *
 * @param actualPnl a table of date, book and pnl
 */
public record BacktestSettings(
    RunSettings run,
    ModelSettings model,
    GridSettings grid,
    TestPeriod period,
    Optional<TableSource> actualPnl) {
  static final String ACTUAL_PNL = "backtest.actual-pnl";

  public static BacktestSettings of(Settings settings) {
    return settings.checked(BacktestSettings::read);
  }

  static BacktestSettings read(Settings settings) {
    RunSettings run = RunSettings.readWithPositions(settings, "backtest");
    ModelSettings model = ModelSettings.read(settings);
    model.checkMethodsAndWindow(settings);
    model.refuseSupplied(settings);
    if (model.spec().horizon().days() != 1) {
      settings.warn(
          "unused_setting",
          "horizon-days",
          "horizon-days is not used: a backtest is of one day's risk.");
    }
    Optional<LocalDate> from = settings.optional("backtest.from", ValueType.DATE);
    Optional<LocalDate> to = settings.optional("backtest.to", ValueType.DATE);
    Optional<LocalDate> asOf = run.inputs().asOf();
    if (to.isPresent() && asOf.filter(to.get()::isAfter).isPresent()) {
      settings.reject(
          "backtest.to",
          "is after as-of, " + asOf.get() + ", and nothing later is used. Change either.");
    }
    if (from.isPresent() && to.or(() -> asOf).filter(from.get()::isAfter).isPresent()) {
      settings.reject(
          "backtest.from",
          "is after the period's end, " + to.or(() -> asOf).orElseThrow() + ". Change either.");
    }
    int days =
        settings.get("backtest.days", ValueType.whole(1, TestPeriod.MOST_DAYS), TestPeriod.A_YEAR);
    if (from.isPresent() && days != TestPeriod.A_YEAR) {
      settings.warn(
          "unused_setting",
          "backtest.days",
          "backtest.days is not used, since backtest.from is set.");
    }
    return new BacktestSettings(
        run,
        model,
        GridSettings.read(settings),
        new TestPeriod(from, to, days, false),
        Sources.table(settings, ACTUAL_PNL));
  }

  /** Of one day. */
  public RiskSpec spec() {
    return model.spec().with(Horizon.ONE_DAY, model.spec().window());
  }

  public InputNeeds needs() {
    return model.needsOf(spec());
  }
}
