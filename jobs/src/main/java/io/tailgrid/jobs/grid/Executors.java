package io.tailgrid.jobs.grid;

import io.tailgrid.engine.backtest.Trial;
import io.tailgrid.engine.check.Finding;
import io.tailgrid.engine.measure.Simulation;
import io.tailgrid.engine.scenario.ScenarioNumbers;
import io.tailgrid.engine.timeseries.DailyShocks;
import io.tailgrid.engine.timeseries.FactorFit;
import io.tailgrid.engine.timeseries.Procedure;
import io.tailgrid.jobs.config.GridSettings;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Hands one run's work to the cluster. */
public final class Executors {
  private final Cluster cluster;
  private final GridSettings settings;
  private @Nullable KernelUse kernels;

  public Executors(Cluster cluster, GridSettings settings) {
    this.cluster = cluster;
    this.settings = settings;
  }

  /**
   * The name starts that of each step. The store is that of the simulation's scenarios, if they are
   * supplied.
   */
  public SparkGrid gridFor(String name, Simulation simulation, Optional<ScenarioStore> store) {
    return new SparkGrid(
        cluster, name, simulation, store.isPresent() ? store.get() : even(), kernelUse());
  }

  /** In their order. */
  public List<Trial.Result> run(String step, List<Trials.Entry> entries) {
    return Trials.run(
        cluster,
        step,
        entries,
        settings.partitions().orElse(Trials.TASKS_A_CORE * cluster.cores()),
        kernelUse());
  }

  private KernelUse kernelUse() {
    if (kernels == null) {
      kernels = new KernelUse(settings.kernel(), cluster.context());
    }
    return kernels;
  }

  private EvenDispatch even() {
    return new EvenDispatch(cluster, settings.partitions());
  }

  public List<FactorFit> fit(Procedure procedure, List<DailyShocks> series) {
    return Fitting.onExecutors(cluster, procedure, series, false);
  }

  /** Finds which scenarios a table holds. */
  public Map<String, ScenarioNumbers> numbersBySet(List<ScenarioStore.Part> parts) {
    return ScenarioStore.numbersBySet(cluster, parts);
  }

  /** Reads one of those sets. */
  public ScenarioStore store(List<ScenarioStore.Part> parts, String set, ScenarioLines lines) {
    return new ScenarioStore(cluster, parts, set, lines, even().fewestTasks());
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
