package io.tailgrid.bench;

import io.tailgrid.engine.measure.Blocking;
import io.tailgrid.engine.measure.LocalGrid;
import io.tailgrid.engine.measure.QuantileRule;
import io.tailgrid.engine.measure.SimulatedRisk;
import io.tailgrid.engine.measure.Simulator;
import io.tailgrid.engine.measure.TailFigures;
import io.tailgrid.engine.scenario.MonteCarloScenarios;
import java.util.function.Consumer;

/** The cost of a scenario by stage, on one core and without Spark. */
final class StageSuite {
  private static final int SCENARIOS = 300_000;

  private StageSuite() {}

  /**
   * Each stage is timed with those before it, and is what that adds. The first pass only warms up.
   */
  static void run(Bank bank) {
    LocalGrid grid =
        bank.grid(
            bank.plan().revaluation(), new MonteCarloScenarios(bank.distribution(), SCENARIOS, 1));
    TailFigures figures = tailsOf(bank, grid);
    SimulatedRisk.of(bank.plan(), grid, figures);

    double shocks = microseconds(() -> sweep(grid, simulator -> {}));
    double priced = microseconds(() -> sweep(grid, Simulator::nodePnl));
    double ranked = microseconds(() -> tailsOf(bank, grid));
    double shared = microseconds(() -> SimulatedRisk.of(bank.plan(), grid, figures));
    Printout table = new Printout("stage", "microseconds a scenario");
    table.row("draws and the correlation step", shocks);
    table.row("pricing and roll-up", priced - shocks);
    table.row("the pilot, and gathering and ranking the tails", ranked - priced);
    table.row("the second pass, for contributions", shared);
    table.row("all", ranked + shared);
  }

  private static TailFigures tailsOf(Bank bank, LocalGrid grid) {
    return new TailFigures(grid, bank.confidences(), QuantileRule.EMPIRICAL);
  }

  private static void sweep(LocalGrid grid, Consumer<Simulator> afterLoading) {
    Simulator simulator = grid.simulation().newSimulator(grid.kernels());
    Blocking blocking = grid.simulation().blocking();
    for (int block = 0; block < blocking.count(); block++) {
      int first = blocking.first(block);
      simulator.load(blocking.size(block), place -> first + place);
      afterLoading.accept(simulator);
    }
  }

  /** The better of two. */
  private static double microseconds(Runnable work) {
    long best = Long.MAX_VALUE;
    for (int attempt = 0; attempt < 2; attempt++) {
      long start = System.nanoTime();
      work.run();
      best = Math.min(best, System.nanoTime() - start);
    }
    return best / 1e3 / SCENARIOS;
  }
}
