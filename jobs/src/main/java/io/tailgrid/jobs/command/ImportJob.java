package io.tailgrid.jobs.command;

import io.tailgrid.engine.check.Finding;
import io.tailgrid.engine.market.DailyValues;
import io.tailgrid.jobs.config.Fingerprints;
import io.tailgrid.jobs.config.ImportSettings;
import io.tailgrid.jobs.config.Settings;
import io.tailgrid.jobs.config.TableSource;
import io.tailgrid.jobs.config.ValueType;
import io.tailgrid.jobs.files.Locations;
import io.tailgrid.jobs.files.Storage;
import io.tailgrid.jobs.input.MarketImport;
import io.tailgrid.jobs.lake.HistoryStore;
import io.tailgrid.jobs.lake.RunOutput;
import io.tailgrid.jobs.lake.RunRecord;
import io.tailgrid.jobs.page.ImportPage;
import io.tailgrid.jobs.report.ImportSummary;
import io.tailgrid.jobs.report.Terminal;
import io.tailgrid.jobs.table.Tables;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Adds the market history, cleaned, to one long Parquet table. */
final class ImportJob implements Job {

  @Override
  public void run(Settings source, Storage storage, Terminal terminal) {
    Instant startedAt = Instant.now();
    ImportSettings settings = ImportSettings.of(source);
    List<Finding> findings = new ArrayList<>(source.findings());
    try (HistoryStore history = new HistoryStore(storage, settings.to())) {
      MarketImport market =
          terminal.during(
              "reading the inputs",
              () ->
                  MarketImport.read(
                      new Tables(storage, Optional.empty(), settings.reading(), findings::add),
                      settings,
                      Optional.of(TableSource.plain("import.to", settings.to()))
                          .filter(any -> !history.isEmpty())));
      source.resolve("as-of", ValueType.DATE, market.lastDate());
      Fingerprints fingerprints = market.fingerprints();
      findings.addAll(fingerprints.changesSince(settings.earlier()));
      fingerprints.recordIn(source);
      terminal.warnings(findings);
      Map<String, DailyValues> added = market.added();
      if (source.onlyChecks()) {
        RunOutput.checkPlace(storage, settings.output());
        new Workload(market.lastDate())
            .add("series", market.series().size())
            .add("new values", added.values().stream().mapToLong(DailyValues::size).sum())
            .print(terminal);
        return;
      }
      try (RunOutput output =
          new RunOutput(storage, settings.output(), market.lastDate(), startedAt)) {
        if (!added.isEmpty()) {
          history.stage(market.held(), added);
        }
        Publisher publisher = new Publisher(output, source, terminal);
        publisher.commit(
            new RunRecord(
                settings.name(),
                "import",
                startedAt,
                Instant.now(),
                Optional.empty(),
                findings,
                fingerprints),
            "market history up to "
                + market.lastDate()
                + ", into "
                + Locations.display(settings.to()),
            new ImportPage(market.series()),
            added.isEmpty() ? () -> {} : history::publish);
        ImportSummary.print(market.series(), Locations.display(settings.to()), terminal);
        publisher.printReceipt();
      }
    }
  }
}
