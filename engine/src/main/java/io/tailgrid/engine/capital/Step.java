package io.tailgrid.engine.capital;

import org.jspecify.annotations.Nullable;

/**
 * A line of the working behind a charge.
 *
 * @param component the one that its charge adds to
 * @param group such as a currency or a market; empty where there is only one
 * @param longs and the shorts, both positive, where it sets them against each other
 * @param base what the rate is levied on
 */
public record Step(
    String component,
    String group,
    String item,
    @Nullable Double longs,
    @Nullable Double shorts,
    double base,
    double rate) {
  public double charge() {
    return base * rate;
  }
}
