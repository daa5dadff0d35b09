package io.tailgrid.engine.timeseries;

import io.tailgrid.engine.math.Sums;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A model of one factor's one-day shocks, in their own units.
 *
 * @param residuals oldest first
 * @param logLikelihood null unless the model was fitted
 */
public record VolatilityModel(
    Arma mean, Garch variance, double[] residuals, @Nullable Double logLikelihood)
    implements Serializable {

  /** The exponentially weighted mean of the squared shocks, which needs no fit. */
  public static VolatilityModel ewma(double[] shocks, double decay) {
    return new VolatilityModel(Arma.constant(0), Garch.ewma(decay), shocks, null);
  }

  /** Of the series {@code centre + scale y}, where this is of y. */
  VolatilityModel rescaled(double centre, double scale) {
    return new VolatilityModel(
        new Arma(centre + scale * mean.mean(), mean.ar(), mean.ma()),
        new Garch(scale * scale * variance.omega(), variance.alpha(), variance.beta()),
        Arrays.stream(residuals).map(residual -> scale * residual).toArray(),
        logLikelihood == null ? null : logLikelihood - residuals.length * StrictMath.log(scale));
  }

  public Optional<Double> score(Criterion criterion) {
    int parameters = 2 + mean.orders().sum() + variance.orders().sum();
    return Optional.ofNullable(logLikelihood)
        .map(fitted -> criterion.of(fitted, parameters, residuals.length));
  }

  /** Of each shock, as it was forecast the day before, and then of so many days after the last. */
  public double[] variances(int daysAhead) {
    return variance.variances(residuals, daysAhead);
  }

  /** The sum of the variances of the next days. */
  public double varianceOver(int days) {
    return Sums.of(Arrays.copyOfRange(variances(days), residuals.length, residuals.length + days));
  }

  /** Each over its deviation; 0 where that is. */
  public double[] standardisedResiduals() {
    double[] variances = variances(0);
    return IntStream.range(0, residuals.length)
        .mapToDouble(t -> variances[t] > 0 ? residuals[t] / Math.sqrt(variances[t]) : 0)
        .toArray();
  }
}
