package io.tailgrid.jobs.command;

import io.tailgrid.engine.backtest.ActualPnl;
import io.tailgrid.engine.backtest.BookRecord;
import io.tailgrid.engine.backtest.Findings;
import io.tailgrid.engine.backtest.Trial;
import io.tailgrid.engine.check.Problems;
import io.tailgrid.engine.check.Words;
import io.tailgrid.engine.model.RiskSpec;
import io.tailgrid.jobs.config.BacktestSettings;
import io.tailgrid.jobs.config.Fingerprints;
import io.tailgrid.jobs.config.InputSettings;
import io.tailgrid.jobs.config.Settings;
import io.tailgrid.jobs.files.Storage;
import io.tailgrid.jobs.grid.Executors;
import io.tailgrid.jobs.grid.Trials;
import io.tailgrid.jobs.input.ActualPnlTable;
import io.tailgrid.jobs.input.Capacity;
import io.tailgrid.jobs.input.PeriodInputs;
import io.tailgrid.jobs.lake.BacktestTables;
import io.tailgrid.jobs.lake.RunOutput;
import io.tailgrid.jobs.page.BacktestPage;
import io.tailgrid.jobs.report.BacktestSummary;
import io.tailgrid.jobs.report.Terminal;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** Sets each day's P&amp;L against the risk that was measured the day before. */
final class BacktestJob implements Job {
  @Override
  public void run(Settings source, Storage storage, Terminal terminal) {
    BacktestSettings settings = BacktestSettings.of(source);
    InputSettings where = settings.run().inputs();
    RiskSpec spec = settings.spec();
    Capacity.checkScenarios(spec, spec.firstScenarioCount(), storage.driverRunsTasks());
    try (Run run = new Run(settings.run(), source, storage, terminal)) {
      run.startSparkIfLocal();
      PeriodInputs inputs =
          run.read(
              () -> PeriodInputs.load(run.tables(), where, settings.needs(), settings.period()));
      List<PeriodInputs.Day> days = inputs.days();
      Optional<ActualPnlTable> actual =
          settings
              .actualPnl()
              .map(
                  table ->
                      ActualPnlTable.read(run.tables(), table, days.get(0).before(), inputs.end()));
      if (run.stopsAt(
          () ->
              new Workload(inputs.end())
                  .of(inputs.holding().portfolio())
                  .add("dates", days.size())
                  .by(spec, Optional.empty()))) {
        return;
      }
      RunOutput output =
          run.begin(
              where.asOf().or(settings.period()::to).orElse(inputs.end()),
              actual
                  .map(
                      table ->
                          inputs
                              .fingerprints()
                              .with(Fingerprints.Input.ACTUAL_PNL, table.fingerprint()))
                  .orElse(inputs.fingerprints()));
      Executors executors = new Executors(run.cluster(), settings.grid());
      List<Trial.Result> results =
          executors.run(
              "dates",
              days.stream()
                  .map(
                      day ->
                          new Trials.Entry(
                              new Trial(day.before(), day.date(), spec), day.holding()))
                  .toList());
      checkAllRan(results);
      Findings.latest(results.stream().flatMap(result -> result.findings().stream()))
          .forEach(run::note);
      executors.kernelFallback().ifPresent(run::note);
      List<BookRecord> records =
          BookRecord.of(results, spec, actual.map(ActualPnlTable::pnl).orElse(ActualPnl.NONE));
      actual.ifPresent(table -> table.pnl().doubts(records).forEach(run::note));
      BacktestTables.write(records, output);
      run.commit(
          Optional.of(
              run.measured(
                  executors.kernelLabel(), inputs.holding().portfolio(), inputs.excluded())),
          headline(inputs, actual.isPresent(), where.currency()),
          screen -> BacktestSummary.print(records, screen),
          new BacktestPage(records));
    }
  }

  /** Many dates often share a fault, and the last of them shows how far it reaches. */
  private static void checkAllRan(List<Trial.Result> results) {
    List<Trial.Result> failed =
        results.stream().filter(result -> result.failure() != null).toList();
    if (!failed.isEmpty()) {
      Problems problems = new Problems();
      Trial.Result last = failed.get(failed.size() - 1);
      Objects.requireNonNull(last.failure())
          .problems()
          .forEach(
              problem ->
                  problems.add(
                      "To test "
                          + last.date()
                          + ", as of "
                          + last.trial().asOf()
                          + ": "
                          + problem));
      if (failed.size() > 1) {
        problems.add(
            Words.count(failed.size() - 1, "earlier date")
                + " cannot be tested either, from "
                + failed.get(0).date()
                + " on. Mend the inputs, or set backtest.from to a date after "
                + last.date()
                + ".");
      }
      throw problems.toException();
    }
  }

  private static String headline(PeriodInputs inputs, boolean isActual, String currency) {
    List<PeriodInputs.Day> days = inputs.days();
    return "from "
        + days.get(0).date()
        + " to "
        + inputs.end()
        + ": one-day VaR against "
        + (isActual ? "actual" : "hypothetical")
        + " P&L in "
        + currency
        + " on "
        + Words.count(days.size(), "date");
  }
}
