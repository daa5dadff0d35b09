package io.tailgrid.engine.market;

/** How a move of a factor is measured, and applied to today's level. */
public enum ShockKind {
  LOG,
  RELATIVE,
  ABSOLUTE;

  public double between(double from, double to) {
    return switch (this) {
      case LOG -> StrictMath.log(to / from);
      case RELATIVE -> to / from - 1;
      case ABSOLUTE -> to - from;
    };
  }

  /** The derivative of the level by the shock, at no shock. */
  public double slope(double level) {
    return this == ABSOLUTE ? 1 : level;
  }
}
