package io.tailgrid.engine.measure;

import io.tailgrid.engine.math.Kernels;
import io.tailgrid.engine.scenario.ScenarioSource;
import io.tailgrid.engine.valuation.Revaluation;
import java.io.Serializable;

/**
 * Books to revalue, and scenarios to revalue them in: all that an executor is sent.
 *
 * @param scale multiplies each P&amp;L: the root of the horizon, if the shocks are one day's
 */
public record Simulation(Revaluation revaluation, ScenarioSource source, double scale)
    implements Serializable {

  public Blocking blocking() {
    return Blocking.of(source.count());
  }

  public Simulator newSimulator(Kernels kernels) {
    return new Simulator(this, kernels);
  }
}
