package io.tailgrid.jobs.command;

import io.tailgrid.engine.check.Finding;
import io.tailgrid.engine.check.Words;
import io.tailgrid.engine.market.RiskClass;
import io.tailgrid.engine.measure.BenchmarkSplit;
import io.tailgrid.engine.measure.Confidence;
import io.tailgrid.engine.measure.DeltaGammaRisk;
import io.tailgrid.engine.measure.Grid;
import io.tailgrid.engine.measure.ParametricRisk;
import io.tailgrid.engine.measure.Profile;
import io.tailgrid.engine.measure.Risk;
import io.tailgrid.engine.measure.SimulatedRisk;
import io.tailgrid.engine.measure.Simulation;
import io.tailgrid.engine.measure.TailFigures;
import io.tailgrid.engine.model.Method;
import io.tailgrid.engine.model.RiskModel;
import io.tailgrid.engine.model.RiskSpec;
import io.tailgrid.engine.portfolio.BookTree;
import io.tailgrid.engine.scenario.ScenarioSource;
import io.tailgrid.engine.scenario.ShockDistribution;
import io.tailgrid.engine.valuation.Revaluation;
import io.tailgrid.engine.valuation.ValuationPlan;
import io.tailgrid.jobs.config.VarSettings;
import io.tailgrid.jobs.grid.Executors;
import io.tailgrid.jobs.grid.ScenarioStore;
import io.tailgrid.jobs.grid.SparkGrid;
import io.tailgrid.jobs.input.Capacity;
import io.tailgrid.jobs.input.RiskInputs;
import io.tailgrid.jobs.lake.FactorTables;
import io.tailgrid.jobs.lake.RiskTables;
import io.tailgrid.jobs.lake.RunOutput;
import io.tailgrid.jobs.lake.ScenarioTables;
import io.tailgrid.jobs.report.VarResults;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Runs each method of a {@code var} run, and stages its tables. */
final class VarMethods {
  private final VarSettings settings;
  private final RiskSpec spec;
  private final ValuationPlan plan;
  private final RiskModel model;
  private final Executors executors;
  private final RunOutput output;
  private final Consumer<Finding> findings;
  private final RiskTables tables;
  private final Map<Method, Map<RiskClass, List<Risk.Node>>> byClass = new LinkedHashMap<>();

  private final Map<Method, Profile> profiles = new LinkedHashMap<>();

  /** By factor; empty unless risk is wanted by class. */
  private final List<RiskClass> classes;

  private @Nullable Revaluation revaluation;

  VarMethods(
      VarSettings settings,
      RiskInputs inputs,
      ValuationPlan plan,
      Executors executors,
      RunOutput output,
      Consumer<Finding> findings) {
    this.settings = settings;
    this.spec = settings.spec();
    this.findings = findings;
    this.plan = plan;
    this.classes = inputs.riskClasses();
    this.model = new RiskModel(inputs.evidence(), spec, executors::fit, findings);
    this.executors = executors;
    this.output = output;
    this.tables = new RiskTables(plan, spec.horizon().days());
  }

  /** The store is there if the supplied method is asked for. */
  VarResults measureAndWrite(Optional<ScenarioStore> supplied) {

    Optional<BenchmarkSplit> split = settings.benchmark().map(name -> model.splitBy(name, plan));
    Optional<ParametricRisk> linear =
        settings.needsCovariance()
            ? Optional.of(parametric(model.distribution()))
            : Optional.empty();
    Map<Method, List<Risk>> risks = new LinkedHashMap<>();
    for (Method method : spec.methods()) {
      risks.put(
          method,
          switch (method) {
            case PARAMETRIC ->
                closedForm(
                    method,
                    linear.orElseThrow()::at,
                    (moving, shocks) -> parametric(shocks)::standAlone);
            case DELTA_GAMMA -> deltaGamma();
            case HISTORICAL -> simulated(method, model.historical(), Optional.empty());
            case MONTE_CARLO -> monteCarlo();
            case SUPPLIED -> simulated(method, supplied.orElseThrow().source(), supplied);
          });
    }
    tables.writeTo(output);
    new FactorTables(plan, spec, output).write(linear, split);
    ScenarioTables.writeMissing(output);
    return new VarResults(risks, byClass, split, profiles);
  }

  private ParametricRisk parametric(ShockDistribution shocks) {
    return new ParametricRisk(plan, shocks, spec.horizon().pnlScale());
  }

  private List<Risk> deltaGamma() {
    DeltaGammaRisk whole =
        new DeltaGammaRisk(plan, model.distribution(), spec.horizon().pnlScale());
    List<Risk> risks =
        closedForm(
            Method.DELTA_GAMMA,
            whole::at,
            (moving, shocks) -> {
              DeltaGammaRisk part = new DeltaGammaRisk(plan, shocks, spec.horizon().pnlScale());
              part.doubt(", in the class " + Words.label(moving) + " alone,").ifPresent(findings);
              return part::standAlone;
            });
    whole.doubt("").ifPresent(findings);
    return risks;
  }

  private List<Risk> closedForm(
      Method method,
      Function<Confidence, Risk> whole,
      BiFunction<RiskClass, ShockDistribution, Function<Confidence, List<Risk.Node>>> under) {
    List<Risk> risks = spec.confidences().stream().map(whole).toList();
    tables.addClosedForm(method, risks);
    forEachClass(
        method,
        moving -> {
          Function<Confidence, List<Risk.Node>> part =
              under.apply(
                  moving,
                  model
                      .distribution()
                      .times(classes.stream().mapToDouble(own -> own == moving ? 1 : 0).toArray()));
          return level -> part.apply(spec.confidences().get(level));
        });
    return risks;
  }

  /** The function gives a class's figures by the place of the confidence level. */
  private void forEachClass(
      Method method, Function<RiskClass, IntFunction<List<Risk.Node>>> measure) {
    List<Confidence> confidences = spec.confidences();
    for (RiskClass moving : classes.stream().distinct().sorted().toList()) {
      IntFunction<List<Risk.Node>> figures = measure.apply(moving);
      List<Risk.Node> totals = new ArrayList<>();
      for (int level = 0; level < confidences.size(); level++) {
        List<Risk.Node> nodes = figures.apply(level);
        tables.addClass(method, confidences.get(level), moving, nodes);
        totals.add(nodes.get(BookTree.ROOT));
      }
      byClass.computeIfAbsent(method, added -> new EnumMap<>(RiskClass.class)).put(moving, totals);
    }
  }

  private List<Risk> monteCarlo() {
    IntFunction<ScenarioSource> scenarios = model.monteCarlo(revaluation());
    int count = spec.firstScenarioCount();
    while (true) {
      ScenarioSource source = scenarios.apply(count);
      try (SparkGrid grid = gridFor(Method.MONTE_CARLO, source, Optional.empty())) {
        TailFigures figures = figuresOn(grid);
        OptionalInt next = spec.monteCarlo().countAfter(count, figures, findings);
        if (next.isEmpty()) {
          return complete(Method.MONTE_CARLO, grid, figures);
        }
        count = next.getAsInt();
        Capacity.checkScenarios(spec, count, executors.areTheDriver());
      }
    }
  }

  private List<Risk> simulated(
      Method method, ScenarioSource source, Optional<ScenarioStore> store) {
    try (SparkGrid grid = gridFor(method, source, store)) {
      return complete(method, grid, figuresOn(grid));
    }
  }

  private SparkGrid gridFor(Method method, ScenarioSource source, Optional<ScenarioStore> store) {
    return executors.gridFor(
        Words.label(method),
        new Simulation(revaluation(), source, spec.horizon().pnlScale()),
        store);
  }

  private TailFigures figuresOn(Grid grid) {
    return new TailFigures(grid, spec.confidences(), spec.quantile());
  }

  /** Adds the contributions and the risk classes, and stages the method's tables. */
  private List<Risk> complete(Method method, SparkGrid grid, TailFigures figures) {
    Set<ScenarioTables.Kind> cubes = EnumSet.noneOf(ScenarioTables.Kind.class);
    if (method == Method.HISTORICAL || settings.writePnl()) {
      cubes.add(ScenarioTables.Kind.PNL);
    }
    if (method == Method.HISTORICAL || settings.writeScenarios()) {
      cubes.add(ScenarioTables.Kind.SCENARIOS);
    }
    SimulatedRisk result = SimulatedRisk.of(plan, grid, figures);
    tables.addSimulated(method, grid.simulation().source(), result);
    profiles.put(method, Profile.of(grid, result.worst()));
    ScenarioTables.write(cubes, method, grid, output);
    forEachClass(
        method,
        moving -> {
          int[] others =
              IntStream.range(0, classes.size()).filter(f -> classes.get(f) != moving).toArray();
          try (SparkGrid part = grid.freezing(others, Words.label(moving))) {
            return figuresOn(part)::nodes;
          }
        });
    return result.risks();
  }

  private Revaluation revaluation() {
    if (revaluation == null) {
      revaluation = plan.revaluation();
    }
    return revaluation;
  }
}
