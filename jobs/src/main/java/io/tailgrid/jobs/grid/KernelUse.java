package io.tailgrid.jobs.grid;

import io.tailgrid.engine.check.Finding;
import io.tailgrid.engine.math.KernelChoice;
import io.tailgrid.engine.math.Kernels;
import java.io.Serializable;
import java.util.Optional;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.util.LongAccumulator;

/** Gives tasks their kernels, and counts which ones they got. */
public final class KernelUse implements Serializable {
  private final KernelChoice choice;
  private final LongAccumulator vectorTasks;
  private final LongAccumulator scalarTasks;

  KernelUse(KernelChoice choice, JavaSparkContext context) {
    this.choice = choice;
    this.vectorTasks = context.sc().longAccumulator("tasks on vector kernels");
    this.scalarTasks = context.sc().longAccumulator("tasks on scalar kernels");
  }

  /** Called in a task. */
  Kernels load() {
    Kernels kernels = choice.load();
    (kernels.isVector() ? vectorTasks : scalarTasks).add(1);
    return kernels;
  }

  /** {@code vector}, {@code scalar} or {@code mixed}. */
  public String label() {
    if (scalarTasks.isZero()) {
      return "vector";
    }
    return vectorTasks.isZero() ? "scalar" : "mixed";
  }

  /** One warning, however many tasks had to fall back. */
  public Optional<Finding> fallback() {
    if (choice == KernelChoice.SCALAR || scalarTasks.isZero()) {
      return Optional.empty();
    }
    return Optional.of(
        Finding.warning(
            "scalar_kernels",
            "grid.kernel",
            null,
            "The vector kernels could not be loaded, so the slower scalar ones ran; results are the same. Add "
                + KernelChoice.JVM_OPTION
                + " to spark.executor.extraJavaOptions (on a local master, to the driver's)."));
  }
}
