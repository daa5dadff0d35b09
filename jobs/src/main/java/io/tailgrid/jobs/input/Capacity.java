package io.tailgrid.jobs.input;

import io.tailgrid.engine.check.BadInputException;
import io.tailgrid.engine.check.Words;
import io.tailgrid.engine.measure.Sampling;
import io.tailgrid.jobs.config.Method;
import io.tailgrid.jobs.config.ModelSettings;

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

  /** The covariance, its multiple and its factor. */
  private static final long BYTES_A_PAIR = 20;

  private static final long BYTES_TO_RANK_A_LOSS = 50;
  private static final long BYTES_TO_HOLD_A_LOSS = 18;

  private Capacity() {}

  static void checkPositions(String table, long count) {
    String size = table + " has " + Words.count(count, "position");
    if (count > MOST_POSITIONS) {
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

  static void checkFactors(int count, ModelSettings model) {
    String size = "The positions use " + Words.count(count, "factor");
    if (count > MOST_FACTORS) {
      throw new BadInputException(
          size
              + ", more than the limit of "
              + Words.count(MOST_FACTORS, "factor")
              + ". Map the least of them to an index, or split the portfolio.");
    }
    checkMemory(
        size + " on " + Words.count(model.dateCount(), "date"),
        count
            * (BYTES_A_LEVEL * model.dateCount()
                + (model.needsDistribution() ? BYTES_A_PAIR * count : 0)),
        "use fewer");
  }

  /** The driver holds the total's tail; where it runs the tasks too, it also ranks it. */
  public static void checkScenarios(ModelSettings model, int count, boolean runsTasks) {
    if (model.methods().contains(Method.MONTE_CARLO)) {
      double weight =
          model.confidences().stream()
              .mapToDouble(level -> level.tail().doubleValue())
              .max()
              .orElseThrow();
      // Half of the draws of importance sampling are aimed at the tail.
      boolean aimed = model.monteCarlo().sampling() == Sampling.IMPORTANCE;
      long tail = (long) ((aimed ? Math.max(weight, 0.5) : weight) * count);
      checkMemory(
          (model.monteCarlo().target().isEmpty()
                  ? "monte-carlo.scenarios"
                  : "monte-carlo.target-error")
              + " makes a tail of "
              + Words.count(tail, "scenario"),
          tail * (runsTasks ? BYTES_TO_RANK_A_LOSS : BYTES_TO_HOLD_A_LOSS),
          model.monteCarlo().target().isEmpty()
              ? "lower it or raise confidence"
              : "raise it or lower monte-carlo.scenarios");
    }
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
