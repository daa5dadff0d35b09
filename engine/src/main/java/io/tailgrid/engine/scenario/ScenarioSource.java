package io.tailgrid.engine.scenario;

import io.tailgrid.engine.math.Kernels;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.Optional;

/** Numbered scenarios, any of which can be made anywhere, in any order, and come out the same. */
public interface ScenarioSource extends Serializable {
  /** Scenarios are numbered from 0 to one less than this. */
  int count();

  /** What results call a scenario. */
  default long numberOf(int scenario) {
    return scenario;
  }

  /** The date on which a scenario's shocks ended, if they ever happened. */
  default Optional<LocalDate> dateOf(int scenario) {
    return Optional.empty();
  }

  /** Whether the scenarios are drawn at random, so that results have a standard error. */
  boolean isSampled();

  /** Whether their weights, which sum to 1, differ. */
  default boolean isWeighted() {
    return false;
  }

  /**
   * Empty if each draw is independent of the others. Else scenarios are dealt in turn to
   * independent replicates, and these are their weights, times the count.
   */
  default double[] replicateMasses() {
    return new double[0];
  }

  /** For one thread, and blocks of the given number of scenarios. */
  Filler newFiller(Kernels kernels, int width);

  /** Makes a block of scenarios. */
  @FunctionalInterface
  interface Filler {
    /**
     * Shocks are by factor, then in the order of the scenario numbers. Weights are left as they are
     * unless the source is weighted.
     */
    void fill(long[] scenarios, double[][] shocks, double[] weights);
  }
}
