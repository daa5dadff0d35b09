package io.tailgrid.jobs.command;

import io.tailgrid.engine.backtest.Figure;
import io.tailgrid.engine.capital.Approach;
import io.tailgrid.engine.capital.CapitalResults;
import io.tailgrid.engine.capital.Charge;
import io.tailgrid.engine.capital.DailyVar;
import io.tailgrid.engine.capital.Exposures;
import io.tailgrid.engine.capital.ModelRules;
import io.tailgrid.engine.capital.StandardCharge;
import io.tailgrid.engine.capital.StandardRules;
import io.tailgrid.engine.check.Words;
import io.tailgrid.engine.measure.Risk;
import io.tailgrid.engine.portfolio.Portfolio;
import io.tailgrid.engine.valuation.ValuationPlan;
import io.tailgrid.jobs.config.CapitalSettings;
import io.tailgrid.jobs.config.Fingerprints;
import io.tailgrid.jobs.config.InputSettings;
import io.tailgrid.jobs.config.ModelSettings;
import io.tailgrid.jobs.config.RuleFiles;
import io.tailgrid.jobs.config.Settings;
import io.tailgrid.jobs.files.Storage;
import io.tailgrid.jobs.grid.Executors;
import io.tailgrid.jobs.grid.ScenarioStore;
import io.tailgrid.jobs.input.Capacity;
import io.tailgrid.jobs.input.RiskInputs;
import io.tailgrid.jobs.lake.CapitalTables;
import io.tailgrid.jobs.lake.RunOutput;
import io.tailgrid.jobs.page.CapitalPage;
import io.tailgrid.jobs.report.CapitalSummary;
import io.tailgrid.jobs.report.Terminal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Capital for market risk by each approach, and the bank's capital ratio. */
final class CapitalJob implements Job {
  @Override
  public void run(Settings source, Storage storage, Terminal terminal) {
    CapitalSettings settings = CapitalSettings.of(source);
    RuleFiles.Rules rules = CapitalSettings.rules(source);
    InputSettings where = settings.run().inputs();
    try (Run run = new Run(settings.run(), source, storage, terminal)) {
      RiskInputs inputs =
          run.read(() -> RiskInputs.load(run.tables(), where, settings.needs(), run::note));
      ValuationPlan plan = inputs.plan(where.currency(), run::note);
      Portfolio portfolio = plan.portfolio();
      LocalDate asOf = plan.market().asOf();
      Map<Approach, List<Charge>> charges = new EnumMap<>(Approach.class);
      if (settings.approaches().contains(Approach.STANDARDISED)) {
        charges.put(
            Approach.STANDARDISED, standardised(plan, where.currency(), inputs, rules.standard()));
      }
      Executors executors = new Executors(run.cluster(), settings.grid());
      ModelSettings economic = settings.model().of(settings.economic());
      Optional<ScenarioStore> store =
          run.supplied(settings.supplied(), economic, plan.market(), executors);
      if (run.stopsAt(() -> workload(plan, settings))) {
        return;
      }
      RunOutput output =
          run.begin(
              asOf, inputs.fingerprints().with(Fingerprints.Input.RULES, rules.fingerprint()));
      ModelCapital models =
          new ModelCapital(settings, rules.models(), inputs, plan, executors, run::note);
      List<DailyVar> history = new ArrayList<>();
      if (settings.approaches().contains(Approach.INTERNAL_MODELS)) {
        charges.put(
            Approach.INTERNAL_MODELS,
            new InternalModels(models, run.tables(), storage).charges(history));
      }
      if (settings.approaches().contains(Approach.FRTB)) {
        charges.put(Approach.FRTB, models.frtb());
      }
      if (settings.approaches().contains(Approach.ECONOMIC)) {
        Capacity.checkScenarios(
            economic.spec(), economic.spec().monteCarlo().scenarios(), storage.driverRunsTasks());
        charges.put(
            Approach.ECONOMIC,
            allocated(
                new Measurer(economic, inputs.evidence(), plan, store, executors, run::note)
                    .measure(plan)
                    .get(0),
                portfolio));
      }
      executors.kernelFallback().ifPresent(run::note);
      CapitalResults results =
          CapitalResults.of(portfolio.books(), charges, history, settings.bank(), rules.tiers());
      ModelRules.Internal internal = rules.models().internal();
      CapitalTables.write(
          results,
          new Figure(settings.method(), internal.confidence()),
          internal.horizonDays(),
          output);
      run.commit(
          Optional.of(run.measured(executors.kernelLabel(), portfolio, inputs.excluded())),
          "as of "
              + asOf
              + ": capital in "
              + where.currency()
              + " for "
              + Words.count(portfolio.positions().size(), "position"),
          screen -> CapitalSummary.print(results, screen),
          new CapitalPage(results));
    }
  }

  private static List<Charge> standardised(
      ValuationPlan plan, String currency, RiskInputs inputs, StandardRules rules) {
    return StandardCharge.byNode(
        plan.portfolio(),
        Exposures.of(plan, currency, inputs.catalog(), inputs.details()::issuerOf, rules),
        rules,
        plan.market().asOf());
  }

  /** By each node's contributions, so that the books add up. */
  private static List<Charge> allocated(Risk risk, Portfolio portfolio) {
    double[] valueAtRisk = portfolio.sumByNode(risk.tradeVar());
    double[] shortfall = portfolio.sumByNode(risk.tradeEs());
    return IntStream.range(0, shortfall.length)
        .mapToObj(
            node ->
                Charge.economic(
                    risk.nodes().get(node).expectedPnl(), valueAtRisk[node], shortfall[node]))
        .toList();
  }

  private static Workload workload(ValuationPlan plan, CapitalSettings settings) {
    return Workload.of(plan)
        .add(
            "approaches",
            settings.approaches().stream().map(Words::label).collect(Collectors.joining(", ")));
  }
}
