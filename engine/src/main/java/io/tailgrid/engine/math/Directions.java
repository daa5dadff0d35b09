package io.tailgrid.engine.math;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Orthonormal vectors, each a row of a matrix. */
public final class Directions {
  /** A vector with no more than this part of it outside the others adds no direction. */
  private static final double DEPENDENT = 1e-7;

  /** The directions only guide sampling, so they need not have converged. */
  private static final int ITERATIONS = 12;

  private Directions() {}

  /** By Gram and Schmidt, in their order. Those that add nothing are left out. */
  public static double[][] spanning(List<double[]> vectors) {
    List<double[]> basis = new ArrayList<>();
    for (double[] vector : vectors) {
      double largest = Arrays.stream(vector).map(Math::abs).max().orElse(0);
      if (largest > 0 && Double.isFinite(largest)) {
        double[] unit = Arrays.stream(vector).map(value -> value / largest).toArray();
        // Twice, since once leaves the rounding of what was taken away.
        double[] rest = outside(outside(unit, basis), basis);
        double length = Math.sqrt(Sums.dot(rest, rest));
        if (length > DEPENDENT) {
          basis.add(Arrays.stream(rest).map(value -> value / length).toArray());
        }
      }
    }
    return basis.toArray(double[][]::new);
  }

  /** What is left of a vector without its parts along the directions. */
  public static double[] outside(double[] vector, List<double[]> directions) {
    double[] rest = vector.clone();
    for (double[] direction : directions) {
      addScaled(-Sums.dot(rest, direction), direction, rest);
    }
    return rest;
  }

  /** The sum of the vectors, of which there is at least one, each times its weight. */
  public static double[] combined(double[] weights, double[][] vectors) {
    double[] sum = new double[vectors[0].length];
    for (int i = 0; i < vectors.length; i++) {
      addScaled(weights[i], vectors[i], sum);
    }
    return sum;
  }

  public static void addScaled(double weight, double[] vector, double[] sum) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += weight * vector[i];
    }
  }

  /**
   * Roughly, up to so many eigenvectors of a symmetric map, those with the eigenvalues of greatest
   * size first. Subspace iteration needs only products, where a decomposition would cost the cube
   * of the size.
   */
  public static double[][] leading(UnaryOperator<double[]> map, int size, int count) {
    Random start = new Random(0);
    double[][] basis =
        Stream.generate(() -> DoubleStream.generate(start::nextGaussian).limit(size).toArray())
            .limit(Math.min(size, count))
            .toArray(double[][]::new);
    for (int i = 0; i < ITERATIONS; i++) {
      basis = spanning(Arrays.stream(basis).map(map).toList());
    }
    double[][] found = basis;
    double[][] within =
        Arrays.stream(found)
            .map(map)
            .map(
                image ->
                    Arrays.stream(found).mapToDouble(other -> Sums.dot(other, image)).toArray())
            .toArray(double[][]::new);
    return Arrays.stream(Eigen.of(within).vectors())
        .map(weights -> combined(weights, found))
        .toArray(double[][]::new);
  }
}
