package io.tailgrid.engine.valuation;

/** Takes a unit's P&amp;L in each scenario of a block, in the reporting currency. */
@FunctionalInterface
public interface UnitSink {
  /** The row is used again after the call. */
  void accept(int unit, double[] pnl);
}
