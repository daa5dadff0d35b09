package io.tailgrid.engine.timeseries;

import io.tailgrid.engine.math.Sums;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.util.FastMath;

/**
 * The variance h of residuals e: {@code h[t] = omega + sum of alpha[i] e[t - 1 - i]^2 + sum of
 * beta[j] h[t - 1 - j]}. Before the sample, h and e^2 are the mean squared residual.
 */
public record Garch(double omega, double[] alpha, double[] beta) implements Serializable {
  /** Of the sum of the alphas and betas. Below 1, the variance is stationary. */
  private static final double GREATEST_PERSISTENCE = 0.9999;

  /** For a series whose variance is 1. */
  private static final double LEAST_OMEGA = 1e-10;

  static Garch constant(double variance) {
    return new Garch(variance, new double[0], new double[0]);
  }

  static Garch ewma(double decay) {
    return new Garch(0, new double[] {1 - decay}, new double[] {decay});
  }

  /**
   * Any point gives a valid model, and every bound can be reached: from a place on, it holds the
   * root of omega, an angle for the persistence, and one for each term's share of what is left.
   */
  static Garch at(double[] point, int first, Orders orders) {
    double[] terms = new double[orders.sum()];
    double left = GREATEST_PERSISTENCE * share(point[first + 1]);
    for (int i = 0; i < terms.length; i++) {
      terms[i] = i == terms.length - 1 ? left : left * share(point[first + 2 + i]);
      left -= terms[i];
    }
    return new Garch(
        LEAST_OMEGA + point[first] * point[first],
        Arrays.copyOf(terms, orders.first()),
        Arrays.copyOfRange(terms, orders.first(), terms.length));
  }

  private static double share(double angle) {
    double sine = FastMath.sin(angle);
    return sine * sine;
  }

  /** The inverse of {@link #at}, for terms that are all above 0. */
  double[] point() {
    double[] terms = DoubleStream.concat(Arrays.stream(alpha), Arrays.stream(beta)).toArray();
    double[] point = new double[terms.length + 1];
    double left = persistence();
    point[0] = Math.sqrt(omega);
    point[1] = FastMath.asin(Math.sqrt(left / GREATEST_PERSISTENCE));
    for (int i = 0; i < terms.length - 1; i++) {
      point[2 + i] = FastMath.asin(Math.sqrt(terms[i] / left));
      left -= terms[i];
    }
    return point;
  }

  public Orders orders() {
    return new Orders(alpha.length, beta.length);
  }

  public double persistence() {
    return Sums.of(alpha) + Sums.of(beta);
  }

  /**
   * Of each residual, as it was forecast the day before, and then of so many days after the last.
   */
  double[] variances(double[] residuals, int daysAhead) {
    double before = Sums.dot(residuals, residuals) / residuals.length;
    double[] variances = new double[residuals.length + daysAhead];
    for (int t = 0; t < variances.length; t++) {
      double variance = omega;
      for (int i = 0; i < alpha.length; i++) {
        int day = t - 1 - i;
        variance +=
            alpha[i]
                * (day < 0
                    ? before
                    : day < residuals.length ? residuals[day] * residuals[day] : variances[day]);
      }
      for (int j = 0; j < beta.length; j++) {
        variance += beta[j] * (t > j ? variances[t - 1 - j] : before);
      }
      variances[t] = variance;
    }
    return variances;
  }

  /** Of normal residuals. */
  double logLikelihood(double[] residuals) {
    double[] variances = variances(residuals, 0);
    LogSum logs = new LogSum();
    double squares = 0;
    for (int t = 0; t < residuals.length; t++) {
      logs.add(variances[t]);
      squares += residuals[t] * residuals[t] / variances[t];
    }
    return -(residuals.length * FastMath.log(2 * Math.PI) + logs.value() + squares) / 2;
  }
}
