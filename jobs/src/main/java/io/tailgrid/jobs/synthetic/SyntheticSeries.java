package io.tailgrid.jobs.synthetic;

import io.tailgrid.engine.check.Words;
import io.tailgrid.engine.market.FactorType;

/**
 * A made-up factor. Texts that do not apply to its type are empty.
 *
 * @param values by day, oldest first
 */
public record SyntheticSeries(
    String name,
    FactorType type,
    String currency,
    String base,
    String curve,
    String tenor,
    double[] values) {
  public static final String HEADER = "factor,type,currency,base,curve,tenor,category\n";
  static final String GOLD = "SYN_GOLD";

  /** Its row in the factors table. */
  public String line() {
    return String.join(
            ",",
            name,
            Words.label(type),
            currency,
            base,
            curve,
            tenor,
            name.equals(GOLD) ? "gold" : "")
        + "\n";
  }

  double last() {
    return values[values.length - 1];
  }
}
