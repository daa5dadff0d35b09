package io.tailgrid.engine.model;

import io.tailgrid.engine.market.Factor;
import java.io.Serializable;

/**
 * The time over which risk is measured.
 *
 * @param days in calendar dates, that is, trading days
 * @param yieldsToFactors whether a factor's own holding period counts
 */
public record Horizon(int days, Scaling scaling, boolean yieldsToFactors) implements Serializable {
  /** For every factor alike. */
  public static final Horizon ONE_DAY = new Horizon(1, Scaling.FULL, false);

  /** Shocks over the whole horizon, or one day's with P&amp;L times the root of the horizon. */
  public enum Scaling {
    FULL,
    SQRT_TIME
  }

  /** The number of calendar dates that one shock spans. */
  public int shockDays() {
    return scaling == Scaling.FULL ? days : 1;
  }

  /** What takes the P&amp;L of one shock to the horizon. */
  public double pnlScale() {
    return scaling == Scaling.FULL ? 1 : Math.sqrt(days);
  }

  /** What takes a factor's shock from this horizon to its own. */
  double stretchOf(Factor factor) {
    return yieldsToFactors && factor.horizonDays() != null
        ? Math.sqrt(factor.horizonDays() / days)
        : 1;
  }
}
