package io.tailgrid.jobs.grid;

import io.tailgrid.engine.measure.Grid;
import java.util.List;
import java.util.Optional;
import org.apache.spark.api.java.JavaRDD;

/**
 * For scenarios that any task can make.
 *
 * @param partitions by default, from the cluster's size
 */
record EvenDispatch(Cluster cluster, Optional<Integer> partitions) implements Dispatch {
  /** Enough that a slow core does not hold up the rest. */
  private static final int TASKS_A_CORE = 4;

  /** Keeps the progress bar moving, and what a lost task costs small. */
  private static final int MOST_BLOCKS_A_TASK = 128;

  /** The number of tasks that keeps the cluster busy. */
  int fewestTasks() {
    return partitions.orElse(TASKS_A_CORE * cluster.cores());
  }

  @Override
  public JavaRDD<Assignment<Blocks>> ranges(int blocks) {
    int cores = cluster.cores();
    List<Blocks> ranges =
        Blocks.split(
            blocks,
            partitions.orElse(
                cores * Math.max(TASKS_A_CORE, 1 + blocks / MOST_BLOCKS_A_TASK / cores)));
    return dealt(ranges, ranges.size());
  }

  @Override
  public <T extends Grid.Task> JavaRDD<Assignment<T>> tasks(List<T> tasks) {
    return dealt(tasks, Math.min(tasks.size(), fewestTasks()));
  }

  private <T> JavaRDD<Assignment<T>> dealt(List<T> work, int slices) {
    return cluster
        .context()
        .parallelize(work.stream().map(each -> new Assignment<>(each, null)).toList(), slices);
  }
}
