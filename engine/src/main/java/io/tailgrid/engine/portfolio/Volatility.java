package io.tailgrid.engine.portfolio;

import java.io.Serializable;

/** An option's annual volatility, as a decimal. */
public sealed interface Volatility extends Serializable {

  /** The same in every scenario. */
  record Fixed(double value) implements Volatility {}

  /** The level of a factor, or what the surface of that name gives. */
  record Quoted(String factor) implements Volatility {}
}
