package io.tailgrid.jobs.command;

import io.tailgrid.engine.attribution.Attribution;
import io.tailgrid.engine.attribution.Basis;
import io.tailgrid.engine.capital.Limit;
import io.tailgrid.engine.check.Words;
import io.tailgrid.engine.market.Market;
import io.tailgrid.engine.portfolio.BookTree;
import io.tailgrid.engine.portfolio.Portfolio;
import io.tailgrid.engine.valuation.ValuationPlan;
import io.tailgrid.jobs.config.Fingerprints;
import io.tailgrid.jobs.config.InputSettings;
import io.tailgrid.jobs.config.Settings;
import io.tailgrid.jobs.config.VarSettings;
import io.tailgrid.jobs.files.Storage;
import io.tailgrid.jobs.grid.Executors;
import io.tailgrid.jobs.grid.ScenarioStore;
import io.tailgrid.jobs.input.Bases;
import io.tailgrid.jobs.input.BookTable;
import io.tailgrid.jobs.input.Capacity;
import io.tailgrid.jobs.input.RiskInputs;
import io.tailgrid.jobs.lake.AttributionTables;
import io.tailgrid.jobs.lake.EarlierRisk;
import io.tailgrid.jobs.lake.LimitTable;
import io.tailgrid.jobs.lake.RunOutput;
import io.tailgrid.jobs.lake.RunRecord;
import io.tailgrid.jobs.page.VarFacts;
import io.tailgrid.jobs.page.VarPage;
import io.tailgrid.jobs.report.AttributionSummary;
import io.tailgrid.jobs.report.LimitSummary;
import io.tailgrid.jobs.report.RiskSummary;
import io.tailgrid.jobs.report.Terminal;
import io.tailgrid.jobs.report.VarResults;
import java.util.List;
import java.util.Optional;

/** VaR, expected shortfall and contributions, from the input tables to the committed results. */
final class VarJob implements Job {
  @Override
  public void run(Settings source, Storage storage, Terminal terminal) {
    VarSettings settings = VarSettings.of(source);
    InputSettings where = settings.run().inputs();
    Capacity.checkScenarios(
        settings.spec(), settings.spec().firstScenarioCount(), storage.driverRunsTasks());
    try (Run run = new Run(settings.run(), source, storage, terminal)) {
      if (settings.needsSpark()) {
        run.startSparkIfLocal();
      }
      RiskInputs inputs =
          run.read(() -> RiskInputs.load(run.tables(), where, settings.needs(), run::note));
      ValuationPlan plan = inputs.plan(where.currency(), run::note);
      Market market = plan.market();
      Executors executors = new Executors(run.cluster(), settings.grid());
      BookTree books = plan.portfolio().books();
      Optional<BookTable> limits =
          settings
              .books()
              .map(table -> BookTable.read(run.tables(), table, settings.spec(), books));
      Optional<ScenarioStore> supplied =
          run.supplied(settings.supplied(), settings.model(), market, executors);
      Optional<EarlierRisk> earlier =
          new EarlierRuns(settings, source, storage, run::note).find(market.asOf());
      if (run.stopsAt(() -> workload(plan, settings, supplied, earlier))) {
        return;
      }
      earlier.ifPresent(
          found ->
              settings
                  .attribution()
                  .ifPresent(wanted -> wanted.record(found.commit().runId(), source)));
      RunOutput output =
          run.begin(
              market.asOf(),
              limits
                  .map(
                      table ->
                          inputs.fingerprints().with(Fingerprints.Input.BOOKS, table.fingerprint()))
                  .orElse(inputs.fingerprints()));
      VarResults results =
          new VarMethods(settings, inputs, plan, executors, output, run::note)
              .measureAndWrite(supplied);
      Basis basis = Bases.of(plan.portfolio(), inputs.history());
      Optional<Attribution> attribution =
          earlier
              .filter(any -> settings.attribution().isPresent())
              .map(
                  found ->
                      new ChangeExplainer(run, storage, executors, settings, inputs, basis, found))
              .flatMap(explainer -> explainer.explainAndWrite(results.risks(), output));
      AttributionTables.write(basis, output);
      executors.kernelFallback().ifPresent(run::note);
      List<Limit.Use> uses =
          limits.stream()
              .flatMap(table -> table.limits().stream())
              .map(limit -> limit.useIn(results.risks()))
              .toList();
      LimitTable.write(uses, books, settings.spec().horizon().days(), output);
      commit(
          run,
          settings,
          new VarFacts(plan, results, uses, earlier, attribution),
          run.measured(executors.kernelLabel(), plan.portfolio(), inputs.excluded()));
      long breaches = uses.stream().filter(Limit.Use::isBreach).count();
      if (settings.failsOnBreach() && breaches > 0) {
        throw new LimitBreach(breaches);
      }
    }
  }

  private static void commit(
      Run run, VarSettings settings, VarFacts facts, RunRecord.Measured measured) {
    ValuationPlan plan = facts.plan();
    Portfolio portfolio = plan.portfolio();
    run.commit(
        Optional.of(measured),
        "as of "
            + plan.market().asOf()
            + ": "
            + settings.spec().horizon().days()
            + "-day risk in "
            + measured.currency()
            + " of "
            + Words.count(portfolio.positions().size(), "position")
            + " on "
            + Words.count(plan.market().factors().size(), "factor"),
        screen -> {
          new RiskSummary(portfolio, portfolio.sumByNode(plan.tradeValues()), facts.results())
              .print(screen);
          facts
              .attribution()
              .ifPresent(
                  parts ->
                      AttributionSummary.print(
                          parts, facts.earlier().orElseThrow().commit().asOf(), screen));
          LimitSummary.print(facts.limits(), portfolio.books(), screen);
        },
        new VarPage(facts));
  }

  private static Workload workload(
      ValuationPlan plan,
      VarSettings settings,
      Optional<ScenarioStore> supplied,
      Optional<EarlierRisk> earlier) {
    Workload work = Workload.of(plan).by(settings.spec(), supplied);
    earlier.ifPresent(
        found ->
            work.add(
                "compared with",
                "run "
                    + found.commit().runId()
                    + (settings.attribution().isPresent()
                        ? ", for which each simulation runs twice more"
                        : "")));
    return work;
  }
}
