package io.tailgrid.engine.measure;

import io.tailgrid.engine.math.Kernels;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Runs a simulation in the calling thread. */
public record LocalGrid(Simulation simulation, Kernels kernels) implements Grid {

  @Override
  public <R extends Serializable> List<R> sweep(
      String step, Sweep sweep, Summariser<R> summariser) {
    Map<Integer, List<Candidates>> bySeries = new TreeMap<>();
    sweep
        .run(simulation.newSimulator(kernels), 0, sweep.blocks())
        .forEachRemaining(
            piece ->
                bySeries.computeIfAbsent(piece.series(), series -> new ArrayList<>()).add(piece));
    return bySeries.values().stream().map(Candidates::join).map(summariser::summarise).toList();
  }

  @Override
  public <T extends Task, R extends Serializable> List<R> map(
      String step, List<T> tasks, Work<T, R> work) {
    Simulator simulator = simulation.newSimulator(kernels);
    return tasks.stream().map(task -> work.run(simulator, task)).toList();
  }
}
