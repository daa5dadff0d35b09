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
import java.util.stream.StreamSupport;
import org.apache.spark.broadcast.Broadcast;
import scala.Tuple2;

/** Runs a simulation as Spark tasks, to which it is broadcast once. */
public final class SparkGrid implements Grid, AutoCloseable {
  /** With 12 bytes each, few enough to be garbage before they are old. */
  private static final long LOSSES_A_REDUCER = 1 << 19;

  private final Cluster cluster;
  private final String name;
  private final Simulation simulation;
  private final Dispatch dispatch;
  private final Shipped shipped;

  /** All that a task needs to get a simulator. */
  private record Shipped(Broadcast<Simulators> simulators, KernelUse kernels)
      implements Serializable {
    Simulator borrow() {
      return simulators.value().borrow(kernels.load());
    }
  }

  SparkGrid(
      Cluster cluster, String name, Simulation simulation, Dispatch dispatch, KernelUse kernels) {
    this.cluster = cluster;
    this.name = name;
    this.simulation = simulation;
    this.dispatch = dispatch;
    this.shipped = new Shipped(cluster.context().broadcast(new Simulators(simulation)), kernels);
  }

  /**
   * The same scenarios, in which some factors do not move. The words tell its steps from this
   * one's.
   */
  public SparkGrid freezing(int[] factors, String words) {
    return new SparkGrid(
        cluster, name + ", " + words, simulation.freezing(factors), dispatch, shipped.kernels());
  }

  @Override
  public Simulation simulation() {
    return simulation;
  }

  @Override
  public <R extends Serializable> List<R> sweep(
      String step, Sweep sweep, Summariser<R> summariser) {
    Shipped tools = shipped;
    int reducers =
        (int)
            Math.min(
                sweep.seriesCount(),
                Math.max(cluster.cores(), sweep.wantedCount() / LOSSES_A_REDUCER));
    List<Tuple2<Integer, R>> summaries =
        cluster.collect(
            name + ": " + step,
            () ->
                dispatch
                    .ranges(sweep.blocks())
                    .flatMap(
                        range ->
                            sweep.run(
                                range.equip(tools.borrow()),
                                range.work().first(),
                                range.work().end()))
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
  public <T extends Task, R extends Serializable> List<R> map(
      String step, List<T> tasks, Work<T, R> work) {
    Shipped tools = shipped;

    return cluster.collect(
        name + ": " + step,
        () ->
            dispatch
                .tasks(tasks)
                .mapPartitions(
                    share -> {
                      Simulator simulator = tools.borrow();
                      List<R> results = new ArrayList<>();
                      share.forEachRemaining(
                          task -> results.add(work.run(task.equip(simulator), task.work())));
                      return results.iterator();
                    }));
  }

  private static Candidates unpack(Iterable<byte[]> pieces) {
    return Candidates.join(
        StreamSupport.stream(pieces.spliterator(), false).map(Candidates::unpack).toList());
  }

  @Override
  public void close() {
    shipped.simulators().unpersist(false);
  }
}
