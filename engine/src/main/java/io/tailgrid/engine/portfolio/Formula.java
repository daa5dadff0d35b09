package io.tailgrid.engine.portfolio;

import io.tailgrid.engine.formula.Value;

/** A price as a function of the market. Make it a record, so that equal ones are priced once. */
public interface Formula {
  /**
   * In whole units of its claim's currency. It is called to describe the formula, and not once for
   * each scenario.
   */
  Value value(Quotes market);
}
