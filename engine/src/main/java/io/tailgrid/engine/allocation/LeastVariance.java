package io.tailgrid.engine.allocation;

import io.tailgrid.engine.math.Matrices;
import io.tailgrid.engine.math.Sums;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;

/**
 * Markowitz's quadratic program. The risk is the deviation of the return.
 *
 * @param covariance of the assets' returns, and last of that of the trades that stay
 * @param current the weights that are kept where risk does not decide, as between two trades in one
 *     share
 */
public record LeastVariance(double[][] covariance, double[] current) implements Objective {
  /**
   * Of the greatest variance. It makes the answer unique, and moves the variance by about its
   * square.
   */
  private static final double INERTIA = 1e-9;

  @Override
  public double riskOf(double[] weights) {
    double[] all = Arrays.copyOf(weights, covariance.length);
    all[weights.length] = 1;
    return Math.sqrt(Math.max(0, Sums.dot(all, Matrices.times(covariance, all))));
  }

  @Override
  public double[] minimise(Mandate mandate, double floor) {
    int size = mandate.size();
    double[] variances =
        IntStream.range(0, size)
            .mapToDouble(asset -> covariance[asset][asset])
            .filter(variance -> variance > 0)
            .sorted()
            .toArray();
    double unit = variances.length == 0 ? 1 : variances[variances.length / 2];
    ExpressionsBasedModel model = mandate.newModel(floor);
    Expression variance = model.addExpression("variance").weight(1);
    for (int i = 0; i < size; i++) {
      variance.set(i, 2 * (covariance[i][size] / unit - INERTIA * current[i]));
      for (int j = 0; j < size; j++) {
        variance.set(i, j, covariance[i][j] / unit + (i == j ? INERTIA : 0));
      }
    }
    Optimisation.Result result = model.minimise();
    if (!result.getState().isOptimal()) {
      throw new IllegalStateException(
          "The solver of the least variance ended as " + result.getState());
    }
    return mandate.accept(
        IntStream.range(0, size).mapToDouble(result::doubleValue).toArray(), floor);
  }
}
