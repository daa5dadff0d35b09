package io.tailgrid.engine.math;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Dense matrices, held by row. Results have the same bits on any kernels. */
public final class Matrices {
  private Matrices() {}

  public static double[][] transpose(double[][] matrix) {
    double[][] turned = new double[matrix.length == 0 ? 0 : matrix[0].length][matrix.length];
    for (int i = 0; i < matrix.length; i++) {
      for (int j = 0; j < turned.length; j++) {
        turned[j][i] = matrix[i][j];
      }
    }
    return turned;
  }

  public static double[] times(double[][] matrix, double[] vector) {
    return Arrays.stream(matrix).mapToDouble(row -> Sums.dot(row, vector)).toArray();
  }

  /** A square product, with as many columns as the left has rows, on all the cores. */
  public static double[][] product(double[][] left, double[][] right) {
    int size = left.length;
    int rows = Kernels.PANEL_ROWS;
    int width = Kernels.ROW_MULTIPLE;
    double[][] panels = new double[(size + rows - 1) / rows][rows * (right.length + 1)];
    for (int i = 0; i < size; i++) {
      for (int k = 0; k < right.length; k++) {
        panels[i / rows][rows * (k + 1) + i % rows] = left[i][k];
      }
    }
    Kernels kernels = KernelChoice.AUTO.load();
    int strips = (size + width - 1) / width;
    double[][] wide =
        Arrays.stream(right)
            .map(row -> Arrays.copyOf(row, width * strips))
            .toArray(double[][]::new);
    double[][] padded = new double[rows * panels.length][width * strips];
    IntStream.range(0, strips)
        .parallel()
        .forEach(
            number -> {
              int place = number * width;
              double[] strip = new double[width * right.length];
              kernels.packStrip(wide, place, strip);
              for (int panel = 0; panel < panels.length; panel++) {
                kernels.multiplyPanel(panels[panel], strip, padded, rows * panel, place);
              }
            });
    Arrays.setAll(padded, i -> Arrays.copyOf(padded[i], size));
    return Arrays.copyOf(padded, size);
  }
}
