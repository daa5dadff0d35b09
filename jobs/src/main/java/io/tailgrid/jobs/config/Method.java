package io.tailgrid.jobs.config;

/** A way to measure risk. */
public enum Method {
  PARAMETRIC,
  HISTORICAL,
  MONTE_CARLO
}
