package io.tailgrid.engine.measure;

import io.tailgrid.engine.math.Kernels;
import io.tailgrid.engine.scenario.ScenarioSource;
import io.tailgrid.engine.valuation.Revaluation;
import java.io.Serializable;

/**
 * Books to revalue, and scenarios to revalue them in: all that an executor is sent.
 *
 * @param scale multiplies each P&amp;L: the root of the horizon, if the shocks are one day's
 * @param frozen the factors that do not move, whatever the scenarios say
 */
public record Simulation(Revaluation revaluation, ScenarioSource source, double scale, int[] frozen)
    implements Serializable {

  /** In which every factor moves. */
  public Simulation(Revaluation revaluation, ScenarioSource source, double scale) {
    this(revaluation, source, scale, new int[0]);
  }

  public Simulation freezing(int[] factors) {
    return new Simulation(revaluation, source, scale, factors);
  }

  public Blocking blocking() {
    return Blocking.of(source.count());
  }

  public Simulator newSimulator(Kernels kernels) {
    return new Simulator(this, kernels, revaluation.newWorker(kernels, blocking().rowLength()));
  }
}
