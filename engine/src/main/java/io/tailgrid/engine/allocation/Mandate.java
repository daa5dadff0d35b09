package io.tailgrid.engine.allocation;

import io.tailgrid.engine.check.BadInputException;
import io.tailgrid.engine.check.Words;
import io.tailgrid.engine.math.Sums;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Variable;

/**
 * What weights must meet: they sum to 1, and each lies between the bounds.
 *
 * @param returns each asset's expected one-day return
 * @param fixedReturn what the trades that stay add to the portfolio's
 * @param least infinite for no bound, as the greatest may be
 */
public record Mandate(double[] returns, double fixedReturn, double least, double greatest) {

  public Mandate {
    int count = returns.length;
    if (count * least > 1 + 1e-12 || count * greatest < 1 - 1e-12) {
      throw new BadInputException(
          "No weights of "
              + Words.count(count, "position")
              + " between "
              + Words.number(least)
              + " and "
              + Words.number(greatest)
              + " sum to 1. Set optimize.min-weight to at most "
              + Words.number(1.0 / count)
              + ", and optimize.max-weight to at least that.");
    }
  }

  public int size() {
    return returns.length;
  }

  public double returnOf(double[] weights) {
    return fixedReturn + Sums.dot(returns, weights);
  }

  /** How far apart the assets' returns are. */
  double spread() {
    DoubleSummaryStatistics range = Arrays.stream(returns).summaryStatistics();
    return range.getMax() - range.getMin();
  }

  /** Infinite if no weight has a bound. Else the best assets are filled first. */
  public double greatestReturn() {
    if (spread() == 0) {
      return fixedReturn + returns[0];
    }
    if (Double.isInfinite(least) && Double.isInfinite(greatest)) {
      return Double.POSITIVE_INFINITY;
    }
    double lowest = Math.max(least, 1 - (size() - 1) * greatest);
    double[] ascending = Arrays.stream(returns).sorted().toArray();
    double left = 1 - size() * lowest;
    double sum = fixedReturn;
    for (int asset = ascending.length - 1; asset >= 0; asset--) {
      double more = Math.min(left, greatest - lowest);
      left -= more;
      sum += (lowest + more) * ascending[asset];
    }
    return sum;
  }

  /** A model with a variable for each weight, which meets these and a floor on the return. */
  ExpressionsBasedModel newModel(double floor) {
    ExpressionsBasedModel model = new ExpressionsBasedModel();
    Expression budget = model.addExpression("budget").level(1);
    Optional<Expression> earning =
        Optional.of(floor)
            .filter(any -> Double.isFinite(floor) && spread() > 0)
            .map(any -> model.addExpression("return").lower(scaledReturn(floor - fixedReturn)));
    for (int asset = 0; asset < size(); asset++) {
      Variable weight = model.addVariable();
      if (Double.isFinite(least)) {
        weight.lower(least);
      }
      if (Double.isFinite(greatest)) {
        weight.upper(greatest);
      }
      budget.set(weight, 1);
      double own = returns[asset];
      earning.ifPresent(row -> row.set(weight, scaledReturn(own)));
    }
    return model;
  }

  /** Solvers' tolerances are absolute, and returns are small. */
  double scaledReturn(double value) {
    return (value - returns[0]) / spread();
  }

  /** A solver's weights, checked, and with its rounding taken off the bounds. */
  double[] accept(double[] weights, double floor) {
    double slack = 1e-6;
    boolean sound =
        Math.abs(Sums.of(weights) - 1) < slack
            && Arrays.stream(weights)
                .allMatch(weight -> weight > least - slack && weight < greatest + slack)
            && (spread() == 0 || returnOf(weights) >= floor - slack * spread());
    if (!sound) {
      throw new IllegalStateException("The solver's weights break their constraints");
    }
    return Arrays.stream(weights)
        .map(weight -> weight < least + 1e-10 ? least : Math.min(greatest, weight))
        .toArray();
  }
}
