package io.tailgrid.engine.valuation;

import java.util.Arrays;

/** Takes a unit's P&amp;L in each scenario of a block, in the reporting currency. */
@FunctionalInterface
public interface UnitSink {
  /** The row is used again after the call. */
  void accept(int unit, double[] pnl);

  /** For a P&amp;L that is quicker added to a sum than stored. The row is free to be used. */
  default void accept(int unit, Addend pnl, double[] row) {
    Arrays.fill(row, 0);
    pnl.addTo(1, row);
    accept(unit, row);
  }

  /** A P&amp;L that is worked out as it is added. */
  @FunctionalInterface
  interface Addend {
    /** {@code sum += weight pnl}. */
    void addTo(double weight, double[] sum);
  }
}
