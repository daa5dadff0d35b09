package io.tailgrid.engine.valuation;

import java.io.Serializable;

/** The part of a pricer that travels to the executors. */
interface Units extends Serializable {
  int count();

  /** Sets aside the rows that it works in, so that none is allocated for each block. */
  Revaluer bind(MarketBlock block);

  /** Revalues the units under whatever shocks its block then holds. */
  @FunctionalInterface
  interface Revaluer {
    /** Gives the sink each unit's P&amp;L, always in the same order. A unit left out has none. */
    void revalue(UnitSink sink);
  }
}
