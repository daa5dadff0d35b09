package io.tailgrid.engine.allocation;

/** A measure of risk, as a part of the weighed value, and the weights at which it is least. */
public interface Objective {
  double riskOf(double[] weights);

  /** The floor is on the expected one-day return, and can be met; it is minus infinity for none. */
  double[] minimise(Mandate mandate, double floor);
}
