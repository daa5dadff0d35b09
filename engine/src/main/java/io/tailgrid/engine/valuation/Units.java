package io.tailgrid.engine.valuation;

import java.io.Serializable;

/** The part of a pricer that travels to the executors. */
interface Units extends Serializable {
  int count();

  /** Gives the sink each unit's P&amp;L, always in the same order. A unit left out has none. */
  void revalue(MarketBlock market, UnitSink sink);
}
