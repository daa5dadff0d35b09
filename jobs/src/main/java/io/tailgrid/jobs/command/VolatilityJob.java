package io.tailgrid.jobs.command;

import io.tailgrid.engine.check.Finding;
import io.tailgrid.engine.check.Words;
import io.tailgrid.engine.timeseries.DailyShocks;
import io.tailgrid.engine.timeseries.FactorFit;
import io.tailgrid.jobs.config.Settings;
import io.tailgrid.jobs.config.ValueType;
import io.tailgrid.jobs.config.VolatilitySettings;
import io.tailgrid.jobs.files.Storage;
import io.tailgrid.jobs.grid.Cluster;
import io.tailgrid.jobs.grid.Fitting;
import io.tailgrid.jobs.input.FactorHistories;
import io.tailgrid.jobs.lake.RunOutput;
import io.tailgrid.jobs.lake.RunRecord;
import io.tailgrid.jobs.lake.VolatilityTable;
import io.tailgrid.jobs.report.Terminal;
import io.tailgrid.jobs.report.VolatilitySummary;
import io.tailgrid.jobs.table.Tables;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Tests each factor's shocks, and fits a model of their mean and variance. */
final class VolatilityJob implements Job {
  @Override
  public void run(Settings source, Storage storage, Terminal terminal) {
    Instant startedAt = Instant.now();
    VolatilitySettings settings = VolatilitySettings.of(source);
    List<Finding> findings = new ArrayList<>(source.findings());
    try (Cluster cluster = new Cluster("tailgrid volatility " + settings.name(), terminal)) {
      if (storage.driverRunsTasks()) {
        cluster.startEarly();
      }
      Tables tables =
          new Tables(storage, Optional.of(cluster), settings.inputs().reading(), findings::add);
      FactorHistories inputs =
          terminal.during(
              "reading the inputs", () -> FactorHistories.load(tables, settings, findings::add));
      LocalDate asOf = inputs.history().asOf();
      List<DailyShocks> series = DailyShocks.of(inputs.history(), settings.window());
      source.resolve("as-of", ValueType.DATE, asOf);
      findings.addAll(inputs.fingerprints().changesSince(settings.earlier()));
      inputs.fingerprints().recordIn(source);
      try (RunOutput output = new RunOutput(storage, settings.output(), asOf, startedAt)) {
        List<FactorFit> fits = Fitting.onExecutors(cluster, settings.procedure(), series, true);
        fits.forEach(fit -> findings.addAll(fit.findings()));
        terminal.warnings(findings);
        VolatilityTable.write(fits, output);
        output.commit(
            new RunRecord(
                settings.name(),
                "volatility",
                startedAt,
                Instant.now(),
                Optional.empty(),
                findings,
                inputs.fingerprints()),
            source.render());
        terminal.result(
            settings.name()
                + ", as of "
                + asOf
                + ": models of "
                + Words.count(fits.size(), "factor")
                + " from "
                + Words.count(settings.window(), "one-day shock"));
        terminal.result("");
        VolatilitySummary.print(fits, terminal);
        terminal.result("");
        terminal.result(output.receipt());
      }
    }
  }
}
