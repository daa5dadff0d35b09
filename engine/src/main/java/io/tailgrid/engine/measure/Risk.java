package io.tailgrid.engine.measure;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One method's results at one confidence level.
 *
 * @param nodes by node of the book tree
 * @param tradeVar each trade's Euler contribution to the total's VaR
 * @param tradeEs each trade's Euler contribution to the total's expected shortfall
 */
public record Risk(Confidence confidence, List<Node> nodes, double[] tradeVar, double[] tradeEs) {

  /**
   * A node on its own.
   *
   * @param incrementalVar the total's VaR less its VaR without this node
   * @param errors only where scenarios are sampled
   * @param undiversifiedVar only in closed form: with every factor moving against the node at once
   */
  public record Node(
      double valueAtRisk,
      double expectedShortfall,
      double expectedPnl,
      double incrementalVar,
      @Nullable StandardErrors errors,
      @Nullable Double undiversifiedVar) {}

  /** How much the figures would vary with the seed. */
  public record StandardErrors(double valueAtRisk, double expectedShortfall)
      implements Serializable {}
}
