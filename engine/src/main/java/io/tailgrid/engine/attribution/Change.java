package io.tailgrid.engine.attribution;

/** How one book's VaR or ES has moved, and the parts of that move. */
public record Change(double earlier, double now, double positions, double levels) {
  public double whole() {
    return now - earlier;
  }

  /** The rest, so that the parts add up. */
  public double scenarios() {
    return whole() - positions - levels;
  }
}
