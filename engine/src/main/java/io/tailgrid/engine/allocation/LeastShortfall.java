package io.tailgrid.engine.allocation;

import io.tailgrid.engine.check.BadInputException;
import io.tailgrid.engine.math.Sums;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Variable;

/**
 * The linear program of Rockafellar and Uryasev (2000): the ES is the least, over a threshold, of
 * the threshold plus the expected loss beyond it over the tail's weight.
 *
 * <p>Only scenarios near the tail bind, so it solves for the worst ones so far, and adds those that
 * the answer lets past its threshold, until there are none.
 */
public final class LeastShortfall implements Objective {
  /**
   * Weights with no bound of their own get this one, and an answer that reaches it has no least.
   */
  private static final double FARTHEST = 1000;

  /** In units of the usual return. */
  private static final double SLACK = 1e-9;

  private final double[][] returns;
  private final double[] chances;
  private final double tail;
  private final double unit;
  private final double[] current;

  /** Those that have bound in any answer, which a neighbouring one will mostly need too. */
  private final BitSet binding = new BitSet();

  /** The returns are by scenario: of each asset, and last of the trades that stay. */
  public LeastShortfall(double[][] returns, double[] chances, double tail, double[] current) {
    this.returns = returns;
    this.chances = chances;
    this.tail = tail;
    this.current = current;
    double[] sizes =
        IntStream.range(0, current.length)
            .mapToDouble(
                asset ->
                    Arrays.stream(returns)
                        .mapToDouble(row -> Math.abs(row[asset]))
                        .max()
                        .orElseThrow())
            .filter(size -> size > 0)
            .sorted()
            .toArray();
    this.unit = sizes.length == 0 ? 1 : sizes[sizes.length / 2];
  }

  private double[] losses(double[] weights) {
    return Arrays.stream(returns)
        .mapToDouble(row -> -Sums.dot(weights, row) - row[weights.length])
        .toArray();
  }

  private static int[] worstFirst(double[] losses) {
    return IntStream.range(0, losses.length)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> -losses[i]))
        .mapToInt(i -> i)
        .toArray();
  }

  @Override
  public double riskOf(double[] weights) {
    double[] losses = losses(weights);
    double left = tail;
    double sum = 0;
    for (int scenario : worstFirst(losses)) {
      double part = Math.min(left, chances[scenario]);
      sum += part * losses[scenario];
      left -= part;
    }
    return sum / tail;
  }

  @Override
  public double[] minimise(Mandate mandate, double floor) {
    BitSet held = (BitSet) binding.clone();
    double[] weights = current;
    double threshold = Double.NEGATIVE_INFINITY;
    while (addWorst(losses(weights), threshold, held)) {
      Optimisation.Result result = solve(mandate, floor, held.stream().toArray());
      weights = IntStream.range(0, mandate.size()).mapToDouble(result::doubleValue).toArray();
      threshold = unit * result.doubleValue(mandate.size());
    }
    if (Arrays.stream(weights).anyMatch(weight -> Math.abs(weight) > FARTHEST * (1 - 1e-6))) {
      throw new BadInputException(
          "ES has no least: in these scenarios some long and short positions together never lose. Bound the weights, or use more scenarios.");
    }
    double[] losses = losses(weights);
    double reached = threshold;
    binding.clear();
    held.stream()
        .filter(scenario -> losses[scenario] > reached - 0.01 * unit)
        .forEach(binding::set);
    return mandate.accept(weights, floor);
  }

  /**
   * Adds the worst of those that are beyond the threshold, up to twice the tail's weight. Says
   * whether to solve again.
   */
  private boolean addWorst(double[] losses, double threshold, BitSet held) {
    int before = held.cardinality();
    double added = 0;
    for (int scenario : worstFirst(losses)) {
      if (added < 2 * tail && losses[scenario] > threshold + SLACK * unit && !held.get(scenario)) {
        held.set(scenario);
        added += chances[scenario];
      }
    }
    return held.cardinality() > before || threshold == Double.NEGATIVE_INFINITY;
  }

  private Optimisation.Result solve(Mandate mandate, double floor, int[] scenarios) {
    int size = mandate.size();
    ExpressionsBasedModel model =
        new Mandate(
                mandate.returns(),
                mandate.fixedReturn(),
                Math.max(-FARTHEST, mandate.least()),
                Math.min(FARTHEST, mandate.greatest()))
            .newModel(floor);
    Variable threshold = model.addVariable().weight(1);
    for (int scenario : scenarios) {
      Expression beyond = model.addExpression().lower(-returns[scenario][size] / unit);
      beyond
          .set(threshold, 1)
          .set(model.addVariable().lower(0).weight(chances[scenario] / tail), 1);
      for (int asset = 0; asset < size; asset++) {
        beyond.set(asset, returns[scenario][asset] / unit);
      }
    }
    Optimisation.Result result = model.minimise();
    if (!result.getState().isOptimal()) {
      throw new IllegalStateException("The solver of the least ES ended as " + result.getState());
    }
    return result;
  }
}
