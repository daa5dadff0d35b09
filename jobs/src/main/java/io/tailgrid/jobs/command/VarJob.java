package io.tailgrid.jobs.command;

import io.tailgrid.engine.check.Finding;
import io.tailgrid.engine.check.Words;
import io.tailgrid.engine.market.MarketHistory;
import io.tailgrid.engine.math.KernelWarmUp;
import io.tailgrid.engine.portfolio.Portfolio;
import io.tailgrid.engine.valuation.ValuationPlan;
import io.tailgrid.jobs.config.Fingerprints;
import io.tailgrid.jobs.config.ModelSettings;
import io.tailgrid.jobs.config.Settings;
import io.tailgrid.jobs.config.ValueType;
import io.tailgrid.jobs.config.VarSettings;
import io.tailgrid.jobs.files.Storage;
import io.tailgrid.jobs.grid.Cluster;
import io.tailgrid.jobs.grid.Executors;
import io.tailgrid.jobs.grid.ScenarioStore;
import io.tailgrid.jobs.input.Capacity;
import io.tailgrid.jobs.input.RiskInputs;
import io.tailgrid.jobs.input.ScenarioTable;
import io.tailgrid.jobs.lake.RunOutput;
import io.tailgrid.jobs.lake.RunRecord;
import io.tailgrid.jobs.report.RiskSummary;
import io.tailgrid.jobs.report.Terminal;
import io.tailgrid.jobs.report.VarResults;
import io.tailgrid.jobs.table.Tables;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** VaR, expected shortfall and contributions, from the input tables to the committed results. */
final class VarJob implements Job {

  @Override
  public void run(Settings source, Storage storage, Terminal terminal) {
    Instant startedAt = Instant.now();
    VarSettings settings = VarSettings.of(source);
    ModelSettings model = settings.model();
    Capacity.checkScenarios(model, model.firstScenarioCount(), storage.driverRunsTasks());
    List<Finding> findings = new ArrayList<>(source.findings());
    try (Cluster cluster = new Cluster("tailgrid var " + settings.name(), terminal)) {
      // A cluster's executors are not asked for until the inputs are known to be sound.
      if (storage.driverRunsTasks() && model.needsSpark()) {
        cluster.startEarly();
        KernelWarmUp.start();
      }
      Tables tables =
          new Tables(storage, Optional.of(cluster), settings.inputs().reading(), findings::add);
      RiskInputs inputs =
          terminal.during(
              "reading the inputs",
              () -> RiskInputs.load(tables, settings.inputs(), model.needs(), findings::add));
      MarketHistory history = inputs.history();
      ValuationPlan plan = inputs.plan(settings.inputs().currency());
      Executors executors = new Executors(cluster, settings.grid());
      Optional<ScenarioStore> supplied =
          model
              .supplied()
              .map(
                  given ->
                      new ScenarioTable(tables, given, history.factors())
                          .load(executors, model, findings::add));
      Fingerprints fingerprints =
          supplied
              .map(
                  store ->
                      inputs.fingerprints().with(Fingerprints.Input.SUPPLIED, store.fingerprint()))
              .orElse(inputs.fingerprints());
      source.resolve("as-of", ValueType.DATE, history.asOf());
      findings.addAll(fingerprints.changesSince(settings.earlier()));
      fingerprints.recordIn(source);
      terminal.warnings(findings);
      try (RunOutput output =
          new RunOutput(storage, settings.output(), history.asOf(), startedAt)) {
        Set<Finding> late = new LinkedHashSet<>();
        VarResults results =
            new VarMethods(settings, inputs, plan, executors, output, late::add)
                .measureAndWrite(supplied);
        executors.kernelFallback().ifPresent(late::add);
        terminal.warnings(List.copyOf(late));
        findings.addAll(late);
        RunRecord.Measured measured =
            new RunRecord.Measured(
                settings.inputs().currency(),
                executors.kernelLabel(),
                plan.portfolio().positions().size(),
                inputs.excluded());
        output.commit(
            new RunRecord(
                settings.name(),
                "var",
                startedAt,
                Instant.now(),
                Optional.of(measured),
                findings,
                fingerprints),
            source.render());
        print(settings, plan, inputs.excluded(), results, output, terminal);
      }
    }
  }

  private static void print(
      VarSettings settings,
      ValuationPlan plan,
      int excluded,
      VarResults results,
      RunOutput output,
      Terminal terminal) {
    Portfolio portfolio = plan.portfolio();
    terminal.result(
        settings.name()
            + ", as of "
            + plan.market().asOf()
            + ": "
            + settings.model().horizonDays()
            + "-day risk in "
            + settings.inputs().currency()
            + " of "
            + Words.count(portfolio.positions().size(), "position")
            + " on "
            + Words.count(plan.market().factors().size(), "factor"));
    if (excluded > 0) {
      terminal.result(
          "Left out, and listed in data_quality: " + Words.count(excluded, "bad position"));
    }
    terminal.result("");
    new RiskSummary(portfolio, portfolio.sumByNode(plan.tradeValues()), results).print(terminal);
    terminal.result("");
    terminal.result(output.receipt());
  }
}
