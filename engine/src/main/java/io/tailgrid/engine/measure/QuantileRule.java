package io.tailgrid.engine.measure;

/** How VaR is read from n scenarios whose tail has the weight a. */
public enum QuantileRule {
  /** The ceil(n a)-th worst loss. */
  EMPIRICAL,
  /** The floor(n a)-th worst loss, with ES the mean of as many. */
  CONSERVATIVE,
  /** Interpolated, as Excel's PERCENTILE.INC. */
  LINEAR
}
