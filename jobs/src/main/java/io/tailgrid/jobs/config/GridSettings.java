package io.tailgrid.jobs.config;

import io.tailgrid.engine.math.KernelChoice;
import java.util.Optional;

/**
 * How the work is run. It never changes a result.
 *
 * @param partitions the number of tasks that scenarios are cut into; by default from the cluster's
 *     size
 */
public record GridSettings(Optional<Integer> partitions, KernelChoice kernel) {

  static GridSettings read(Settings settings) {
    return new GridSettings(
        settings.optional("grid.partitions", ValueType.whole(1, 1_000_000)),
        settings.get("grid.kernel", ValueType.choice(KernelChoice.class), KernelChoice.AUTO));
  }
}
