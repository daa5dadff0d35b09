package io.tailgrid.jobs.grid;

import io.tailgrid.engine.timeseries.DailyShocks;
import io.tailgrid.engine.timeseries.FactorFit;
import io.tailgrid.engine.timeseries.Procedure;
import java.util.List;

/** Fits volatility models on the executors. */
public final class Fitting {
  private Fitting() {}

  /**
   * One factor to a task, since some take many times as long as others. The fits are in the same
   * order.
   */
  public static List<FactorFit> onExecutors(
      Cluster cluster, Procedure procedure, List<DailyShocks> series, boolean testsUnitRoots) {
    return cluster.collect(
        "fitting volatility models",
        () ->
            cluster
                .context()
                .parallelize(series, Math.max(1, series.size()))
                .map(one -> procedure.fit(one, testsUnitRoots)));
  }
}
