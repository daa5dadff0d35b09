package io.tailgrid.engine.valuation;

import io.tailgrid.engine.math.SparseMatrix;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Second derivatives of value by pairs of shocks. Only the pairs that some claim has are numbered,
 * each one way round.
 *
 * @param nodes nodes of the book tree by pairs
 * @param tradeSums gives, for each trade, the sum over pairs of its derivative times a weight
 */
public record Curvatures(List<Pair> pairs, SparseMatrix nodes, UnaryOperator<double[]> tradeSums) {

  /** Two factors, which may be the same. */
  public record Pair(int factor, int other) {}

  /** By pair. */
  public double[] of(int node) {
    double[] row = new double[pairs.size()];
    nodes.forEachIn(node, (pair, value) -> row[pair] = value);
    return row;
  }
}
