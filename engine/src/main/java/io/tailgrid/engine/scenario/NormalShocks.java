package io.tailgrid.engine.scenario;

import io.tailgrid.engine.math.Cholesky;
import java.util.Arrays;

/**
 * A normal distribution of the factors' shocks.
 *
 * @param factor of the covariance
 */
public record NormalShocks(double[] means, Cholesky factor) {

  /** Over so many days, from one day's means and covariance: both grow with time. */
  public static NormalShocks over(int days, double[] means, double[][] covariance) {
    return new NormalShocks(
        scaled(means, days),
        Cholesky.of(
            Arrays.stream(covariance).map(row -> scaled(row, days)).toArray(double[][]::new)));
  }

  private static double[] scaled(double[] values, int days) {
    return Arrays.stream(values).map(value -> value * days).toArray();
  }
}
