package io.tailgrid.jobs.command;

import io.tailgrid.engine.check.Words;
import io.tailgrid.engine.measure.ParametricRisk;
import io.tailgrid.engine.measure.Risk;
import io.tailgrid.engine.measure.SimulatedRisk;
import io.tailgrid.engine.measure.Simulation;
import io.tailgrid.engine.scenario.ScenarioSource;
import io.tailgrid.engine.valuation.Revaluation;
import io.tailgrid.engine.valuation.ValuationPlan;
import io.tailgrid.jobs.config.Method;
import io.tailgrid.jobs.config.VarSettings;
import io.tailgrid.jobs.grid.Executors;
import io.tailgrid.jobs.grid.SparkGrid;
import io.tailgrid.jobs.lake.RiskTables;
import io.tailgrid.jobs.lake.RunOutput;
import io.tailgrid.jobs.lake.ScenarioTables;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Runs each method of a {@code var} run, and stages its tables. */
final class VarMethods {
  private final VarSettings settings;
  private final ValuationPlan plan;
  private final RiskModel model;
  private final Executors executors;
  private final RunOutput output;
  private final RiskTables tables;
  private @Nullable Revaluation revaluation;

  VarMethods(
      VarSettings settings,
      ValuationPlan plan,
      RiskModel model,
      Executors executors,
      RunOutput output) {
    this.settings = settings;
    this.plan = plan;
    this.model = model;
    this.executors = executors;
    this.output = output;
    this.tables = new RiskTables(plan, settings.model().horizonDays());
  }

  /** In the order of the methods, and then of the confidence levels. */
  Map<Method, List<Risk>> measureAndWrite() {
    Map<Method, List<Risk>> risks = new LinkedHashMap<>();
    for (Method method : settings.model().methods()) {
      risks.put(
          method,
          switch (method) {
            case PARAMETRIC -> parametric();
            case HISTORICAL -> simulate(method, model.historical());
            case MONTE_CARLO -> simulate(method, model.monteCarlo());
          });
    }
    tables.writeTo(output);
    ScenarioTables.writeMissing(output);
    return risks;
  }

  private List<Risk> parametric() {
    ParametricRisk parametric =
        new ParametricRisk(plan, model.distribution(), settings.model().pnlScale());
    List<Risk> risks = settings.model().confidences().stream().map(parametric::at).toList();
    tables.addClosedForm(Method.PARAMETRIC, risks);
    return risks;
  }

  private List<Risk> simulate(Method method, ScenarioSource source) {
    Set<ScenarioTables.Kind> cubes = EnumSet.noneOf(ScenarioTables.Kind.class);
    if (method == Method.HISTORICAL || settings.writePnl()) {
      cubes.add(ScenarioTables.Kind.PNL);
    }
    if (method == Method.HISTORICAL || settings.writeScenarios()) {
      cubes.add(ScenarioTables.Kind.SCENARIOS);
    }
    try (SparkGrid grid =
        executors.gridFor(
            Words.label(method),
            new Simulation(revaluation(), source, settings.model().pnlScale()))) {
      SimulatedRisk result =
          SimulatedRisk.measure(
              plan, grid, settings.model().confidences(), settings.model().quantile());
      tables.addSimulated(method, source, result);
      ScenarioTables.write(cubes, method, grid, output);
      return result.risks();
    }
  }

  private Revaluation revaluation() {
    if (revaluation == null) {
      revaluation = plan.revaluation();
    }
    return revaluation;
  }
}
