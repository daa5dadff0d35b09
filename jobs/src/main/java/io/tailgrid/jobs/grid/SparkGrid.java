package io.tailgrid.jobs.grid;

import io.tailgrid.engine.measure.Candidates;
import io.tailgrid.engine.measure.Grid;
import io.tailgrid.engine.measure.Simulation;
import io.tailgrid.engine.measure.Simulator;
import io.tailgrid.engine.measure.Sweep;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
import java.util.stream.StreamSupport;
import org.apache.spark.broadcast.Broadcast;
import scala.Tuple2;

/**
 * Runs a simulation as Spark tasks. The simulation is broadcast once; scenarios are made in the
 * tasks.
 */
public final class SparkGrid implements Grid, AutoCloseable {
  /** Enough that a slow core does not hold up the rest. */
  private static final int TASKS_A_CORE = 4;

  /** Keeps the progress bar moving, and what a lost task costs small. */
  private static final int MOST_BLOCKS_A_TASK = 128;

  /** With 12 bytes each, few enough to be garbage before they are old. */
  private static final long LOSSES_A_REDUCER = 1 << 19;

  private final Cluster cluster;
  private final String name;
  private final Simulation simulation;
  private final Optional<Integer> partitions;
  private final Shipped shipped;

  /** Consecutive blocks of scenarios, from the first up to but not including the end. */
  public record Blocks(int first, int end) implements Serializable {}

  /** All that a task needs to get a simulator. */
  private record Shipped(Broadcast<Simulators> simulators, KernelUse kernels)
      implements Serializable {
    Simulator borrow() {
      return simulators.value().borrow(kernels.load());
    }
  }

  SparkGrid(
      Cluster cluster,
      String name,
      Simulation simulation,
      Optional<Integer> partitions,
      KernelUse kernels) {
    this.cluster = cluster;
    this.name = name;
    this.simulation = simulation;
    this.partitions = partitions;
    this.shipped = new Shipped(cluster.context().broadcast(new Simulators(simulation)), kernels);
  }

  @Override
  public Simulation simulation() {
    return simulation;
  }

  @Override
  public <R extends Serializable> List<R> sweep(
      String step, Sweep sweep, Summariser<R> summariser) {
    Shipped tools = shipped;
    List<Blocks> ranges =
        split(
            sweep.blocks(),
            partitions.orElse(
                cores()
                    * Math.max(TASKS_A_CORE, 1 + sweep.blocks() / MOST_BLOCKS_A_TASK / cores())));
    int reducers =
        (int)
            Math.min(
                sweep.seriesCount(), Math.max(cores(), sweep.wantedCount() / LOSSES_A_REDUCER));
    List<Tuple2<Integer, R>> summaries =
        cluster.collect(
            name + ": " + step,
            () ->
                cluster
                    .context()
                    .parallelize(ranges, ranges.size())
                    .flatMap(range -> sweep.run(tools.borrow(), range.first(), range.end()))
                    .mapToPair(piece -> new Tuple2<>(piece.series(), piece.pack()))
                    .groupByKey(reducers)
                    .map(
                        series ->
                            new Tuple2<>(series._1(), summariser.summarise(unpack(series._2())))));
    return summaries.stream()
        .sorted(Comparator.comparing(summary -> summary._1()))
        .map(summary -> summary._2())
        .toList();
  }

  @Override
  public <T extends Serializable, R extends Serializable> List<R> map(
      String step, List<T> tasks, Work<T, R> work) {
    Shipped tools = shipped;
    int slices = Math.min(tasks.size(), partitions.orElse(TASKS_A_CORE * cores()));
    return cluster.collect(
        name + ": " + step,
        () ->
            cluster
                .context()
                .parallelize(tasks, slices)
                .mapPartitions(
                    share -> {
                      Simulator simulator = tools.borrow();
                      List<R> results = new ArrayList<>();
                      share.forEachRemaining(task -> results.add(work.run(simulator, task)));
                      return results.iterator();
                    }));
  }

  private static Candidates unpack(Iterable<byte[]> pieces) {
    return Candidates.join(
        StreamSupport.stream(pieces.spliterator(), false).map(Candidates::unpack).toList());
  }

  /** So many ranges of nearly equal length, or one for each block if there are fewer. */
  public static List<Blocks> split(int blocks, long wanted) {
    long count = Math.min(blocks, wanted);
    return LongStream.range(0, count)
        .mapToObj(i -> new Blocks((int) (i * blocks / count), (int) ((i + 1) * blocks / count)))
        .toList();
  }

  private int cores() {
    return cluster.cores();
  }

  @Override
  public void close() {
    shipped.simulators().unpersist(false);
  }
}
