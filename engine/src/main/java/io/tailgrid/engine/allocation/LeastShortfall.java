package io.tailgrid.engine.allocation;

import io.tailgrid.engine.check.BadInputException;
import io.tailgrid.engine.check.Words;
import io.tailgrid.engine.math.Matrices;
import io.tailgrid.engine.math.Sums;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The linear program of Rockafellar and Uryasev (2000): the ES is the least, over a threshold, of
 * the threshold plus the expected loss beyond it over the tail's weight.
 *
 * <p>Only scenarios near the tail bind, so it solves for the worst ones so far, and adds those that
 * the answer lets past its threshold, until there are none. The solver is given the dual, which has
 * a row for each asset and none for a scenario; the weights are its multipliers.
 */
public final class LeastShortfall implements Objective {
  /**
   * Weights with no bound of their own get this one, and an answer that reaches it has no least.
   */
  private static final double FARTHEST = 1000;

  /** In units of the usual return. */
  private static final double SLACK = 1e-9;

  /** How far the ES may be from its proved least, as a part of that and the usual return. */
  private static final double GAP = 1e-6;

  private final double[][] returns;
  private final double[] chances;
  private final double tail;
  private final double unit;

  private final LeastVariance guide;

  /**
   * Of some of the scenarios.
   *
   * @param bound their least ES, which that of them all cannot be below
   */
  private record Answer(double[] weights, double threshold, double bound) {}

  /**
   * A variable of the dual, from 0 to its limit. The entries are those of each asset's row, and
   * last of the chances' sum.
   */
  private record Column(double gain, double limit, double[] entries) {}

  /** The returns are by scenario: of each asset, and last of the trades that stay. */
  public LeastShortfall(double[][] returns, double[] chances, double tail, double[] current) {
    this.returns = returns;
    this.chances = chances;
    this.tail = tail;
    double[][] weighted =
        IntStream.range(0, returns.length)
            .mapToObj(i -> Arrays.stream(returns[i]).map(gain -> gain * chances[i]).toArray())
            .toArray(double[][]::new);
    this.guide =
        new LeastVariance(Matrices.product(Matrices.transpose(returns), weighted), current);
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
    requireWithinReach(mandate, floor);
    BitSet held = new BitSet();
    // The worst scenarios at the least variance are nearly those at the least ES, so few rounds
    // follow.
    addWorst(losses(guide.minimise(mandate, floor)), Double.NEGATIVE_INFINITY, held);
    Answer answer;
    do {
      answer = solve(mandate, floor, held.stream().toArray());
    } while (addWorst(losses(answer.weights()), answer.threshold(), held));
    if (Arrays.stream(answer.weights())
        .anyMatch(weight -> Math.abs(weight) > FARTHEST * (1 - 1e-6))) {
      throw new BadInputException(
          "ES has no least: in these scenarios some long and short positions together never lose, or the return needs them without end. Bound the weights, lower optimize.min-return, or use more scenarios.");
    }
    if (!(Math.abs(riskOf(answer.weights()) - answer.bound())
        < GAP * (unit + Math.abs(answer.bound())))) {
      throw new IllegalStateException(
          "The solver's weights do not reach the least ES that it has proved");
    }

    return mandate.accept(answer.weights(), floor);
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
    return held.cardinality() > before;
  }

  private Answer solve(Mandate mandate, double floor, int[] scenarios) {
    int size = mandate.size();
    List<Column> columns = new ArrayList<>(constraints(mandate, floor));
    for (int scenario : scenarios) {
      double[] entries = Arrays.stream(returns[scenario]).map(gain -> gain / unit).toArray();
      entries[size] = 1;
      columns.add(new Column(-returns[scenario][size] / unit, chances[scenario] / tail, entries));
    }
    // A usual scenario's variable then runs from 0 to 1.
    double mass = tail * chances.length;
    InteriorPoint solved =
        new InteriorPoint(
            columns.stream().map(Column::entries).toArray(double[][]::new),
            columns.stream().mapToDouble(column -> -column.gain()).toArray(),
            columns.stream().mapToDouble(column -> mass * column.limit()).toArray(),
            IntStream.rangeClosed(0, size).mapToDouble(row -> row == size ? mass : 0).toArray());
    double[] multipliers = solved.multipliers();
    return new Answer(
        Arrays.stream(multipliers, 0, size).map(weight -> -weight).toArray(),
        -unit * multipliers[size],
        -unit * solved.cost() / mass);
  }

  /**
   * Each is that the weights times its entries come to at least its gain; for the first, to just
   * that.
   */
  private static List<Column> constraints(Mandate mandate, double floor) {
    int size = mandate.size();
    List<Column> columns = new ArrayList<>();
    BiConsumer<Double, IntToDoubleFunction> add =
        (gain, entry) ->
            columns.add(
                new Column(
                    gain,
                    Double.POSITIVE_INFINITY,
                    IntStream.rangeClosed(0, size)
                        .mapToDouble(row -> row == size ? 0 : entry.applyAsDouble(row))
                        .toArray()));
    add.accept(1.0, asset -> 1);

    if (mandate.isHeldBy(floor)) {
      add.accept(
          mandate.scaledReturn(floor - mandate.fixedReturn()),
          asset -> mandate.scaledReturn(mandate.returns()[asset]));
    }
    for (int own = 0; own < size; own++) {
      int bounded = own;
      add.accept(Math.max(-FARTHEST, mandate.least()), asset -> asset == bounded ? 1 : 0);
      if (Double.isFinite(mandate.greatest())) {
        add.accept(-mandate.greatest(), asset -> asset == bounded ? -1 : 0);
      }
    }
    return columns;
  }

  private static void requireWithinReach(Mandate mandate, double floor) {
    if (mandate.isHeldBy(floor) && Double.isInfinite(mandate.least())) {
      double most =
          new Mandate(
                  mandate.returns(),
                  mandate.fixedReturn(),
                  -FARTHEST,
                  Math.min(FARTHEST, mandate.greatest()))
              .greatestReturn();
      if (floor > most) {
        throw new BadInputException(
            "No weights within "
                + Words.number(FARTHEST)
                + " times the portfolio are expected to return "
                + Words.number(floor)
                + " a day; the most is "
                + Words.number(most)
                + ". Lower optimize.min-return.");
      }
    }
  }
}
