package io.tailgrid.engine.market;

import java.io.Serializable;
import java.util.List;

/** The exchange rates that lead from a currency to the reporting one; none if it is that one. */
public record Conversion(List<Step> steps) implements Serializable {

  /** Multiplies by a factor's level, or divides by it. */
  public record Step(int factor, boolean inverted) implements Serializable {
    public double apply(double amount, double level) {
      return inverted ? amount / level : amount * level;
    }
  }

  /** Units of the reporting currency for one of this. */
  public double rate(Market market) {
    double rate = 1;
    for (Step step : steps) {
      rate = step.apply(rate, market.level(step.factor()));
    }
    return rate;
  }

  /** Of the logarithm of the rate. */
  public Response logResponse(Market market) {
    Response sum = Response.NONE;
    for (Step step : steps) {
      sum = sum.plus(step.inverted() ? -1 : 1, market.logResponse(step.factor()));
    }
    return sum;
  }
}
