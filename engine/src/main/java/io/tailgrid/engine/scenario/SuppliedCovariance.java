package io.tailgrid.engine.scenario;

import io.tailgrid.engine.check.BadInputException;
import io.tailgrid.engine.check.Finding;
import io.tailgrid.engine.check.Words;
import io.tailgrid.engine.math.Correlations;
import java.util.function.Consumer;

/** A covariance matrix from outside, which need not be one that any shocks could have. */
public final class SuppliedCovariance {
  private SuppliedCovariance() {}

  /**
   * The matrix itself if it is valid; else, if repair is allowed, the one with the same variances
   * and the nearest valid correlations.
   *
   * @param source how messages name the matrix
   */
  public static double[][] validated(
      double[][] covariance, String source, boolean repair, Consumer<Finding> findings) {
    double[][] correlation = Correlations.of(covariance);
    if (Correlations.isValid(correlation)) {
      return covariance;
    }
    String fault =
        source
            + ": no shocks can have these covariances, for their correlation matrix has the eigenvalue "
            + Words.number(Correlations.leastEigenvalue(correlation))
            + ".";
    if (!repair) {
      throw new BadInputException(
          fault
              + " Correct them, or set covariance.repair = true to use the nearest valid matrix.");
    }
    double[][] nearest = Correlations.nearestValid(correlation);
    double[] deviations = Correlations.deviations(covariance);
    double[][] repaired = new double[nearest.length][nearest.length];
    double largestMove = 0;
    for (int i = 0; i < nearest.length; i++) {
      for (int j = 0; j < nearest.length; j++) {
        repaired[i][j] = nearest[i][j] * (deviations[i] * deviations[j]);
        largestMove = Math.max(largestMove, Math.abs(nearest[i][j] - correlation[i][j]));
      }
    }
    findings.accept(
        Finding.warning(
            "covariance_repaired",
            "covariance.file",
            null,
            fault
                + " The nearest valid matrix is used, which moves a correlation by up to "
                + Words.number(largestMove)
                + "."));
    return repaired;
  }
}
