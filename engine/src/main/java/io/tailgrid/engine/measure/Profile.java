package io.tailgrid.engine.measure;

import io.tailgrid.engine.math.Matrices;
import io.tailgrid.engine.portfolio.BookTree;
import io.tailgrid.engine.scenario.ScenarioSource;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;

/**
 * What a picture of a simulation needs: the total's P&amp;L in some scenarios, and the shocks of
 * the worst.
 *
 * @param pnl in every scenario, or in a random sample if there are many
 * @param weights of those, in proportion
 * @param scenarios how many the simulation has
 */
public record Profile(double[] pnl, double[] weights, int scenarios, List<Worst> worst) {
  private static final int MOST_SAMPLED = 8192;
  private static final int MOST_WORST = 10;
  private static final int TASKS = 4;

  /**
   * One of the total's worst scenarios. Its shocks are by factor, and the scale takes their P&amp;L
   * to the horizon.
   */
  public record Worst(
      long number, Optional<LocalDate> date, double pnl, double[] shocks, double scale) {}

  private record Task(int[] scenarios, boolean keepsShocks) implements Grid.Task {}

  private record Outcome(double pnl, double weight, double[] shocks) implements Serializable {}

  public static Profile of(Grid grid, Tail tail) {
    ScenarioSource source = grid.simulation().source();
    // Not evenly spaced, since Sobol's points and strata repeat in step with their numbers.
    int[] sample =
        source.count() <= MOST_SAMPLED
            ? IntStream.range(0, source.count()).toArray()
            : IntStream.generate(draws(source.count()))
                .distinct()
                .limit(MOST_SAMPLED)
                .sorted()
                .toArray();
    int[] worst = Arrays.stream(tail.scenarios()).limit(MOST_WORST).toArray();
    List<Task> tasks = new ArrayList<>(List.of(new Task(worst, true)));
    int size = (sample.length + TASKS - 1) / TASKS;
    for (int first = 0; first < sample.length; first += size) {
      tasks.add(
          new Task(
              Arrays.copyOfRange(sample, first, Math.min(sample.length, first + size)), false));
    }
    List<Outcome[]> parts = grid.map("the report's scenarios", tasks, Profile::run);
    List<Outcome> outcomes = parts.stream().skip(1).flatMap(Arrays::stream).toList();
    return new Profile(
        outcomes.stream().mapToDouble(Outcome::pnl).toArray(),
        outcomes.stream().mapToDouble(Outcome::weight).toArray(),
        source.count(),
        IntStream.range(0, worst.length)
            .mapToObj(
                rank ->
                    new Worst(
                        source.numberOf(worst[rank]),
                        source.dateOf(worst[rank]),
                        -tail.losses()[rank],
                        parts.get(0)[rank].shocks(),
                        grid.simulation().scale()))
            .toList());
  }

  private static IntSupplier draws(int count) {
    Random random = new Random(1);
    return () -> random.nextInt(count);
  }

  private static Outcome[] run(Simulator simulator, Task task) {
    Outcome[] outcomes = new Outcome[task.scenarios().length];
    Blocking blocking = simulator.simulation().blocking().upTo(outcomes.length);
    for (int block = 0; block < blocking.count(); block++) {
      int first = blocking.first(block);
      double[][] shocks =
          simulator.load(blocking.size(block), place -> task.scenarios()[first + place]);
      double[][] kept =
          task.keepsShocks() && shocks.length > 0
              ? Matrices.transpose(shocks)
              : new double[blocking.size(block)][0];
      double[] pnl = simulator.nodePnl()[BookTree.ROOT];
      for (int place = 0; place < blocking.size(block); place++) {
        outcomes[first + place] = new Outcome(pnl[place], simulator.weights()[place], kept[place]);
      }
    }
    return outcomes;
  }
}
