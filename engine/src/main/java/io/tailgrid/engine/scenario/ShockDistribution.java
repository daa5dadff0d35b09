package io.tailgrid.engine.scenario;

import io.tailgrid.engine.math.Cholesky;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The joint distribution of the factors' shocks.
 *
 * @param factor of the covariance
 * @param student null if the shocks are normal
 */
public record ShockDistribution(double[] means, Cholesky factor, @Nullable StudentScale student) {

  /** Normal over so many days, from one day's means and covariance: both grow with time. */
  public static ShockDistribution over(int days, double[] means, double[][] covariance) {
    return new ShockDistribution(
        scaled(means, days),
        Cholesky.of(
            Arrays.stream(covariance).map(row -> scaled(row, days)).toArray(double[][]::new)),
        null);
  }

  private static double[] scaled(double[] values, int days) {
    return Arrays.stream(values).map(value -> value * days).toArray();
  }

  /** Student's t with the same means and covariance. */
  public ShockDistribution withFatTails(double degreesOfFreedom) {
    return new ShockDistribution(means, factor, new StudentScale(degreesOfFreedom));
  }

  /** Of each shock times its own multiplier. */
  public ShockDistribution times(double[] multipliers) {
    return new ShockDistribution(
        IntStream.range(0, means.length).mapToDouble(f -> means[f] * multipliers[f]).toArray(),
        factor.scaled(multipliers),
        student);
  }
}
