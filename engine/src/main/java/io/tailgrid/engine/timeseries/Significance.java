package io.tailgrid.engine.timeseries;

import java.io.Serializable;

/** A test's statistic, the chance of one as extreme under its hypothesis, and the lags it used. */
public record Significance(double statistic, double pValue, int lags) implements Serializable {
  private static final double LEVEL = 0.05;

  public boolean rejects() {
    return pValue < LEVEL;
  }
}
