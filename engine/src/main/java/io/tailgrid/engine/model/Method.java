package io.tailgrid.engine.model;

/** A way to measure risk. */
public enum Method {
  PARAMETRIC,
  HISTORICAL,
  MONTE_CARLO,
  DELTA_GAMMA,
  SUPPLIED;

  /** Whether it revalues scenarios, which takes Spark. */
  public boolean isSimulated() {
    return this != PARAMETRIC && this != DELTA_GAMMA;
  }

  public boolean needsCovariance() {
    return this != HISTORICAL && this != SUPPLIED;
  }
}
