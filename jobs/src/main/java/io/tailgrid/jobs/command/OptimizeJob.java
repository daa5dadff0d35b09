package io.tailgrid.jobs.command;

import io.tailgrid.engine.allocation.Allocation;
import io.tailgrid.engine.allocation.Assets;
import io.tailgrid.engine.allocation.LeastShortfall;
import io.tailgrid.engine.allocation.LeastVariance;
import io.tailgrid.engine.allocation.Mandate;
import io.tailgrid.engine.allocation.Objective;
import io.tailgrid.engine.allocation.Rebalancing;
import io.tailgrid.engine.check.Finding;
import io.tailgrid.engine.check.Words;
import io.tailgrid.engine.model.RiskSpec;
import io.tailgrid.engine.portfolio.Portfolio;
import io.tailgrid.engine.valuation.ValuationPlan;
import io.tailgrid.jobs.config.InputSettings;
import io.tailgrid.jobs.config.OptimizeSettings;
import io.tailgrid.jobs.config.Settings;
import io.tailgrid.jobs.files.Storage;
import io.tailgrid.jobs.grid.Executors;
import io.tailgrid.jobs.grid.ScenarioStore;
import io.tailgrid.jobs.input.Capacity;
import io.tailgrid.jobs.input.RiskInputs;
import io.tailgrid.jobs.lake.AllocationTables;
import io.tailgrid.jobs.lake.RunOutput;
import io.tailgrid.jobs.page.AllocationPage;
import io.tailgrid.jobs.report.AllocationSummary;
import io.tailgrid.jobs.report.Terminal;
import java.util.Arrays;
import java.util.Optional;

/** Finds the weights of least risk, and the trades that lead to them. */
final class OptimizeJob implements Job {
  @Override
  public void run(Settings source, Storage storage, Terminal terminal) {
    OptimizeSettings settings = OptimizeSettings.of(source);
    InputSettings where = settings.run().inputs();
    RiskSpec spec = settings.model().spec();
    Capacity.checkScenarios(spec, spec.monteCarlo().scenarios(), storage.driverRunsTasks());
    try (Run run = new Run(settings.run(), source, storage, terminal)) {
      if (spec.methods().get(0).isSimulated()) {
        run.startSparkIfLocal();
      }
      RiskInputs inputs =
          run.read(() -> RiskInputs.load(run.tables(), where, settings.needs(), run::note));
      ValuationPlan plan = inputs.plan(where.currency(), run::note);
      Assets assets =
          new Assets(
              plan, plan.portfolio().books().named(settings.book(), "optimize.book"), run::note);
      Executors executors = new Executors(run.cluster(), settings.grid());
      Optional<ScenarioStore> store =
          run.supplied(settings.supplied(), settings.model(), plan.market(), executors);
      if (run.stopsAt(
          () -> Workload.of(plan).add("weights", assets.currentWeights().length).by(spec, store))) {
        return;
      }
      RunOutput output = run.begin(plan.market().asOf(), inputs.fingerprints());
      Measurer measurer =
          new Measurer(settings.model(), inputs.evidence(), plan, store, executors, run::note);
      double[] current = assets.currentWeights();
      double[] expected = assets.linearReturns(measurer.model().means());
      Mandate mandate =
          new Mandate(
              Arrays.copyOf(expected, current.length),
              expected[current.length],
              settings.leastWeight(),
              settings.greatestWeight());
      double floor = settings.floor().orElse(mandate.returnOf(current));
      warnOfIdleFloor(floor, expected, run);
      Objective objective = objective(settings, assets, measurer);
      Allocation allocation =
          terminal.during(
              "solving",
              () -> Allocation.of(objective, mandate, current, floor, settings.frontierPoints()));
      Portfolio after = assets.at(allocation.optimal().weights());
      Rebalancing result =
          new Rebalancing(
              spec,
              plan.portfolio(),
              after,
              assets,
              allocation,
              measurer.measure(plan),
              measurer.measure(new ValuationPlan(after, plan.market())),
              inputs.details()::quantityOf);
      executors.kernelFallback().ifPresent(run::note);
      AllocationTables.write(result, output);
      run.commit(
          Optional.of(run.measured(executors.kernelLabel(), plan.portfolio(), inputs.excluded())),
          "as of "
              + plan.market().asOf()
              + ": "
              + Words.label(settings.goal())
              + " weights of "
              + Words.count(current.length, "position")
              + ", in "
              + where.currency(),
          screen -> AllocationSummary.print(result, screen),
          new AllocationPage(result, settings.goal()));
    }
  }

  private static Objective objective(OptimizeSettings settings, Assets assets, Measurer measurer) {
    if (settings.goal() == OptimizeSettings.Goal.MIN_VARIANCE) {
      return new LeastVariance(
          assets.covariance(
              measurer.model().distribution().factor(),
              settings.model().spec().horizon().pnlScale()),
          assets.currentWeights());
    }
    Measurer.Outcomes outcomes = measurer.outcomesOf(assets);
    return new LeastShortfall(
        outcomes.returns(),
        outcomes.chances(),
        settings.confidence().tail().doubleValue(),
        assets.currentWeights());
  }

  private static void warnOfIdleFloor(double floor, double[] expected, Run run) {
    if (Double.isFinite(floor) && Arrays.stream(expected).allMatch(gain -> gain == 0)) {
      run.note(
          Finding.warning(
              "unused_setting",
              "optimize.min-return",
              null,
              "Every expected return is 0, so optimize.min-return holds nothing back. Set mean = sample, or give the factors a mean."));
    }
  }
}
