package io.tailgrid.engine.valuation;

import io.tailgrid.engine.math.Terms;

/** Prices a list of claims of one family. Claims and units are numbered from 0 within it. */
interface Pricer {

  /** Today's value of one claim, in the reporting currency. */
  double value(int claim);

  /** How the shocks move that value. */
  Expansion expand(int claim);

  /** The derivative of that value by a volatility that no factor gives. */
  default double fixedVega(int claim) {
    return 0;
  }

  /** The weights on units whose sum is the claim's P&amp;L. */
  void addUnits(int claim, Terms terms);

  Units units();
}
