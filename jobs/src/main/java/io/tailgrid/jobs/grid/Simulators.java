package io.tailgrid.jobs.grid;

import io.tailgrid.engine.math.Kernels;
import io.tailgrid.engine.measure.Simulation;
import io.tailgrid.engine.measure.Simulator;
import java.io.Serializable;
import java.util.Deque;
import java.util.Objects;
import java.util.concurrent.ConcurrentLinkedDeque;
import org.apache.spark.TaskContext;
import org.apache.spark.util.TaskCompletionListener;
import org.jspecify.annotations.Nullable;

/** A simulation, and the simulators that an executor's tasks pass on, since each has many rows. */
final class Simulators implements Serializable {
  private final Simulation simulation;
  private transient @Nullable Deque<Simulator> idle;

  Simulators(Simulation simulation) {
    this.simulation = simulation;
  }

  /** For the calling task, until it ends. */
  Simulator borrow(Kernels kernels) {
    Deque<Simulator> pool = pool();
    Simulator simulator =
        Objects.requireNonNullElseGet(pool.poll(), () -> simulation.newSimulator(kernels));
    TaskContext.get()
        .addTaskCompletionListener(
            (TaskCompletionListener)
                task -> {
                  // One that was cut short may hold half a block.
                  if (!task.isFailed() && !task.isInterrupted()) {
                    pool.push(simulator);
                  }
                });
    return simulator;
  }

  private synchronized Deque<Simulator> pool() {
    if (idle == null) {
      idle = new ConcurrentLinkedDeque<>();
    }
    return idle;
  }
}
