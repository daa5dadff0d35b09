package io.tailgrid.engine.model;

import java.io.Serializable;

/**
 * How the covariance of one-day shocks is found.
 *
 * @param decay of every EWMA
 */
public record CovarianceModel(Kind kind, double decay, Shrinkage shrinkage)
    implements Serializable {

  /** How it is estimated, or that it is not. */
  public enum Kind {
    SAMPLE,
    EWMA,
    GARCH,
    FILE
  }

  /** What is done to estimated correlations. */
  public enum Shrinkage {
    NONE,
    LEDOIT_WOLF
  }
}
