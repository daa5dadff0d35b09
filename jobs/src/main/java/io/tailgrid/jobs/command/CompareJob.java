package io.tailgrid.jobs.command;

import io.tailgrid.engine.backtest.Comparison;
import io.tailgrid.engine.backtest.Findings;
import io.tailgrid.engine.backtest.Trial;
import io.tailgrid.engine.check.Words;
import io.tailgrid.engine.model.Horizon;
import io.tailgrid.engine.model.RiskSpec;
import io.tailgrid.jobs.config.CompareSettings;
import io.tailgrid.jobs.config.InputSettings;
import io.tailgrid.jobs.config.Settings;
import io.tailgrid.jobs.files.Storage;
import io.tailgrid.jobs.grid.Executors;
import io.tailgrid.jobs.grid.Trials;
import io.tailgrid.jobs.input.Capacity;
import io.tailgrid.jobs.input.PeriodInputs;
import io.tailgrid.jobs.lake.ComparisonTables;
import io.tailgrid.jobs.lake.RunOutput;
import io.tailgrid.jobs.page.ComparisonPage;
import io.tailgrid.jobs.report.ComparisonSummary;
import io.tailgrid.jobs.report.Terminal;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Sets the methods side by side over several windows, and tests whether they differ. */
final class CompareJob implements Job {
  @Override
  public void run(Settings source, Storage storage, Terminal terminal) {
    CompareSettings settings = CompareSettings.of(source);
    InputSettings where = settings.run().inputs();
    RiskSpec spec = settings.model().spec();
    Capacity.checkScenarios(spec, spec.firstScenarioCount(), storage.driverRunsTasks());
    try (Run run = new Run(settings.run(), source, storage, terminal)) {
      run.startSparkIfLocal();
      PeriodInputs inputs =
          run.read(
              () -> PeriodInputs.load(run.tables(), where, settings.needs(), settings.period()));
      if (run.stopsAt(
          () ->
              new Workload(inputs.end())
                  .of(inputs.holding().portfolio())
                  .add("windows", settings.windows().size())
                  .add("dates", inputs.days().size() + 1L)
                  .by(
                      spec.with(spec.horizon(), Collections.max(settings.windows())),
                      Optional.empty()))) {
        return;
      }
      RunOutput output = run.begin(inputs.end(), inputs.fingerprints());
      Executors executors = new Executors(run.cluster(), settings.grid());
      List<Trial.Result> today =
          executors.run(
              "windows",
              settings.windows().stream()
                  .map(
                      window ->
                          new Trials.Entry(
                              new Trial(inputs.end(), null, spec.with(spec.horizon(), window)),
                              inputs.holding()))
                  .toList());
      today.get(0).orThrow();
      List<Trial.Result> past = executors.run("dates", pastTrials(today, inputs));
      List<Comparison.Window> windows =
          today.stream()
              .map(
                  one ->
                      new Comparison.Window(
                          one,
                          past.stream()
                              .filter(
                                  day -> day.trial().spec().window() == one.trial().spec().window())
                              .toList()))
              .toList();
      Findings.latest(
              Stream.concat(past.stream(), today.stream())
                  .flatMap(result -> result.findings().stream()))
          .forEach(run::note);
      Comparison.doubts(windows, settings.period().days()).forEach(run::note);
      executors.kernelFallback().ifPresent(run::note);
      Comparison comparison = Comparison.of(windows, settings.period().days());
      ComparisonTables.write(comparison, spec.horizon().days(), output);
      run.commit(
          Optional.of(
              run.measured(
                  executors.kernelLabel(), inputs.holding().portfolio(), inputs.excluded())),
          "as of "
              + inputs.end()
              + ": "
              + spec.horizon().days()
              + "-day VaR in "
              + where.currency()
              + ", and the exceptions to one day's on "
              + Words.count(inputs.days().size(), "date"),
          screen -> ComparisonSummary.print(comparison, screen),
          new ComparisonPage(comparison));
    }
  }

  /** Of the windows that have figures today. */
  private static List<Trials.Entry> pastTrials(List<Trial.Result> today, PeriodInputs inputs) {
    List<RiskSpec> specs =
        today.stream()
            .filter(result -> !result.forecasts().isEmpty())
            .map(result -> result.trial().spec())
            .map(spec -> spec.with(Horizon.ONE_DAY, spec.window()))
            .toList();
    return inputs.days().stream()
        .flatMap(
            day ->
                specs.stream()
                    .map(
                        spec ->
                            new Trials.Entry(
                                new Trial(day.before(), day.date(), spec), day.holding())))
        .toList();
  }
}
