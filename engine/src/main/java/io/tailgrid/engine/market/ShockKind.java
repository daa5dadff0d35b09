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

  /** The one shock that two in a row come to. */
  public double then(double first, double second) {
    return first + second + (this == RELATIVE ? first * second : 0);
  }
}
