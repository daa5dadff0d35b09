package io.tailgrid.engine.scenario;

import io.tailgrid.engine.math.Sums;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.Stream;

/**
 * The function {@code slope' x + x' curvature x}.
 *
 * @param curvature symmetric
 */
public record Quadratic(double[] slope, double[][] curvature) implements Serializable {
  double at(double[] x) {
    double sum = 0;
    for (int i = 0; i < x.length; i++) {
      sum += x[i] * (slope[i] + Sums.dot(curvature[i], x));
    }
    return sum;
  }

  Quadratic times(double factor) {
    return new Quadratic(
        scaled(slope, factor),
        Arrays.stream(curvature).map(row -> scaled(row, factor)).toArray(double[][]::new));
  }

  /** The multiple whose greatest coefficient is 1 in size; 0, if it has none that is finite. */
  Quadratic normalised() {
    double greatest =
        Stream.concat(Stream.of(slope), Arrays.stream(curvature))
            .flatMapToDouble(Arrays::stream)
            .map(Math::abs)
            .max()
            .orElse(0);
    return greatest >= Double.MIN_NORMAL && Double.isFinite(greatest)
        ? times(1 / greatest)
        : new Quadratic(new double[slope.length], new double[slope.length][slope.length]);
  }

  /** The same function of the coordinates along orthonormal axes. */
  Quadratic along(double[][] axes) {
    return new Quadratic(
        coordinates(slope, axes),
        Arrays.stream(axes)
            .map(axis -> coordinates(coordinates(axis, curvature), axes))
            .toArray(double[][]::new));
  }

  private static double[] coordinates(double[] vector, double[][] axes) {
    return Arrays.stream(axes).mapToDouble(axis -> Sums.dot(axis, vector)).toArray();
  }

  private static double[] scaled(double[] values, double factor) {
    return Arrays.stream(values).map(value -> value * factor).toArray();
  }
}
