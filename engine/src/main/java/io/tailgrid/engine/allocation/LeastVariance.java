package io.tailgrid.engine.allocation;

import io.tailgrid.engine.math.Matrices;
import io.tailgrid.engine.math.Sums;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Variable;

/**
 * Markowitz's quadratic program. The risk is the deviation of the return.
 *
 * <p>Most weights end at their lower bound, and a solver's time grows steeply with their number. So
 * it solves for a few, and adds those that would lower the variance, until there are none.
 *
 * @param covariance of the assets' returns, and last of that of the trades that stay
 * @param current the weights that are kept where risk does not decide, as between two trades in one
 *     share
 */
public record LeastVariance(double[][] covariance, double[] current) implements Objective {
  /**
   * Of each asset's own variance. It makes the answer unique, and moves the variance by about its
   * square.
   */
  private static final double INERTIA = 1e-9;

  /** Of the usual variance: an asset with less is scaled as if it had this. */
  private static final double CALMEST = 0.01;

  private static final int ADDED_A_ROUND = 20;

  /**
   * Cash and twins make the covariance singular, and the solver then may stray from the
   * constraints, or cycle. More inertia steadies it, and solving again from each answer takes that
   * inertia's pull away.
   */
  private static final List<Double> STEADIER = List.of(1e-6, 1e-4, 1e-2);

  private static final int MOST_REPEATS = 50;

  private double[] slopes(double[] weights) {
    double[] all = Arrays.copyOf(weights, covariance.length);
    all[weights.length] = 1;
    return Matrices.times(covariance, all);
  }

  @Override
  public double riskOf(double[] weights) {
    double[] slopes = slopes(weights);
    return Math.sqrt(Math.max(0, Sums.dot(weights, slopes) + slopes[weights.length]));
  }

  @Override
  public double[] minimise(Mandate mandate, double floor) {
    int size = mandate.size();
    double[] variances =
        IntStream.range(0, size)
            .mapToDouble(asset -> covariance[asset][asset])
            .filter(variance -> variance > 0)
            .sorted()
            .toArray();
    double unit = variances.length == 0 ? 1 : variances[variances.length / 2];
    BitSet free = new BitSet();
    free.set(0, size, Double.isInfinite(mandate.least()));
    if (free.isEmpty()) {
      double[] richest =
          mandate.cheapest(IntStream.range(0, size).toArray(), asset -> -mandate.returns()[asset]);
      IntStream.range(0, size)
          .filter(asset -> asset == 0 || richest[asset] > mandate.least())
          .forEach(free::set);
    }
    while (true) {
      int[] members = free.stream().toArray();
      double[] weights = solve(mandate, floor, members, unit);
      if (members.length == size) {
        return mandate.accept(weights, floor);
      }
      IntToDoubleFunction cost = mandate.netCosts(members, slopes(weights), floor);
      double dearest =
          free.stream()
              .filter(asset -> weights[asset] > mandate.least() + INERTIA)
              .mapToDouble(cost)
              .max()
              .orElse(Double.NEGATIVE_INFINITY);
      IntStream.range(0, size)
          .filter(
              asset ->
                  !free.get(asset) && cost.applyAsDouble(asset) < dearest + 100 * INERTIA * unit)
          .boxed()
          .sorted(Comparator.comparingDouble(cost::applyAsDouble))
          .limit(Math.max(ADDED_A_ROUND, members.length / 2))
          .toList()
          .forEach(free::set);
      if (free.cardinality() == members.length) {
        return mandate.accept(weights, floor);
      }
    }
  }

  private double[] solve(Mandate mandate, double floor, int[] members, double unit) {
    Optional<double[]> found = attempt(mandate, floor, members, unit, INERTIA, current);
    for (int rung = 0; found.isEmpty() && rung < STEADIER.size(); rung++) {
      double inertia = STEADIER.get(rung);
      double risk = Double.POSITIVE_INFINITY;
      found = attempt(mandate, floor, members, unit, inertia, current);
      for (int repeat = 0;
          found.isPresent() && riskOf(found.get()) < risk - INERTIA * Math.sqrt(unit);
          repeat++) {
        risk = riskOf(found.get());
        found =
            repeat < MOST_REPEATS
                ? attempt(mandate, floor, members, unit, inertia, found.get())
                : Optional.empty();
      }
    }
    return found.orElseThrow(
        () ->
            new IllegalStateException(
                "The solver of the least variance finds no weights that meet the constraints"));
  }

  /**
   * With the others at their lower bound. A variable is a weight times its asset's deviation, so
   * that all count alike.
   */
  private Optional<double[]> attempt(
      Mandate mandate, double floor, int[] members, double unit, double inertia, double[] start) {
    double[] weights = DoubleStream.generate(mandate::least).limit(mandate.size()).toArray();
    Arrays.stream(members).forEach(asset -> weights[asset] = 0);
    double[] slopes = slopes(weights);
    double[] scales =
        Arrays.stream(members)
            .mapToDouble(asset -> 1 / Math.sqrt(Math.max(CALMEST, covariance[asset][asset] / unit)))
            .toArray();
    ExpressionsBasedModel model = new ExpressionsBasedModel();
    // The dense solver loses digits on a singular covariance.
    model.options.sparse = true;
    model.options.iterations_abort = 1000 + 20 * members.length;
    double budget = 1 - Sums.of(weights);
    Expression sum = model.addExpression().level(budget);
    Expression variance = model.addExpression().weight(1);
    for (int i = 0; i < members.length; i++) {
      Variable weight = model.addVariable();
      if (Double.isFinite(mandate.least())) {
        weight.lower(mandate.least() / scales[i]);
      }
      if (Double.isFinite(mandate.greatest())) {
        weight.upper(mandate.greatest() / scales[i]);
      }
      sum.set(weight, scales[i]);
    }
    for (int i = 0; i < members.length; i++) {
      variance.set(
          i, 2 * (scales[i] * slopes[members[i]] / unit - inertia * start[members[i]] / scales[i]));
      for (int j = 0; j < members.length; j++) {
        variance.set(
            i,
            j,
            scales[i] * scales[j] * covariance[members[i]][members[j]] / unit
                + (i == j ? inertia : 0));
      }
    }
    if (mandate.isHeldBy(floor)) {
      double[] returns = Arrays.stream(mandate.returns()).map(mandate::scaledReturn).toArray();
      Expression earning =
          model
              .addExpression()
              .lower(
                  mandate.scaledReturn(floor - mandate.fixedReturn()) - Sums.dot(returns, weights));
      IntStream.range(0, members.length)
          .forEach(i -> earning.set(i, scales[i] * returns[members[i]]));
    }
    Optimisation.Result result = model.minimise();
    if (!result.getState().isOptimal()) {
      return Optional.empty();
    }
    IntStream.range(0, members.length)
        .forEach(i -> weights[members[i]] = scales[i] * result.doubleValue(i));
    return Optional.of(weights).filter(answer -> mandate.isMetBy(answer, floor));
  }
}
