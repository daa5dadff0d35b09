package io.tailgrid.jobs.grid;

import io.tailgrid.engine.check.Finding;
import io.tailgrid.engine.measure.Simulation;
import io.tailgrid.jobs.config.GridSettings;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Hands one run's simulations to the cluster. */
public final class Executors {
  private final Cluster cluster;
  private final GridSettings settings;
  private @Nullable KernelUse kernels;

  public Executors(Cluster cluster, GridSettings settings) {
    this.cluster = cluster;
    this.settings = settings;
  }

  /** The name starts that of each step. */
  public SparkGrid gridFor(String name, Simulation simulation) {
    if (kernels == null) {
      kernels = new KernelUse(settings.kernel(), cluster.context());
    }
    return new SparkGrid(cluster, name, simulation, settings.partitions(), kernels);
  }

  public boolean areTheDriver() {
    return cluster.context().isLocal();
  }

  /** What the tasks ran on, or if there were none, what the driver would. */
  public String kernelLabel() {
    if (kernels != null) {
      return kernels.label();
    }
    return settings.kernel().load().isVector() ? "vector" : "scalar";
  }

  public Optional<Finding> kernelFallback() {
    return Optional.ofNullable(kernels).flatMap(KernelUse::fallback);
  }
}
