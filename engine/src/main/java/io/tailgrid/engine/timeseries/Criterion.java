package io.tailgrid.engine.timeseries;

/** An information criterion, by which the model with the least is chosen. */
public enum Criterion {
  AIC,
  BIC;

  public double of(double logLikelihood, int parameters, int observations) {
    return parameters * (this == AIC ? 2 : StrictMath.log(observations)) - 2 * logLikelihood;
  }
}
