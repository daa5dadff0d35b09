package io.tailgrid.engine.capital;

/** A way to set capital against market risk. */
public enum Approach {
  STANDARDISED,
  INTERNAL_MODELS,
  FRTB,
  ECONOMIC
}
