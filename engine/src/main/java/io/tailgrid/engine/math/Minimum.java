package io.tailgrid.engine.math;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.linear.MatrixUtils;

/**
 * A local minimum of a smooth function of a few unbounded variables of about unit size, by the BFGS
 * method on central differences. Commons Math has no quasi-Newton method.
 *
 * @param converged whether the slope there is flat
 */
public record Minimum(double[] point, double value, boolean converged) {
  private static final int MOST_STEPS = 400;
  private static final int MOST_HALVINGS = 40;
  private static final double DIFFERENCE = 1e-5;
  private static final double LONGEST_STEP = 0.5;

  /** The part of the promised fall that a step must achieve. */
  private static final double SUFFICIENT = 1e-4;

  /** The slope that is aimed at, and the one that serves where rounding stops the search first. */
  private static final double FLAT = 1e-8;

  private static final double FLAT_ENOUGH = 1e-4;

  /** A value that is not a number counts as infinite. */
  public static Minimum of(ToDoubleFunction<double[]> function, double[] start) {
    double[] point = start;
    double value = function.applyAsDouble(point);
    if (!Double.isFinite(value)) {
      return new Minimum(point, Double.POSITIVE_INFINITY, false);
    }
    double[] slope = slopeAt(function, point);
    double[][] inverse = MatrixUtils.createRealIdentityMatrix(point.length).getData();
    for (int step = 0; step < MOST_STEPS && largest(slope) > FLAT; step++) {
      double[] direction = times(inverse, slope);
      double promised = Sums.dot(direction, slope);
      double length = Math.min(1, LONGEST_STEP / largest(direction));
      double[] next = point;
      double reached = value;
      for (int halving = 0; halving < MOST_HALVINGS; halving++, length /= 2) {
        next = plus(point, -length, direction);
        reached = function.applyAsDouble(next);
        if (reached <= value - SUFFICIENT * length * promised) {
          break;
        }
      }
      if (!(reached < value)) {
        break;
      }
      double[] nextSlope = slopeAt(function, next);
      update(inverse, plus(next, -1, point), plus(nextSlope, -1, slope));
      point = next;
      value = reached;
      slope = nextSlope;
    }
    return new Minimum(point, value, largest(slope) <= FLAT_ENOUGH);
  }

  /** The least from several starts; one that has converged goes before any that has not. */
  public static Minimum fromEach(ToDoubleFunction<double[]> function, List<double[]> starts) {
    return starts.stream()
        .map(start -> of(function, start))
        .min(
            Comparator.comparing((Minimum found) -> !found.converged)
                .thenComparingDouble(Minimum::value))
        .orElseThrow();
  }

  /** Of the inverse curvature. A step that shows none is passed over, so that it stays definite. */
  private static void update(double[][] inverse, double[] step, double[] change) {
    double bend = Sums.dot(step, change);
    if (bend > 0) {
      double[] image = times(inverse, change);
      double stretch = (1 + Sums.dot(image, change) / bend) / bend;
      for (int i = 0; i < step.length; i++) {
        for (int j = 0; j < step.length; j++) {
          inverse[i][j] +=
              stretch * step[i] * step[j] - (image[i] * step[j] + step[i] * image[j]) / bend;
        }
      }
    }
  }

  private static double[] slopeAt(ToDoubleFunction<double[]> function, double[] point) {
    double[] slope = new double[point.length];
    double[] moved = point.clone();
    for (int i = 0; i < point.length; i++) {
      moved[i] = point[i] + DIFFERENCE;
      double above = function.applyAsDouble(moved);
      moved[i] = point[i] - DIFFERENCE;
      slope[i] = (above - function.applyAsDouble(moved)) / (2 * DIFFERENCE);
      moved[i] = point[i];
    }
    return slope;
  }

  private static double[] times(double[][] matrix, double[] vector) {
    double[] product = new double[vector.length];
    Arrays.setAll(product, i -> Sums.dot(matrix[i], vector));
    return product;
  }

  private static double[] plus(double[] start, double weight, double[] vector) {
    double[] sum = new double[start.length];
    Arrays.setAll(sum, i -> start[i] + weight * vector[i]);
    return sum;
  }

  private static double largest(double[] vector) {
    double largest = 0;
    for (double value : vector) {
      largest = Math.max(largest, Math.abs(value));
    }
    return largest;
  }
}
