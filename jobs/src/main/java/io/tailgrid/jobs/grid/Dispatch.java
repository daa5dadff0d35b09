package io.tailgrid.jobs.grid;

import io.tailgrid.engine.measure.Grid;
import io.tailgrid.engine.measure.Simulator;
import io.tailgrid.engine.scenario.ScenarioBatch;
import io.tailgrid.engine.scenario.SuppliedScenarios;
import java.io.Serializable;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;

/** Deals a simulation's work out to Spark's partitions. */
interface Dispatch {

  /** The first so many blocks, in ranges. */
  JavaRDD<Assignment<Blocks>> ranges(int blocks);

  /** In their order. */
  <T extends Grid.Task> JavaRDD<Assignment<T>> tasks(List<T> tasks);

  /** Work, with the scenarios that it loads if they cannot be made. */
  record Assignment<T>(T work, @Nullable ScenarioBatch scenarios) implements Serializable {
    Simulator equip(Simulator simulator) {
      return scenarios == null
          ? simulator
          : simulator.drawingFrom(
              ((SuppliedScenarios) simulator.simulation().source()).holding(scenarios));
    }
  }
}
