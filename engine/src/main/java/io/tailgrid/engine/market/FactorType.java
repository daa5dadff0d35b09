package io.tailgrid.engine.market;

/** What a factor measures. */
public enum FactorType {
  EQUITY,
  COMMODITY,
  FX,
  RATE,
  SPREAD,
  VOL;

  public boolean isPillar() {
    return this == RATE || this == SPREAD;
  }

  public ShockKind defaultShock() {
    return isPillar() ? ShockKind.ABSOLUTE : ShockKind.LOG;
  }
}
