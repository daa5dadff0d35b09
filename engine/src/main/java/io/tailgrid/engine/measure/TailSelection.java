package io.tailgrid.engine.measure;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Finds the exact tail of every series while moving little more than the tails.
 *
 * <p>A pilot on some scenarios gives each series a threshold that more than enough scenarios should
 * pass. If too few do, the sweep is repeated with looser ones, so luck affects only the time.
 */
final class TailSelection {
  private static final int LEAST_PILOT = 4096;
  private static final int GREATEST_PILOT = 65536;

  /** Up to here, moving every loss costs less than a pilot. */
  private static final int MOST_WITHOUT_PILOT = 4 * LEAST_PILOT;

  /** The pilot's margin, in deviations of a count: about one series in a million falls short. */
  private static final double MARGIN = 5;

  /** Of blocks, each of which may be alike within. */
  private static final int FEWEST_SPREAD = 8;

  private TailSelection() {}

  /** Summarises a series, if its candidates reach deep enough. */
  @FunctionalInterface
  interface Attempt<R> extends Serializable {
    Optional<R> summarise(Candidates candidates);
  }

  /** What an attempt gave, in a form that can be sent. */
  private record Outcome<R extends Serializable>(@Nullable R summary) implements Serializable {}

  /**
   * The depths are the masses of the tails that the attempts need: with equal weights, their
   * lengths.
   */
  static <R extends Serializable> List<R> select(Grid grid, int[] depths, Attempt<R> attempt) {
    for (long looseness = 1; ; looseness *= 4) {
      Sweep sweep =
          new Sweep(grid.simulation().blocking(), 1, thresholds(grid, depths, looseness), depths);
      List<Outcome<R>> outcomes =
          grid.sweep(
              looseness == 1 ? "scenarios" : "scenarios again",
              sweep,
              candidates -> new Outcome<>(attempt.summarise(candidates).orElse(null)));
      if (outcomes.stream().allMatch(outcome -> outcome.summary() != null)) {
        return outcomes.stream().map(outcome -> Objects.requireNonNull(outcome.summary())).toList();
      }
    }
  }

  private static List<Threshold> thresholds(Grid grid, int[] depths, long looseness) {
    int count = grid.simulation().source().count();
    int wanted = Math.max(LEAST_PILOT, Math.min(GREATEST_PILOT, count / 64));
    // Only scenarios that are drawn are in no order. The pilot of any others is spread over them
    // all.
    boolean drawn = grid.simulation().source().isSampled();
    int stride =
        drawn
            ? 1
            : Math.max(
                1, Math.min(count / wanted, grid.simulation().blocking().count() / FEWEST_SPREAD));
    int pilot = drawn ? wanted : count / stride;
    double growth = (double) count / pilot;
    int[] ranks =
        Arrays.stream(depths)
            .map(
                depth ->
                    pilotRank(
                        depth / growth + (drawn ? 0 : grid.simulation().blocking().width()),
                        looseness,
                        pilot))
            .toArray();
    List<Threshold> none = Collections.nCopies(depths.length, Threshold.NONE);
    if (count <= MOST_WITHOUT_PILOT || Arrays.stream(ranks).allMatch(rank -> rank == pilot)) {
      return none;
    }
    return grid.sweep(
        "pilot",
        new Sweep(grid.simulation().blocking().upTo(drawn ? pilot : count), stride, none, ranks),
        candidates -> {
          int rank = ranks[candidates.series()];
          Threshold threshold = candidates.thresholdFor(rank);
          // Ties are admitted in the same share of the whole run as of the pilot.
          return rank == pilot
              ? Threshold.NONE
              : new Threshold(
                  threshold.loss(), (int) ((threshold.scenario() + 1) * (drawn ? growth : 1)));
        });
  }

  private static int pilotRank(double expected, long looseness, int pilot) {
    return (int)
        Math.min(pilot, looseness * (expected + MARGIN * Math.sqrt(expected) + 2 * MARGIN));
  }
}
