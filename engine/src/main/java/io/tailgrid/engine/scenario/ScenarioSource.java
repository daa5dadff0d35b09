package io.tailgrid.engine.scenario;

import io.tailgrid.engine.math.Kernels;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.Optional;

/** Numbered scenarios, any of which can be made anywhere, in any order, and come out the same. */
public interface ScenarioSource extends Serializable {

  /** Scenarios are numbered from 0 to one less than this. */
  int count();

  /** The date on which a scenario's shocks ended, if they ever happened. */
  Optional<LocalDate> dateOf(int scenario);

  /** Whether the scenarios are independent draws, so that results have a standard error. */
  boolean isSampled();

  /** For one thread, and blocks of the given number of scenarios. */
  Filler newFiller(Kernels kernels, int width);

  /** Makes a block of scenarios. */
  @FunctionalInterface
  interface Filler {
    /** Shocks are by factor, then in the order of the scenario numbers. */
    void fill(long[] scenarios, double[][] shocks);
  }
}
