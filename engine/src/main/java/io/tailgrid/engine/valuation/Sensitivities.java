package io.tailgrid.engine.valuation;

import io.tailgrid.engine.market.Market;
import io.tailgrid.engine.market.ShockKind;
import java.util.function.UnaryOperator;

/**
 * Derivatives of value by each factor's own shock.
 *
 * @param byNode the first: by node of the book tree, then by factor
 * @param bendsByNode the second, likewise
 * @param fixedVegas by node: the derivative by the volatilities that positions give as numbers
 * @param tradePnl gives each trade's first-order P&amp;L under one shock for each factor
 */
public record Sensitivities(
    Market market,
    double[][] byNode,
    double[][] bendsByNode,
    double[] fixedVegas,
    UnaryOperator<double[]> tradePnl) {

  /** The first derivative by the factor's level. */
  public double delta(int node, int factor) {
    return byNode[node][factor] / market.slope(factor);
  }

  /** The second derivative by the factor's level, which a log shock itself bends. */
  public double gamma(int node, int factor) {
    double own = market.factors().get(factor).shock() == ShockKind.LOG ? byNode[node][factor] : 0;
    return (bendsByNode[node][factor] - own) / market.slope(factor) / market.slope(factor);
  }
}
