package io.tailgrid.engine.scenario;

import io.tailgrid.engine.math.Cholesky;
import io.tailgrid.engine.math.Kernels;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Normal shocks, {@code mean + L z}. Draw k of scenario i depends on the seed, i and k alone, so a
 * scenario is the same however many are drawn and wherever it is made.
 */
public final class MonteCarloScenarios implements ScenarioSource {
  /** The second word of the generator's key. Draws for other purposes must take another. */
  private static final long NORMAL_STREAM = 0;

  private final int count;
  private final long seed;
  private final int rank;

  /** The factor in each row of the triangle. */
  private final int[] order;

  /** The means and L, in the layout of {@link Kernels#multiplyPanel}. */
  private final double[][] panels;

  public MonteCarloScenarios(NormalShocks distribution, int count, long seed) {
    Cholesky factor = distribution.factor();
    this.count = count;
    this.seed = seed;
    this.rank = factor.rank();
    this.order = IntStream.range(0, factor.size()).map(factor::variableAt).toArray();
    this.panels =
        IntStream.iterate(0, first -> first < factor.size(), first -> first + Kernels.PANEL_ROWS)
            .mapToObj(first -> panel(distribution, first))
            .toArray(double[][]::new);
  }

  private static double[] panel(NormalShocks distribution, int firstRow) {
    Cholesky factor = distribution.factor();
    int depth = Math.min(firstRow + Kernels.PANEL_ROWS, factor.rank());
    double[] panel = new double[Kernels.PANEL_ROWS * (depth + 1)];
    for (int r = 0; r < Kernels.PANEL_ROWS && firstRow + r < factor.size(); r++) {
      int variable = factor.variableAt(firstRow + r);
      panel[r] = distribution.means()[variable];
      for (int k = 0; k < depth; k++) {
        panel[Kernels.PANEL_ROWS * (k + 1) + r] = factor.entry(variable, k);
      }
    }
    return panel;
  }

  @Override
  public int count() {
    return count;
  }

  @Override
  public Optional<LocalDate> dateOf(int scenario) {
    return Optional.empty();
  }

  @Override
  public boolean isSampled() {
    return true;
  }

  @Override
  public Filler newFiller(Kernels kernels, int width) {
    int pairs = (rank + 1) / 2;
    double[][] normals = new double[2 * pairs][width];
    double[] first = new double[width];
    double[] second = new double[width];
    double[][] rows = new double[panels.length * Kernels.PANEL_ROWS][];
    Arrays.fill(rows, new double[width]);
    return (scenarios, shocks) -> {
      for (int pair = 0; pair < pairs; pair++) {
        kernels.uniforms(seed, NORMAL_STREAM, scenarios, pair, first, second);
        kernels.normalQuantile(first, normals[2 * pair]);
        kernels.normalQuantile(second, normals[2 * pair + 1]);
      }
      for (int row = 0; row < order.length; row++) {
        rows[row] = shocks[order[row]];
      }
      for (int panel = 0; panel < panels.length; panel++) {
        kernels.multiplyPanel(panels[panel], normals, rows, panel * Kernels.PANEL_ROWS);
      }
    };
  }
}
