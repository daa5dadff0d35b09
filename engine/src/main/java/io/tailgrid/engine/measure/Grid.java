package io.tailgrid.engine.measure;

import java.io.Serializable;
import java.util.List;

/** Somewhere to run one simulation. However it divides the work, results have the same bits. */
public interface Grid {

  Simulation simulation();

  /**
   * Runs a sweep over all its blocks, joins the candidates of each series, and summarises them.
   *
   * @param step what to call the work where people can see it
   * @return a summary for each series, in their order
   */
  <R extends Serializable> List<R> sweep(String step, Sweep sweep, Summariser<R> summariser);

  /** Runs each task, and returns the results in the same order. */
  <T extends Task, R extends Serializable> List<R> map(String step, List<T> tasks, Work<T, R> work);

  /** Reduces all the candidates of a series to what the driver needs. */
  @FunctionalInterface
  interface Summariser<R> extends Serializable {
    R summarise(Candidates candidates);
  }

  /** Work on some of the scenarios. */
  interface Task extends Serializable {
    /**
     * All that it loads, of which there is at least one, so that a grid can bring it those that
     * cannot be made.
     */
    int[] scenarios();
  }

  /** Does one task. */
  @FunctionalInterface
  interface Work<T, R> extends Serializable {
    R run(Simulator simulator, T task);
  }
}
