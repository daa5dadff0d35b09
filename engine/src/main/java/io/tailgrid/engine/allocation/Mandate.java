package io.tailgrid.engine.allocation;

import io.tailgrid.engine.check.BadInputException;
import io.tailgrid.engine.check.Words;
import io.tailgrid.engine.math.Sums;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.function.DoubleFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * What weights must meet: they sum to 1, and each lies between the bounds.
 *
 * @param returns each asset's expected one-day return
 * @param fixedReturn what the trades that stay add to the portfolio's
 * @param least infinite for no bound, as the greatest may be
 */
public record Mandate(double[] returns, double fixedReturn, double least, double greatest) {

  private static final double HIGHEST_PRICE = 1e9;
  private static final int HALVINGS = 90;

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
    double spread = range.getMax() - range.getMin();
    // Two trades in one share differ by rounding, which unbounded weights would make a profit of.
    return spread <= 1e-12 * Math.max(range.getMax(), -range.getMin()) ? 0 : spread;
  }

  /** Infinite if no weight has a bound. Else the best assets are filled first. */
  public double greatestReturn() {
    if (spread() == 0) {
      return fixedReturn + returns[0];
    }
    if (Double.isInfinite(least) && Double.isInfinite(greatest)) {
      return Double.POSITIVE_INFINITY;
    }
    return returnOf(cheapest(IntStream.range(0, size()).toArray(), asset -> -returns[asset]));
  }

  /**
   * The allowed weights of least cost, where only these may leave the lower bound. There must be
   * some bound.
   */
  double[] cheapest(int[] members, IntToDoubleFunction cost) {
    double lowest = Math.max(least, size() == 1 ? 1 : 1 - (size() - 1) * greatest);
    double[] weights = DoubleStream.generate(() -> lowest).limit(size()).toArray();
    double left = 1 - size() * lowest;
    for (int asset :
        Arrays.stream(members)
            .boxed()
            .sorted(Comparator.comparingDouble(cost::applyAsDouble))
            .toList()) {
      double more = Math.max(0, Math.min(left, greatest - lowest));
      weights[asset] += more;
      left -= more;
    }
    return weights;
  }

  boolean isHeldBy(double floor) {
    return Double.isFinite(floor) && spread() > 0;
  }

  /**
   * Each asset's cost, less its return at the least price at which the cheapest weights of the
   * members meet the floor.
   */
  IntToDoubleFunction netCosts(int[] members, double[] costs, double floor) {
    DoubleFunction<IntToDoubleFunction> at =
        price -> asset -> costs[asset] - price * returns[asset];
    double low = 0;
    double high =
        isHeldBy(floor)
            ? HIGHEST_PRICE * Arrays.stream(costs).map(Math::abs).max().orElseThrow() / spread()
            : 0;
    for (int halving = 0; halving < HALVINGS && high > 0; halving++) {
      double price = (low + high) / 2;
      if (returnOf(cheapest(members, at.apply(price))) >= floor) {
        high = price;
      } else {
        low = price;
      }
    }
    return at.apply(high);
  }

  /** Solvers' tolerances are absolute, and returns are small. */
  double scaledReturn(double value) {
    return (value - returns[0]) / spread();
  }

  /** To within a solver's tolerance. */
  boolean isMetBy(double[] weights, double floor) {
    double slack = 1e-6;
    return Math.abs(Sums.of(weights) - 1) < slack
        && Arrays.stream(weights)
            .allMatch(weight -> weight > least - slack && weight < greatest + slack)
        && (spread() == 0 || returnOf(weights) >= floor - slack * spread());
  }

  /** A solver's weights, checked, and with its rounding taken off the bounds. */
  double[] accept(double[] weights, double floor) {
    if (!isMetBy(weights, floor)) {
      throw new IllegalStateException("The solver's weights break their constraints");
    }
    return Arrays.stream(weights)
        .map(weight -> weight < least + 1e-10 ? least : Math.min(greatest, weight))
        .toArray();
  }
}
