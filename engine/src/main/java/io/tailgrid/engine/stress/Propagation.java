package io.tailgrid.engine.stress;

import io.tailgrid.engine.math.Correlations;
import io.tailgrid.engine.math.Directions;
import io.tailgrid.engine.math.Eigen;
import io.tailgrid.engine.math.Sums;
import java.util.Arrays;
import java.util.BitSet;

/** The expected shocks of jointly normal factors with no mean, given those of some of them. */
final class Propagation {
  /**
   * Of the greatest eigenvalue: a direction with less has never moved, and says nothing of the
   * others.
   */
  private static final double SINGULAR = 1e-10;

  private Propagation() {}

  /** The given ones stay as they are. */
  static double[] expected(double[][] covariance, BitSet given, double[] shocks) {
    double[] deviations = Correlations.deviations(covariance);
    int[] known = given.stream().filter(f -> deviations[f] > 0).toArray();
    Eigen eigen =
        Eigen.of(
            Correlations.of(
                Arrays.stream(known)
                    .mapToObj(
                        f -> Arrays.stream(known).mapToDouble(g -> covariance[f][g]).toArray())
                    .toArray(double[][]::new)));
    double[] standardised =
        Arrays.stream(known).mapToDouble(f -> shocks[f] / deviations[f]).toArray();
    double[] weights = new double[known.length];
    for (int k = 0; k < known.length && eigen.values()[k] > SINGULAR * eigen.values()[0]; k++) {
      Directions.addScaled(
          Sums.dot(eigen.vectors()[k], standardised) / eigen.values()[k],
          eigen.vectors()[k],
          weights);
    }
    double[] expected = new double[shocks.length];
    for (int i = 0; i < known.length; i++) {
      Directions.addScaled(weights[i] / deviations[known[i]], covariance[known[i]], expected);
    }
    given.stream().forEach(f -> expected[f] = shocks[f]);
    return expected;
  }
}
