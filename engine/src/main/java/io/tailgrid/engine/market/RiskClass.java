package io.tailgrid.engine.market;

/** A kind of risk that is measured, and charged for, on its own. */
public enum RiskClass {
  EQUITY,
  COMMODITY,
  FX,
  RATE,
  SPREAD
}
