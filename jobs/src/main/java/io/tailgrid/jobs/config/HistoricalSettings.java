package io.tailgrid.jobs.config;

import java.math.BigDecimal;
import java.util.Optional;

/**
 * How the historical method treats old shocks.
 *
 * @param decay of the weights by age
 * @param filter gives the volatilities by which shocks are rescaled
 */
public record HistoricalSettings(Weighting weighting, double decay, Filter filter) {
  private static final BigDecimal USUAL_DECAY = new BigDecimal("0.98");

  /** All alike, the recent ones more, or each at today's volatility. */
  public enum Weighting {
    EQUAL,
    AGE,
    VOLATILITY
  }

  /** A model of each factor's volatility. */
  public enum Filter {
    EWMA,
    GARCH
  }

  static HistoricalSettings read(Settings settings, CovarianceSettings covariance) {
    Weighting weighting =
        settings.get("historical.weighting", ValueType.choice(Weighting.class), Weighting.EQUAL);
    BigDecimal decay = settings.get("historical.decay", ValueType.DECAY, USUAL_DECAY);
    if (weighting != Weighting.AGE && decay.compareTo(USUAL_DECAY) != 0) {
      settings.warnUnused("historical.decay", "historical.weighting", weighting, "age");
    }
    Optional<Filter> filter =
        settings.optional("historical.filter", ValueType.choice(Filter.class));
    if (weighting != Weighting.VOLATILITY && filter.isPresent()) {
      settings.warnUnused("historical.filter", "historical.weighting", weighting, "volatility");
    }
    return new HistoricalSettings(
        weighting,
        decay.doubleValue(),
        filter.orElse(
            covariance.model() == CovarianceSettings.Model.GARCH ? Filter.GARCH : Filter.EWMA));
  }

  boolean hasUnequalWeights() {
    return weighting == Weighting.AGE && decay < 1;
  }
}
