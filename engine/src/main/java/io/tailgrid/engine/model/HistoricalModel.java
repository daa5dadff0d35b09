package io.tailgrid.engine.model;

import java.io.Serializable;

/**
 * How the historical method treats old shocks.
 *
 * @param decay of the weights by age
 * @param filter gives the volatilities by which shocks are rescaled
 */
public record HistoricalModel(Weighting weighting, double decay, Filter filter)
    implements Serializable {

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

  public boolean hasUnequalWeights() {
    return weighting == Weighting.AGE && decay < 1;
  }
}
