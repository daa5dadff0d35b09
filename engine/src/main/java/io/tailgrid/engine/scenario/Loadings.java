package io.tailgrid.engine.scenario;

import io.tailgrid.engine.math.Cholesky;
import io.tailgrid.engine.math.Directions;
import io.tailgrid.engine.math.Kernels;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Turns independent standard normal draws into correlated shocks: {@code mean + A z}. For Student's
 * t, z is first multiplied by its scenario's scale.
 */
final class Loadings implements Serializable {
  /** The second word of the generator's key. Draws for other purposes must take another. */
  private static final long NORMAL_STREAM = 0;

  private static final long SCALE_STREAM = 2;

  private final @Nullable StudentScale student;

  /** How many columns of A are full, and come before its triangle. */
  private final int leading;

  private final int rank;

  /** The factor in each row of the triangle. */
  private final int[] order;

  /** The means and A, in the layout of {@link Kernels#multiplyPanel}. */
  private final double[][] panels;

  private Loadings(ShockDistribution distribution, double[][] columns, Cholesky triangle) {
    double[] means = distribution.means();
    this.student = distribution.student();
    this.leading = columns.length;
    this.rank = triangle.rank();
    this.order = IntStream.range(0, triangle.size()).map(triangle::variableAt).toArray();
    this.panels =
        IntStream.iterate(0, first -> first < order.length, first -> first + Kernels.PANEL_ROWS)
            .mapToObj(first -> panel(means, columns, triangle, first))
            .toArray(double[][]::new);
  }

  /** A is the distribution's own factor L. */
  static Loadings of(ShockDistribution distribution) {
    return new Loadings(distribution, new double[0][], distribution.factor());
  }

  /**
   * The same distribution, with the first draws along orthonormal directions among those of L. What
   * they leave is factorised again, so that the product stays nearly triangular.
   */
  static Loadings along(ShockDistribution distribution, double[][] directions) {
    Cholesky factor = distribution.factor();
    double[][] rest =
        IntStream.range(0, factor.size())
            .mapToObj(f -> Directions.outside(factor.row(f), Arrays.asList(directions)))
            .toArray(double[][]::new);
    return new Loadings(
        distribution,
        Arrays.stream(directions).map(factor::times).toArray(double[][]::new),
        Cholesky.of(
            directions.length == factor.rank()
                ? new double[rest.length][rest.length]
                : Moments.products(rest, rest)));
  }

  private double[] panel(double[] means, double[][] columns, Cholesky triangle, int firstRow) {
    int depth = leading + Math.min(firstRow + Kernels.PANEL_ROWS, rank);
    double[] panel = new double[Kernels.PANEL_ROWS * (depth + 1)];
    for (int r = 0; r < Kernels.PANEL_ROWS && firstRow + r < order.length; r++) {
      int factor = order[firstRow + r];
      panel[r] = means[factor];
      for (int k = 0; k < depth; k++) {
        panel[Kernels.PANEL_ROWS * (k + 1) + r] =
            k < leading ? columns[k][factor] : triangle.entry(factor, k - leading);
      }
    }
    return panel;
  }

  /** Makes blocks of shocks, for one thread. */
  final class Mixer {
    private final Kernels kernels;
    private final long seed;
    private final double[][] normals;
    private final double[] first;
    private final double[] second;
    private final double[][] rows;
    private final double[] strip;
    private final double[] scales;
    private final boolean drawsScales;

    /**
     * The leading draws are the caller's, in rows that it fills before each block and that are used
     * up. So are those behind Student's scale, unless they are null.
     */
    Mixer(
        Kernels kernels,
        int width,
        long seed,
        double[][] leadingDraws,
        double @Nullable [] scaleDraws) {
      this.drawsScales = scaleDraws == null;
      this.scales = scaleDraws == null ? new double[width] : scaleDraws;
      this.kernels = kernels;
      this.seed = seed;
      this.normals = new double[leading + rank + rank % 2][];
      Arrays.setAll(normals, k -> k < leading ? leadingDraws[k] : new double[width]);
      this.strip = new double[normals.length * Kernels.ROW_MULTIPLE];
      this.first = new double[width];
      this.second = new double[width];
      this.rows = new double[panels.length * Kernels.PANEL_ROWS][];
      Arrays.fill(rows, new double[width]);
    }

    private void fatten(StudentScale scale, long[] scenarios) {
      if (drawsScales) {
        kernels.uniforms(seed, SCALE_STREAM, scenarios, 0, first, second);
        kernels.normalQuantile(first, scales);
      }
      for (int place = 0; place < scales.length; place++) {
        scales[place] = scale.at(scales[place]);
      }
      for (double[] row : normals) {
        kernels.multiply(row, scales, row);
      }
    }

    /** Draw k of scenario i depends on the seed, i and k alone. */
    void fill(long[] scenarios, double[][] shocks) {
      for (int pair = 0; 2 * pair < rank; pair++) {
        kernels.uniforms(seed, NORMAL_STREAM, scenarios, pair, first, second);
        kernels.normalQuantile(first, normals[leading + 2 * pair]);
        kernels.normalQuantile(second, normals[leading + 2 * pair + 1]);
      }
      if (student != null) {
        fatten(student, scenarios);
      }
      for (int row = 0; row < order.length; row++) {
        rows[row] = shocks[order[row]];
      }
      // A narrow strip of all the draws stays in the cache while the panels go by.
      for (int place = 0; place < scenarios.length; place += Kernels.ROW_MULTIPLE) {
        kernels.packStrip(normals, place, strip);
        for (int panel = 0; panel < panels.length; panel++) {
          kernels.multiplyPanel(panels[panel], strip, rows, panel * Kernels.PANEL_ROWS, place);
        }
      }
    }
  }
}
