package io.tailgrid.engine.scenario;

import io.tailgrid.engine.math.Eigen;
import io.tailgrid.engine.math.Sums;
import java.io.Serializable;
import java.util.Arrays;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.CholeskyDecomposition;

/**
 * A normal distribution of the leading draws that makes large losses likely, and its even mixture
 * with the standard one. The mixture keeps every likelihood ratio below 2, so it can never do much
 * worse than plain sampling.
 *
 * <p>With loss Q, the tilted density is the standard one times {@code exp(theta Q - logScale)}, as
 * in Glasserman, Heidelberger and Shahabuddin (2000).
 *
 * @param spread the lower Cholesky factor of its covariance, so the first draw stays stratified
 * @param exponent theta Q
 */
public record Tilt(double[] mean, double[][] spread, Quadratic exponent, double logScale)
    implements Serializable {
  private static final int HALVINGS = 100;

  /** A loss that is bounded would else draw the tilt to a point. */
  private static final double GREATEST_THETA = 1e3;

  /** Tilts as far, in relative entropy, as a shift of so many deviations does. */
  public static Tilt towards(Quadratic loss, double deviations) {
    Quadratic unit = loss.normalised();
    Eigen curvature = Eigen.of(unit.curvature());
    return by(
        unit.times(
            thetaFor(
                deviations * deviations / 2,
                unit.along(curvature.vectors()).slope(),
                curvature.values())));
  }

  /** The same tilt, and one more draw that is shifted by so much. */
  public Tilt withShift(double shift) {
    int size = mean.length + 1;
    double[] slope = Arrays.copyOf(exponent.slope(), size);
    slope[size - 1] = shift;
    double[][] curvature = new double[size][];
    Arrays.setAll(
        curvature,
        i -> Arrays.copyOf(i < mean.length ? exponent.curvature()[i] : new double[0], size));
    return by(new Quadratic(slope, curvature));
  }

  /** The same tilt, of the coordinates along orthonormal axes. */
  public Tilt along(double[][] axes) {
    return by(exponent.along(axes));
  }

  private static Tilt by(Quadratic exponent) {
    Eigen curvature = Eigen.of(exponent.curvature());
    double[] slopes = exponent.along(curvature.vectors()).slope();
    int size = slopes.length;
    double[] mean = new double[size];
    double[][] covariance = new double[size][size];
    double logScale = 0;
    for (int k = 0; k < size; k++) {
      double[] axis = curvature.vectors()[k];
      double variance = 1 / (1 - 2 * curvature.values()[k]);
      double shift = slopes[k] * variance;
      logScale += (shift * shift / variance + StrictMath.log(variance)) / 2;
      for (int i = 0; i < size; i++) {
        mean[i] += shift * axis[i];
        for (int j = 0; j < size; j++) {
          covariance[i][j] += variance * (axis[i] * axis[j]);
        }
      }
    }
    double[][] spread =
        new CholeskyDecomposition(new Array2DRowRealMatrix(covariance)).getL().getData();
    return new Tilt(mean, spread, exponent, logScale);
  }

  private static double thetaFor(double entropy, double[] slopes, double[] curvatures) {
    double low = 0;
    double high = GREATEST_THETA;
    for (int i = 0; i < HALVINGS; i++) {
      double theta = (low + high) / 2;
      double reached = 0;
      for (int k = 0; k < slopes.length; k++) {
        double variance = 1 / (1 - 2 * theta * curvatures[k]);
        double shift = theta * slopes[k] * variance;
        reached += (shift * shift + variance - 1 - StrictMath.log(variance)) / 2;
      }
      // Beyond the greatest theta for which there is a distribution, it is NaN.
      if (reached < entropy) {
        low = theta;
      } else {
        high = theta;
      }
    }
    return low;
  }

  /** Orthonormal directions, those along which it differs most from the standard normal first. */
  public double[][] axes() {
    double[][] excess = new double[mean.length][mean.length];
    for (int i = 0; i < mean.length; i++) {
      for (int j = 0; j <= i; j++) {
        excess[i][j] = mean[i] * mean[j] + Sums.dot(spread[i], spread[j]) - (i == j ? 1 : 0);
      }
    }
    return Eigen.of(excess).vectors();
  }

  /** Turns standard normal draws into tilted ones, in place. */
  void apply(double[] draws) {
    for (int i = draws.length - 1; i >= 0; i--) {
      draws[i] = mean[i] + Sums.dot(spread[i], draws, i + 1);
    }
  }

  /** The standard density over that of the mixture. */
  double likelihoodRatio(double[] draws) {
    return 2 / (1 + StrictMath.exp(exponent.at(draws) - logScale));
  }
}
