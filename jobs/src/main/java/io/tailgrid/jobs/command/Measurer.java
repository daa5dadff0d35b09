package io.tailgrid.jobs.command;

import io.tailgrid.engine.allocation.Assets;
import io.tailgrid.engine.check.Finding;
import io.tailgrid.engine.check.Words;
import io.tailgrid.engine.measure.Blocking;
import io.tailgrid.engine.measure.DeltaGammaRisk;
import io.tailgrid.engine.measure.Grid;
import io.tailgrid.engine.measure.ParametricRisk;
import io.tailgrid.engine.measure.Risk;
import io.tailgrid.engine.measure.SimulatedRisk;
import io.tailgrid.engine.measure.Simulation;
import io.tailgrid.engine.measure.Simulator;
import io.tailgrid.engine.measure.TailFigures;
import io.tailgrid.engine.model.Evidence;
import io.tailgrid.engine.model.Method;
import io.tailgrid.engine.model.RiskModel;
import io.tailgrid.engine.model.RiskSpec;
import io.tailgrid.engine.scenario.ScenarioSource;
import io.tailgrid.engine.valuation.ValuationPlan;
import io.tailgrid.jobs.config.ModelSettings;
import io.tailgrid.jobs.grid.Blocks;
import io.tailgrid.jobs.grid.Executors;
import io.tailgrid.jobs.grid.ScenarioStore;
import io.tailgrid.jobs.grid.SparkGrid;
import io.tailgrid.jobs.input.Capacity;
import io.tailgrid.jobs.table.Slab;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Measures portfolios by one method, all in the same scenarios, and writes nothing. */
final class Measurer {
  private final RiskSpec spec;
  private final RiskModel model;
  private final Executors executors;
  private final Optional<ScenarioStore> store;
  private final Consumer<Finding> findings;
  private final Method method;
  private final @Nullable ScenarioSource source;

  /** Consecutive scenarios. */
  private record Stretch(Blocking blocking, Blocks blocks) implements Grid.Task {
    @Override
    public int[] scenarios() {
      return blocks.scenariosIn(blocking);
    }
  }

  /**
   * Returns, and their chances.
   *
   * @param returns by scenario, then by asset
   */
  record Outcomes(double[][] returns, double[] chances) implements Serializable {}

  /** The model has one method. Importance sampling aims at the given plan. */
  Measurer(
      ModelSettings settings,
      Evidence evidence,
      ValuationPlan plan,
      Optional<ScenarioStore> store,
      Executors executors,
      Consumer<Finding> findings) {
    this.spec = settings.spec();
    this.model = new RiskModel(evidence, spec, executors::fit, findings);
    this.executors = executors;
    this.store = store;
    this.findings = findings;
    this.method = spec.methods().get(0);
    if (method == Method.MONTE_CARLO && spec.monteCarlo().target().isPresent()) {
      findings.accept(
          Finding.warning(
              "unused_setting",
              "monte-carlo.target-error",
              null,
              "monte-carlo.target-error is not used here: all of monte-carlo.scenarios are drawn."));
    }
    this.source =
        switch (method) {
          case PARAMETRIC, DELTA_GAMMA -> null;
          case HISTORICAL -> model.historical();
          case MONTE_CARLO ->
              model.monteCarlo(plan.revaluation()).apply(spec.monteCarlo().scenarios());
          case SUPPLIED -> store.orElseThrow().source();
        };
  }

  RiskModel model() {
    return model;
  }

  /** By confidence level. */
  List<Risk> measure(ValuationPlan plan) {
    double scale = spec.horizon().pnlScale();
    if (method == Method.PARAMETRIC) {
      return spec.confidences().stream()
          .map(new ParametricRisk(plan, model.distribution(), scale)::at)
          .toList();
    } else if (method == Method.DELTA_GAMMA) {
      DeltaGammaRisk risk = new DeltaGammaRisk(plan, model.distribution(), scale);
      risk.doubt("").ifPresent(findings);
      return spec.confidences().stream().map(risk::at).toList();
    }
    try (SparkGrid grid = gridOf(plan)) {
      return SimulatedRisk.measure(plan, grid, spec.confidences(), spec.quantile()).risks();
    }
  }

  /**
   * By confidence level and node, without the pass that contributions take. The words name its
   * step.
   */
  List<List<Risk.Node>> standAlone(ValuationPlan plan, String words) {
    if (!method.isSimulated()) {
      return measure(plan).stream().map(Risk::nodes).toList();
    }
    try (SparkGrid grid = gridOf(plan, Words.label(method) + ", " + words)) {
      return IntStream.range(0, spec.confidences().size())
          .mapToObj(new TailFigures(grid, spec.confidences(), spec.quantile())::nodes)
          .toList();
    }
  }

  private SparkGrid gridOf(ValuationPlan plan) {
    return gridOf(plan, Words.label(method));
  }

  private SparkGrid gridOf(ValuationPlan plan, String name) {
    return executors.gridFor(
        name,
        new Simulation(
            plan.revaluation(), Objects.requireNonNull(source), spec.horizon().pnlScale()),
        store);
  }

  /** Of a simulated method, by full revaluation. */
  Outcomes outcomesOf(Assets assets) {
    Assets.Returns returns = assets.returns();
    try (SparkGrid grid = gridOf(assets.apart())) {
      Blocking blocking = grid.simulation().blocking();
      long cells = (long) blocking.scenarios() * returns.nodes().length;
      Capacity.checkReturns(cells);
      List<Outcomes> parts =
          grid.map(
              "returns",
              Blocks.split(blocking.count(), 8 + cells / Slab.CELLS_A_TASK).stream()
                  .map(blocks -> new Stretch(blocking, blocks))
                  .toList(),
              (simulator, stretch) -> outcomesIn(stretch, simulator, returns));
      return new Outcomes(
          parts.stream().flatMap(part -> Arrays.stream(part.returns())).toArray(double[][]::new),
          parts.stream().flatMapToDouble(part -> Arrays.stream(part.chances())).toArray());
    }
  }

  private static Outcomes outcomesIn(Stretch stretch, Simulator simulator, Assets.Returns returns) {
    List<double[]> rows = new ArrayList<>();
    DoubleStream.Builder chances = DoubleStream.builder();
    for (int block = stretch.blocks().first(); block < stretch.blocks().end(); block++) {
      int first = stretch.blocking().first(block);
      int size = stretch.blocking().size(block);
      simulator.load(size, place -> first + place);
      double[][] pnl = simulator.nodePnl();
      IntStream.range(0, size).forEach(place -> rows.add(returns.of(node -> pnl[node][place])));
      Arrays.stream(simulator.weights(), 0, size).forEach(chances);
    }
    return new Outcomes(rows.toArray(double[][]::new), chances.build().toArray());
  }
}
