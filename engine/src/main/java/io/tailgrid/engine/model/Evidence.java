package io.tailgrid.engine.model;

import io.tailgrid.engine.market.MarketHistory;
import org.jspecify.annotations.Nullable;

/**
 * What models are estimated from.
 *
 * @param observed the history of the used factors, and then of any others whose covariances with
 *     them are wanted
 * @param usedCount how many are used
 * @param covariance of all their one-day shocks, if it is supplied
 */
public record Evidence(MarketHistory observed, int usedCount, double @Nullable [][] covariance) {

  /** Of the used factors. */
  public MarketHistory history() {
    return observed.first(usedCount);
  }
}
