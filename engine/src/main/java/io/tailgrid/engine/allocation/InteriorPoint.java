package io.tailgrid.engine.allocation;

import io.tailgrid.engine.math.Cholesky;
import io.tailgrid.engine.math.Directions;
import io.tailgrid.engine.math.Matrices;
import io.tailgrid.engine.math.Sums;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Mehrotra's predictor and corrector, for the least {@code c'x} with {@code A x = b} and each x
 * from 0 to its limit. The first x is free. The simplex methods of ojAlgo 56 and 57 take minutes
 * over the program of the least ES, or report a point that is not the least as optimal.
 */
final class InteriorPoint {
  private static final int MOST_STEPS = 120;
  private static final int REFINEMENTS = 2;

  /** Of the way to the nearest bound. */
  private static final double STEP = 0.995;

  /** Of the gap, as a part of the sizes of b and the cost. Steps beyond it only lose digits. */
  private static final double CLOSED = 1e-11;

  private final double[][] columns;
  private final double[][] rows;
  private final double[] costs;
  private final double[] limits;
  private final double[] targets;

  private final double[] x;
  private final double[] y;

  /**
   * What is left to each limit, which would lose its digits as a difference; 1 where there is none.
   */
  private final double[] room;

  /**
   * The multipliers of the lower bounds, and of the limits. Each is 0 where there is no such bound.
   */
  private final double[] below;

  private final double[] above;

  /** A change of each of those four that is free to change. */
  private record Direction(double[] x, double[] y, double[] below, double[] above) {}

  /** Solves it. A limit may be infinite. */
  InteriorPoint(double[][] columns, double[] costs, double[] limits, double[] targets) {
    this.columns = columns;
    this.rows = Matrices.transpose(columns);
    this.costs = costs;
    this.limits = limits;
    this.targets = targets;
    x = each(i -> i == 0 ? 0 : Double.isFinite(limits[i]) ? limits[i] / 2 : 1);
    y = new double[targets.length];
    room = each(i -> Double.isFinite(limits[i]) ? limits[i] / 2 : 1);
    below = each(i -> i == 0 ? 0 : 1 + Math.max(0, costs[i]));
    above = each(i -> Double.isFinite(limits[i]) ? 1 : 0);
    for (int step = 0;
        step < MOST_STEPS && gap() > CLOSED * (Sums.of(targets) + Math.abs(cost()));
        step++) {
      advance();
    }
  }

  double cost() {
    return Sums.dot(costs, x);
  }

  /** Of the equations. */
  double[] multipliers() {
    return y;
  }

  private double[] each(IntToDoubleFunction value) {
    double[] values = new double[costs.length];
    Arrays.setAll(values, value);
    return values;
  }

  private double gap() {
    return Sums.dot(x, below) + Sums.dot(room, above);
  }

  private void advance() {
    double[] spreads = each(i -> i == 0 ? 0 : 1 / (below[i] / x[i] + above[i] / room[i]));
    spreads[0] = Arrays.stream(spreads).max().orElseThrow();
    double[][] weighted =
        IntStream.range(0, x.length)
            .mapToObj(i -> Arrays.stream(columns[i]).map(entry -> entry * spreads[i]).toArray())
            .toArray(double[][]::new);
    Cholesky normal = Cholesky.of(Matrices.product(rows, weighted));
    Direction guess =
        direction(normal, spreads, each(i -> -x[i] * below[i]), each(i -> -room[i] * above[i]));
    double primal = primalLength(guess);
    double dual = dualLength(guess);
    double left =
        Sums.of(
                each(
                    i ->
                        (x[i] + primal * guess.x[i]) * (below[i] + dual * guess.below[i])
                            + (room[i] - primal * guess.x[i]) * (above[i] + dual * guess.above[i])))
            / gap();
    double aim =
        left
            * left
            * left
            * gap()
            / (x.length - 1 + Arrays.stream(limits).filter(Double::isFinite).count());
    Direction move =
        direction(
            normal,
            spreads,
            each(i -> aim - x[i] * below[i] - guess.x[i] * guess.below[i]),
            each(i -> aim - room[i] * above[i] + guess.x[i] * guess.above[i]));
    double length = STEP * primalLength(move);
    double dualLength = STEP * dualLength(move);
    Directions.addScaled(length, move.x, x);
    Arrays.setAll(room, i -> Double.isFinite(limits[i]) ? room[i] - length * move.x[i] : 1);
    Directions.addScaled(dualLength, move.y, y);
    Directions.addScaled(dualLength, move.below, below);
    Directions.addScaled(dualLength, move.above, above);
  }

  /**
   * Newton's, which changes each product of a distance to a bound and its multiplier by so much.
   */
  private Direction direction(
      Cholesky normal, double[] spreads, double[] ofBelow, double[] ofAbove) {
    double[] slack =
        each(
            i ->
                costs[i]
                    - Sums.dot(columns[i], y)
                    - below[i]
                    + above[i]
                    - (i == 0 ? 0 : ofBelow[i] / x[i])
                    + (Double.isFinite(limits[i]) ? ofAbove[i] / room[i] : 0));
    double[] wanted = Matrices.times(rows, each(i -> spreads[i] * slack[i] - x[i]));
    Directions.addScaled(1, targets, wanted);
    double[] byRow = normal.solve(wanted);
    double[] byColumn = each(i -> spreads[i] * (Sums.dot(columns[i], byRow) - slack[i]));
    // Near the end the equations are ill-conditioned, and what one solution misses would build up.
    for (int pass = 0; pass < REFINEMENTS; pass++) {
      double[] missed = Matrices.times(rows, each(i -> -x[i] - byColumn[i]));
      Directions.addScaled(1, targets, missed);
      double[] more = normal.solve(missed);
      Directions.addScaled(1, more, byRow);
      Directions.addScaled(1, each(i -> spreads[i] * Sums.dot(columns[i], more)), byColumn);
    }
    return new Direction(
        byColumn,
        byRow,
        each(i -> i == 0 ? 0 : (ofBelow[i] - below[i] * byColumn[i]) / x[i]),
        each(
            i -> Double.isFinite(limits[i]) ? (ofAbove[i] + above[i] * byColumn[i]) / room[i] : 0));
  }

  private double primalLength(Direction move) {
    return shortest(
        i ->
            move.x[i] < 0
                ? -x[i] / move.x[i]
                : Double.isFinite(limits[i]) ? room[i] / Math.abs(move.x[i]) : 1);
  }

  private double dualLength(Direction move) {
    return shortest(
        i ->
            Math.min(
                move.below[i] < 0 ? -below[i] / move.below[i] : 1,
                move.above[i] < 0 ? -above[i] / move.above[i] : 1));
  }

  private double shortest(IntToDoubleFunction length) {
    return IntStream.range(1, x.length).mapToDouble(length).reduce(1, Math::min);
  }
}
