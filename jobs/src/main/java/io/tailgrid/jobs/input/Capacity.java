package io.tailgrid.jobs.input;

import io.tailgrid.engine.check.BadInputException;
import io.tailgrid.engine.check.Words;
import io.tailgrid.engine.measure.Sampling;
import io.tailgrid.engine.model.Method;
import io.tailgrid.engine.model.RiskSpec;
import io.tailgrid.jobs.config.InputNeeds;

/**
 * The limits on a run's size, checked before the memory is spent. The costs count only what must be
 * held at once, so that nothing is refused that would have fitted.
 */
public final class Capacity {
  private static final int MOST_POSITIONS = 10_000_000;
  private static final int MOST_FACTORS = 10_000;

  private static final long BYTES_A_POSITION = 500;

  /** A level as it was read and on the calendar, and its shock. */
  private static final long BYTES_A_LEVEL = 28;

  private static final long BYTES_TO_RANK_A_LOSS = 50;
  private static final long BYTES_TO_HOLD_A_LOSS = 18;

  /** As it is held, and on its way to a task. */
  private static final long BYTES_A_CELL = 16;

  private Capacity() {}

  /** Of so many snapshots, which are held at once. */
  static void checkPositions(String table, long count, int snapshots) {
    String size =
        table + " has " + Words.count(count, "position") + (snapshots > 1 ? " in the period" : "");
    if (snapshots > 1) {
      checkMemory(size, count * BYTES_A_POSITION, "test a shorter period");
    } else if (count > MOST_POSITIONS) {
      throw new BadInputException(
          size
              + ", more than the limit of "
              + Words.count(MOST_POSITIONS, "position")
              + ". Net those that have the same terms and book.");
    }
    checkMemory(size, count * BYTES_A_POSITION, "net those that have the same terms and book");
  }

  /** Whether so many are sure to pass. */
  static boolean holdsPositions(long count) {
    return count <= Math.min(MOST_POSITIONS, Runtime.getRuntime().maxMemory() / BYTES_A_POSITION);
  }

  static void checkFactors(int count, InputNeeds needs) {
    String size = "The positions use " + Words.count(count, "factor");
    if (count > MOST_FACTORS) {
      throw new BadInputException(
          size
              + ", more than the limit of "
              + Words.count(MOST_FACTORS, "factor")
              + ". Map the least of them to an index, or split the portfolio.");
    }
    checkMemory(
        size + " on " + Words.count(needs.dateCount(), "date"),
        count
            * (BYTES_A_LEVEL * needs.dateCount()
                + (long) (needs.matrices() * Double.BYTES * count)),
        "use fewer");
  }

  /** Of a table that the driver holds. */
  static void checkCells(String table, long count) {
    checkMemory(
        table + " has at least " + Words.count(count, "cell"),
        count * BYTES_A_CELL,
        "write it as Parquet where the executors can read it");
  }

  /** Of each position in each scenario, which a solver needs at once. */
  public static void checkReturns(long count) {
    checkMemory(
        "The positions have " + Words.count(count, "return") + " in all scenarios",
        count * BYTES_A_CELL,
        "use fewer scenarios");
  }

  /** Of Monte Carlo. */
  public static void checkScenarios(RiskSpec model, int count, boolean runsTasks) {
    if (model.methods().contains(Method.MONTE_CARLO)) {
      // Half of the draws of importance sampling are aimed at the tail.
      boolean aimed = model.monteCarlo().sampling() == Sampling.IMPORTANCE;
      boolean fixed = model.monteCarlo().target().isEmpty();
      checkTail(
          fixed ? "monte-carlo.scenarios" : "monte-carlo.target-error",
          (long) (Math.max(longestTail(model), aimed ? 0.5 : 0) * count),
          runsTasks,
          fixed ? "lower it or raise confidence" : "raise it or lower monte-carlo.scenarios");
    }
  }

  /** As a part of the scenarios. */
  static double longestTail(RiskSpec model) {
    return model.confidences().stream()
        .mapToDouble(level -> level.tail().doubleValue())
        .max()
        .orElseThrow();
  }

  /** The driver holds the total's tail; where it runs the tasks too, it also ranks it. */
  static void checkTail(String cause, long tail, boolean runsTasks, String otherCure) {
    checkMemory(
        cause + " makes a tail of " + Words.count(tail, "scenario"),
        tail * (runsTasks ? BYTES_TO_RANK_A_LOSS : BYTES_TO_HOLD_A_LOSS),
        otherCure);
  }

  private static void checkMemory(String size, long bytes, String otherCure) {
    long heap = Runtime.getRuntime().maxMemory();
    if (bytes > heap) {
      throw new BadInputException(
          size
              + ", which needs more than "
              + Words.bytes(bytes)
              + " of memory, and the driver's limit is "
              + Words.bytes(heap)
              + ". Give it -- --driver-memory "
              + ((bytes >> 29) + 1)
              + "g, or "
              + otherCure
              + ".");
    }
  }
}
