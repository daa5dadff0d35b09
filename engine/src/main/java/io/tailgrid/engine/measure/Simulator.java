package io.tailgrid.engine.measure;

import io.tailgrid.engine.check.BadInputException;
import io.tailgrid.engine.check.Words;
import io.tailgrid.engine.math.Kernels;
import io.tailgrid.engine.portfolio.BookTree;
import io.tailgrid.engine.scenario.ScenarioSource;
import io.tailgrid.engine.valuation.Revaluation;
import io.tailgrid.engine.valuation.UnitSink;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Runs a simulation's scenarios a block at a time, for one thread. Each result is good until the
 * next call.
 */
public final class Simulator {
  private final Simulation simulation;
  private final Kernels kernels;
  private final ScenarioSource.Filler filler;
  private final Revaluation.Worker worker;
  private final long[] scenarios;
  private final double[] weights;

  Simulator(Simulation simulation, Kernels kernels, Revaluation.Worker worker) {
    this.simulation = simulation;
    this.kernels = kernels;
    this.scenarios = new long[simulation.blocking().rowLength()];
    this.weights = new double[scenarios.length];
    Arrays.fill(weights, 1.0 / simulation.source().count());
    this.filler = simulation.source().newFiller(kernels, scenarios.length);
    this.worker = worker;
  }

  /** One that uses this one's rows, and takes the same scenarios from another source. */
  public Simulator drawingFrom(ScenarioSource source) {
    return new Simulator(
        new Simulation(simulation.revaluation(), source, simulation.scale(), simulation.frozen()),
        kernels,
        worker);
  }

  public Simulation simulation() {
    return simulation;
  }

  Kernels kernels() {
    return kernels;
  }

  /**
   * Makes the shocks of up to a block of scenarios, and returns them by factor. Spare places repeat
   * the last scenario.
   *
   * @param scenarioAt the scenario for each place
   */
  public double[][] load(int count, IntUnaryOperator scenarioAt) {
    Arrays.setAll(scenarios, place -> scenarioAt.applyAsInt(Math.min(place, count - 1)));
    filler.fill(scenarios, worker.shocks(), weights);
    for (int factor : simulation.frozen()) {
      Arrays.fill(worker.shocks()[factor], 0);
    }
    return worker.shocks();
  }

  /** Of the loaded scenarios, by place. Those of all scenarios sum to 1. */
  public double[] weights() {
    return weights;
  }

  /** The P&amp;L of the loaded scenarios: by node, then by place. It is all finite. */
  public double[][] nodePnl() {
    double[][] pnl = worker.revalueNodes();
    if (simulation.scale() != 1) {
      for (double[] row : pnl) {
        kernels.affine(simulation.scale(), row, 0, row);
      }
    }
    // Whatever is not finite in a book is not finite in the total either.
    for (int place = 0; place < scenarios.length; place++) {
      if (!Double.isFinite(pnl[BookTree.ROOT][place])) {
        throw notFinite(pnl, place);
      }
    }
    return pnl;
  }

  /** The P&amp;L of each unit in the loaded scenarios, before the simulation's scale. */
  void unitPnl(UnitSink sink) {
    worker.revalueUnits(sink);
  }

  private BadInputException notFinite(double[][] pnl, int place) {
    int node =
        IntStream.range(0, pnl.length)
            .filter(each -> !Double.isFinite(pnl[each][place]))
            .max()
            .orElseThrow();
    double[][] shocks = worker.shocks();
    int factor =
        IntStream.range(0, shocks.length)
            .boxed()
            .max(Comparator.comparingDouble(f -> Math.abs(shocks[f][place])))
            .orElseThrow();
    int scenario = (int) scenarios[place];
    return new BadInputException(
        "Scenario "
            + simulation.source().numberOf(scenario)
            + simulation.source().dateOf(scenario).map(date -> " (" + date + ")").orElse("")
            + " gives book "
            + simulation.revaluation().books().name(node)
            + " a P&L that is not a finite number. Its largest shock is "
            + Words.number(shocks[factor][place])
            + ", to "
            + simulation.revaluation().market().factors().get(factor).name()
            + ". Check the book's quantities, and its factors' history, scale and shock.");
  }
}
