package io.tailgrid.engine.math;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A factor L with {@code L L' = covariance}, which may be singular.
 *
 * <p>It pivots on the correlation matrix, so that the units of a variable do not decide its rank. L
 * is lower triangular in the order of the pivots.
 */
public final class Cholesky {
  /** The variables, in the order they were taken as pivots. */
  private final int[] order;

  /** By variable, without the zeros to the right of the diagonal. */
  private final double[][] rows;

  private final int rank;

  private Cholesky(int[] order, double[][] rows, int rank) {
    this.order = order;
    this.rows = rows;
    this.rank = rank;
  }

  public static Cholesky of(double[][] covariance) {
    int size = covariance.length;
    double[] deviations = Correlations.deviations(covariance);
    double[][] correlation = Correlations.of(covariance);
    double[][] rows = new double[size][size];
    int[] order = IntStream.range(0, size).toArray();
    double[] unexplained =
        IntStream.range(0, size).mapToDouble(i -> deviations[i] > 0 ? 1 : 0).toArray();
    int rank = 0;
    while (rank < size && movePivotForward(order, rank, unexplained)) {
      int pivot = order[rank];
      double root = Math.sqrt(unexplained[pivot]);
      rows[pivot][rank] = root;
      for (int place = rank + 1; place < size; place++) {
        int i = order[place];
        rows[i][rank] = (correlation[pivot][i] - Sums.dot(rows[i], rows[pivot], rank)) / root;
        unexplained[i] -= rows[i][rank] * rows[i][rank];
      }
      rank++;
    }
    for (int place = 0; place < size; place++) {
      int i = order[place];
      rows[i] =
          Arrays.stream(rows[i], 0, Math.min(place + 1, rank))
              .map(value -> value * deviations[i])
              .toArray();
    }
    return new Cholesky(order, rows, rank);
  }

  /** Says whether any variable has more left to explain than rounding can account for. */
  private static boolean movePivotForward(int[] order, int rank, double[] unexplained) {
    int best = rank;
    double noise = (order.length + 8) * Math.ulp(1.0);
    for (int place = rank; place < order.length; place++) {
      noise = Math.max(noise, -unexplained[order[place]]);
      if (unexplained[order[place]] > unexplained[order[best]]) {
        best = place;
      }
    }
    int pivot = order[best];
    order[best] = order[rank];
    order[rank] = pivot;
    return unexplained[pivot] > noise;
  }

  public int size() {
    return order.length;
  }

  /** The number of columns of L: how many independent draws a scenario needs. */
  public int rank() {
    return rank;
  }

  /** The variable whose row is the given one from the top of the triangle. */
  public int variableAt(int place) {
    return order[place];
  }

  public double entry(int variable, int column) {
    return column < rows[variable].length ? rows[variable][column] : 0;
  }

  /** A variable's row of L. */
  public double[] row(int variable) {
    return Arrays.copyOf(rows[variable], rank);
  }

  /** {@code L' D L z}, for a diagonal D. */
  public double[] sandwich(double[] diagonal, double[] z) {
    double[] image = times(z);
    Arrays.setAll(image, i -> image[i] * diagonal[i]);
    return transposeTimes(image);
  }

  /** An entry of {@code L L'}. */
  public double covariance(int first, int second) {
    return Sums.dot(rows[first], rows[second], Math.min(rows[first].length, rows[second].length));
  }

  /** All of {@code L L'}. */
  public double[][] covariance() {
    double[][] full = IntStream.range(0, size()).mapToObj(this::row).toArray(double[][]::new);
    return Matrices.product(full, Matrices.transpose(full));
  }

  /** The factor of the variables, each times its own multiplier. */
  public Cholesky scaled(double[] multipliers) {
    return new Cholesky(
        order,
        IntStream.range(0, rows.length)
            .mapToObj(i -> Arrays.stream(rows[i]).map(value -> value * multipliers[i]).toArray())
            .toArray(double[][]::new),
        rank);
  }

  /** An x with {@code L L' x = b}, which is 0 for the variables beyond the rank. */
  public double[] solve(double[] b) {
    double[] z = new double[rank];
    for (int k = 0; k < rank; k++) {
      z[k] = (b[order[k]] - Sums.dot(rows[order[k]], z, k)) / rows[order[k]][k];
    }
    double[] x = new double[size()];
    for (int k = rank - 1; k >= 0; k--) {
      x[order[k]] = z[k] / rows[order[k]][k];
      for (int j = 0; j < k; j++) {
        z[j] -= rows[order[k]][j] * x[order[k]];
      }
    }
    return x;
  }

  /** {@code L z}. */
  public double[] times(double[] z) {
    return Arrays.stream(rows).mapToDouble(row -> Sums.dot(row, z)).toArray();
  }

  /** {@code L' x}, whose length is the deviation of x's combination of the variables. */
  public double[] transposeTimes(double[] x) {
    double[] product = new double[rank];
    for (int i = 0; i < rows.length; i++) {
      if (x[i] != 0) {
        for (int k = 0; k < rows[i].length; k++) {
          product[k] += x[i] * rows[i][k];
        }
      }
    }
    return product;
  }
}
