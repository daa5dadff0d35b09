package io.tailgrid.engine.market;

/** How a pillar's rate is quoted. */
public enum RateQuote {
  CONTINUOUS,
  ANNUAL,
  /** A par yield, which {@link ParCurve} turns into a continuous rate before it is used. */
  PAR;

  double toContinuous(double rate) {
    return this == ANNUAL ? StrictMath.log1p(rate) : rate;
  }

  /** The derivative of the continuous rate by the quoted one. */
  double slope(double rate) {
    return this == ANNUAL ? 1 / (1 + rate) : 1;
  }

  /** The second derivative. */
  double bend(double rate) {
    return this == ANNUAL ? -slope(rate) * slope(rate) : 0;
  }
}
