package io.tailgrid.engine.portfolio;

/** An option's annual volatility, as a decimal. */
public sealed interface Volatility {

  /** The same in every scenario. */
  record Fixed(double value) implements Volatility {}

  /** The level of a factor. */
  record Quoted(String factor) implements Volatility {}
}
