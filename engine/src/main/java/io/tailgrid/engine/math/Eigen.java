package io.tailgrid.engine.math;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;

/**
 * The eigenvalues of a small symmetric matrix, those of greatest size first, and their unit
 * vectors.
 */
public record Eigen(double[] values, double[][] vectors) {
  /** Only the lower triangle is read. */
  public static Eigen of(double[][] matrix) {
    int size = matrix.length;
    if (size == 0) {
      return new Eigen(new double[0], new double[0][]);
    }
    // The library takes small entries for zeros.
    double largest =
        Arrays.stream(matrix).flatMapToDouble(Arrays::stream).map(Math::abs).max().orElseThrow();
    double scale = largest == 0 ? 1 : largest;
    double[][] symmetric = new double[size][size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        symmetric[i][j] = matrix[i][j] / scale;
        symmetric[j][i] = symmetric[i][j];
      }
    }
    EigenDecomposition found = new EigenDecomposition(new Array2DRowRealMatrix(symmetric, false));
    List<Integer> order =
        IntStream.range(0, size)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -Math.abs(found.getRealEigenvalue(i))))
            .toList();
    return new Eigen(
        order.stream().mapToDouble(i -> scale * found.getRealEigenvalue(i)).toArray(),
        order.stream().map(i -> found.getEigenvector(i).toArray()).toArray(double[][]::new));
  }
}
