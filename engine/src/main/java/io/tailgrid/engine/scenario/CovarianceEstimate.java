package io.tailgrid.engine.scenario;

import io.tailgrid.engine.math.Correlations;
import io.tailgrid.engine.math.Matrices;
import io.tailgrid.engine.math.Sums;
import io.tailgrid.engine.timeseries.VolatilityModel;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A covariance of one-day shocks, and the days that its correlations rest on.
 *
 * @param observations by factor, then by day: their weighted products are in proportion to the
 *     correlations
 * @param weights by day; they sum to 1
 */
public record CovarianceEstimate(double[][] covariance, double[][] observations, double[] weights) {

  public static CovarianceEstimate sample(double[][] shocks) {
    return new CovarianceEstimate(
        Moments.sampleCovariance(shocks), Moments.centred(shocks), weightsFor(shocks, 1));
  }

  public static CovarianceEstimate ewma(double[][] shocks, double decay) {
    return new CovarianceEstimate(
        Moments.ewmaCovariance(shocks, decay), shocks, weightsFor(shocks, decay));
  }

  /**
   * Each model's mean variance over the next days, with the correlation of the standardised
   * residuals.
   */
  public static CovarianceEstimate forecast(List<VolatilityModel> models, int days) {
    CovarianceEstimate ofResiduals =
        sample(
            models.stream().map(VolatilityModel::standardisedResiduals).toArray(double[][]::new));
    double[] deviations =
        models.stream().mapToDouble(model -> Math.sqrt(model.varianceOver(days) / days)).toArray();
    double[][] covariance = Correlations.of(ofResiduals.covariance);
    for (int i = 0; i < covariance.length; i++) {
      for (int j = 0; j < covariance.length; j++) {
        covariance[i][j] *= deviations[i] * deviations[j];
      }
    }
    return new CovarianceEstimate(covariance, ofResiduals.observations, ofResiduals.weights);
  }

  private static double[] weightsFor(double[][] shocks, double decay) {
    return Moments.ageWeights(shocks.length == 0 ? 0 : shocks[0].length, decay);
  }

  /**
   * The part, from 0 to 1, by which Ledoit and Wolf (2004) shrink the correlations among the first
   * so many factors towards 0: their sampling variance, over their squared distance from there.
   */
  public double ledoitWolfIntensity(int factors) {
    double[][] standardised =
        Arrays.stream(observations, 0, factors)
            .flatMap(row -> standardised(row).stream())
            .toArray(double[][]::new);
    double[][] days = Matrices.transpose(standardised);
    double[][] weighted =
        IntStream.range(0, days.length)
            .mapToObj(day -> Arrays.stream(days[day]).map(value -> value * weights[day]).toArray())
            .toArray(double[][]::new);
    double[][] correlation = Matrices.product(standardised, weighted);
    double size =
        Sums.of(Arrays.stream(correlation).mapToDouble(row -> Sums.dot(row, row)).toArray());
    double noise = 0;
    for (int day = 0; day < days.length; day++) {
      double length = Sums.dot(days[day], days[day]);
      double overlap = Sums.dot(days[day], Matrices.times(correlation, days[day]));
      noise += weights[day] * weights[day] * (length * length - 2 * overlap + size);
    }
    double distance = size - correlation.length;
    return correlation.length < 2 ? 0 : noise >= distance ? 1 : Math.max(0, noise / distance);
  }

  /** With a weighted mean square of 1; empty for a factor that never moves. */
  private Optional<double[]> standardised(double[] row) {
    double deviation =
        Math.sqrt(Sums.dot(Arrays.stream(row).map(value -> value * value).toArray(), weights));
    return deviation > 0
        ? Optional.of(Arrays.stream(row).map(value -> value / deviation).toArray())
        : Optional.empty();
  }

  /** The variances stay as they are. */
  public double[][] shrunkBy(double intensity) {
    double[][] shrunk = new double[covariance.length][covariance.length];
    for (int i = 0; i < shrunk.length; i++) {
      for (int j = 0; j < shrunk.length; j++) {
        shrunk[i][j] = i == j ? covariance[i][j] : (1 - intensity) * covariance[i][j];
      }
    }
    return shrunk;
  }
}
