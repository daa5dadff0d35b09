package io.tailgrid.jobs.command;

import io.tailgrid.engine.check.Words;
import io.tailgrid.engine.timeseries.DailyShocks;
import io.tailgrid.engine.timeseries.FactorFit;
import io.tailgrid.jobs.config.Settings;
import io.tailgrid.jobs.config.VolatilitySettings;
import io.tailgrid.jobs.files.Storage;
import io.tailgrid.jobs.grid.Fitting;
import io.tailgrid.jobs.input.FactorHistories;
import io.tailgrid.jobs.lake.RunOutput;
import io.tailgrid.jobs.lake.VolatilityTable;
import io.tailgrid.jobs.page.VolatilityPage;
import io.tailgrid.jobs.report.Terminal;
import io.tailgrid.jobs.report.VolatilitySummary;
import java.util.List;
import java.util.Optional;

/** Tests each factor's shocks, and fits a model of their mean and variance. */
final class VolatilityJob implements Job {
  @Override
  public void run(Settings source, Storage storage, Terminal terminal) {
    VolatilitySettings settings = VolatilitySettings.of(source);
    try (Run run = new Run(settings.run(), source, storage, terminal)) {
      run.startSparkIfLocal();
      FactorHistories inputs =
          run.read(() -> FactorHistories.load(run.tables(), settings, run::note));
      List<DailyShocks> series = DailyShocks.of(inputs.history(), settings.window());
      if (run.stopsAt(
          () ->
              new Workload(inputs.history().asOf())
                  .add("factors", series.size())
                  .add("shocks of each", settings.window()))) {
        return;
      }
      RunOutput output = run.begin(inputs.history().asOf(), inputs.fingerprints());
      List<FactorFit> fits = Fitting.onExecutors(run.cluster(), settings.procedure(), series, true);
      fits.forEach(fit -> fit.findings().forEach(run::note));
      VolatilityTable.write(fits, output);
      run.commit(
          Optional.empty(),
          "as of "
              + inputs.history().asOf()
              + ": models of "
              + Words.count(fits.size(), "factor")
              + " from "
              + Words.count(settings.window(), "one-day shock"),
          screen -> VolatilitySummary.print(fits, screen),
          new VolatilityPage(fits, inputs.history().lastDates(settings.window())));
    }
  }
}
