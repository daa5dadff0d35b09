package io.tailgrid.engine.portfolio;

import org.jspecify.annotations.Nullable;

/** How payments in a currency are discounted: on a curve, with a spread curve added or without. */
public record Discounting(String currency, String curve, @Nullable String spread) {

  /** Without a named curve, on the one that bears the currency's name. */
  public static Discounting of(String currency, @Nullable String curve, @Nullable String spread) {
    return new Discounting(currency, curve == null ? currency : curve, spread);
  }
}
