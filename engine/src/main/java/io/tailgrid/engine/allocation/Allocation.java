package io.tailgrid.engine.allocation;

import io.tailgrid.engine.check.BadInputException;
import io.tailgrid.engine.check.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Function;

/**
 * The weights of least risk, and the efficient frontier.
 *
 * @param frontier from the least risk of all up to the greatest return
 */
public record Allocation(Point current, Point optimal, List<Point> frontier) {
  /**
   * Of the spread of the returns. A solver cannot tell a floor that is nearer than this to the
   * greatest from one beyond it.
   */
  private static final double EDGE = 1e-9;

  /** Weights, their expected one-day return and their risk. */
  public record Point(double[] weights, double expectedReturn, double risk) {}

  /** The floor on the return is minus infinity for none. */
  public static Allocation of(
      Objective objective, Mandate mandate, double[] current, double floor, int frontierPoints) {
    Function<double[], Point> point =
        weights -> new Point(weights, mandate.returnOf(weights), objective.riskOf(weights));
    double greatest = mandate.greatestReturn();
    if (floor > greatest + Math.max(EDGE * mandate.spread(), 1e-12 * Math.abs(greatest))) {
      throw new BadInputException(
          "No allowed weights are expected to return "
              + Words.number(floor)
              + " a day; the most is "
              + Words.number(greatest)
              + ". Lower optimize.min-return, or set it to none"
              + (mandate.spread() == 0
                  ? "; for expected returns, set mean = sample."
                  : ", or widen the bounds."));
    }
    DoubleFunction<Point> best =
        least ->
            point.apply(
                objective.minimise(mandate, Math.min(least, greatest - EDGE * mandate.spread())));
    Point optimal = best.apply(floor);
    List<Point> frontier = new ArrayList<>();
    if (frontierPoints > 0) {
      boolean floorBinds = optimal.expectedReturn() < floor + 1e-6 * mandate.spread();
      frontier.add(floorBinds ? best.apply(Double.NEGATIVE_INFINITY) : optimal);
      double low = frontier.get(0).expectedReturn();
      double high =
          Double.isFinite(greatest)
              ? greatest
              : Math.max(low, optimal.expectedReturn()) + mandate.spread();
      for (int step = 1;
          step < frontierPoints && high - low > 1e-6 * mandate.spread() && mandate.spread() > 0;
          step++) {
        frontier.add(best.apply(low + (high - low) * step / (frontierPoints - 1)));
      }
    }
    return new Allocation(point.apply(current), optimal, frontier);
  }
}
