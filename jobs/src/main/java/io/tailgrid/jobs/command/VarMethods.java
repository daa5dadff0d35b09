package io.tailgrid.jobs.command;

import io.tailgrid.engine.check.Finding;
import io.tailgrid.engine.check.Words;
import io.tailgrid.engine.measure.ErrorTarget;
import io.tailgrid.engine.measure.Grid;
import io.tailgrid.engine.measure.ParametricRisk;
import io.tailgrid.engine.measure.Risk;
import io.tailgrid.engine.measure.SimulatedRisk;
import io.tailgrid.engine.measure.Simulation;
import io.tailgrid.engine.measure.TailFigures;
import io.tailgrid.engine.scenario.ScenarioSource;
import io.tailgrid.engine.valuation.Revaluation;
import io.tailgrid.engine.valuation.ValuationPlan;
import io.tailgrid.jobs.config.Method;
import io.tailgrid.jobs.config.VarSettings;
import io.tailgrid.jobs.grid.Executors;
import io.tailgrid.jobs.grid.SparkGrid;
import io.tailgrid.jobs.input.Capacity;
import io.tailgrid.jobs.lake.RiskTables;
import io.tailgrid.jobs.lake.RunOutput;
import io.tailgrid.jobs.lake.ScenarioTables;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Runs each method of a {@code var} run, and stages its tables. */
final class VarMethods {
  private final VarSettings settings;
  private final ValuationPlan plan;
  private final RiskModel model;
  private final Executors executors;
  private final RunOutput output;
  private final Consumer<Finding> findings;
  private final RiskTables tables;
  private @Nullable Revaluation revaluation;

  VarMethods(
      VarSettings settings,
      ValuationPlan plan,
      RiskModel model,
      Executors executors,
      RunOutput output,
      Consumer<Finding> findings) {
    this.settings = settings;
    this.findings = findings;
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
            case HISTORICAL -> historical();
            case MONTE_CARLO -> monteCarlo();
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

  private List<Risk> monteCarlo() {
    IntFunction<ScenarioSource> scenarios = model.monteCarlo(revaluation());
    Optional<ErrorTarget> target = settings.model().monteCarlo().target();
    int count = settings.model().firstScenarioCount();
    while (true) {
      ScenarioSource source = scenarios.apply(count);
      try (SparkGrid grid = gridFor(Method.MONTE_CARLO, source)) {
        TailFigures figures = figuresOn(grid);
        OptionalInt next =
            target.isPresent()
                ? target.get().nextCount(count, figures.relativeError())
                : OptionalInt.empty();
        if (next.isEmpty()) {
          target.ifPresent(
              given -> findings.accept(given.outcome(source.count(), figures.relativeError())));
          return complete(Method.MONTE_CARLO, grid, figures);
        }
        count = next.getAsInt();
        Capacity.checkScenarios(settings.model(), count, executors.areTheDriver());
      }
    }
  }

  private List<Risk> historical() {
    try (SparkGrid grid = gridFor(Method.HISTORICAL, model.historical())) {
      return complete(Method.HISTORICAL, grid, figuresOn(grid));
    }
  }

  private SparkGrid gridFor(Method method, ScenarioSource source) {
    return executors.gridFor(
        Words.label(method), new Simulation(revaluation(), source, settings.model().pnlScale()));
  }

  private TailFigures figuresOn(Grid grid) {
    return new TailFigures(grid, settings.model().confidences(), settings.model().quantile());
  }

  /** Adds the contributions, and stages the method's tables. */
  private List<Risk> complete(Method method, Grid grid, TailFigures figures) {
    Set<ScenarioTables.Kind> cubes = EnumSet.noneOf(ScenarioTables.Kind.class);
    if (method == Method.HISTORICAL || settings.writePnl()) {
      cubes.add(ScenarioTables.Kind.PNL);
    }
    if (method == Method.HISTORICAL || settings.writeScenarios()) {
      cubes.add(ScenarioTables.Kind.SCENARIOS);
    }
    SimulatedRisk result = SimulatedRisk.of(plan, grid, figures);
    tables.addSimulated(method, grid.simulation().source(), result);
    ScenarioTables.write(cubes, method, grid, output);
    return result.risks();
  }

  private Revaluation revaluation() {
    if (revaluation == null) {
      revaluation = plan.revaluation();
    }
    return revaluation;
  }
}
