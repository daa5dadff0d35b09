package io.tailgrid.engine.measure;

import io.tailgrid.engine.math.Cholesky;
import io.tailgrid.engine.math.Directions;
import io.tailgrid.engine.math.Normal;
import io.tailgrid.engine.math.Sums;
import io.tailgrid.engine.portfolio.BookTree;
import io.tailgrid.engine.scenario.ShockDistribution;
import io.tailgrid.engine.valuation.Sensitivities;
import io.tailgrid.engine.valuation.ValuationPlan;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The delta-normal method: P&amp;L is linear in shocks that are normal. */
public final class ParametricRisk {
  private final Sensitivities sensitivities;
  private final ShockDistribution shocks;
  private final double scale;
  private final List<Exposure> exposures;

  /** Each trade's share of the total's deviation, and its expected P&amp;L. */
  private final double[] tradeDeviations;

  private final double[] tradeMeans;

  /** The moments of a node's P&amp;L, and the deviation of the total's without it. */
  private record Exposure(
      double mean, double deviation, double undiversified, double deviationWithout) {}

  /** P&amp;L is multiplied by the scale: the root of the horizon, if the shocks are one day's. */
  public ParametricRisk(ValuationPlan plan, ShockDistribution shocks, double scale) {
    this.shocks = shocks;
    this.scale = scale;
    sensitivities = plan.sensitivities();
    Cholesky factor = shocks.factor();
    double[] deviations =
        IntStream.range(0, factor.size())
            .mapToDouble(f -> Math.sqrt(factor.covariance(f, f)))
            .toArray();
    double[] total = factor.transposeTimes(sensitivities.byNode()[BookTree.ROOT]);
    exposures =
        Arrays.stream(sensitivities.byNode())
            .map(
                deltas -> {
                  double[] loadings = factor.transposeTimes(deltas);
                  double[] rest =
                      IntStream.range(0, total.length)
                          .mapToDouble(k -> total[k] - loadings[k])
                          .toArray();
                  double undiversified =
                      Sums.dot(Arrays.stream(deltas).map(Math::abs).toArray(), deviations);
                  return new Exposure(
                      scale * Sums.dot(deltas, shocks.means()),
                      scale * length(loadings),
                      scale * undiversified,
                      scale * length(rest));
                })
            .toList();
    // A total without risk has none to share out.
    double perDeviation = length(total) == 0 ? 0 : scale / length(total);
    tradeDeviations = scaled(sensitivities.tradePnl().apply(factor.times(total)), perDeviation);
    tradeMeans = scaled(sensitivities.tradePnl().apply(shocks.means()), scale);
  }

  public Risk at(Confidence confidence) {
    double tail = confidence.tail().doubleValue();
    double z = -Normal.quantile(tail);
    return new Risk(
        confidence,
        standAlone(confidence),
        contributions(z),
        contributions(Normal.density(z) / tail));
  }

  /** By node. */
  public List<Risk.Node> standAlone(Confidence confidence) {
    double tail = confidence.tail().doubleValue();
    double z = -Normal.quantile(tail);
    double shortfall = Normal.density(z) / tail;
    Exposure total = exposures.get(BookTree.ROOT);
    return exposures.stream()
        .map(
            node ->
                new Risk.Node(
                    z * node.deviation() - node.mean(),
                    shortfall * node.deviation() - node.mean(),
                    node.mean(),
                    z * (total.deviation() - node.deviationWithout()) - node.mean(),
                    null,
                    z * node.undiversified() - node.mean()))
        .toList();
  }

  /** By factor: the derivative of a node's VaR by its own exposure to the factor's shock. */
  public double[] marginalVar(int node, Confidence confidence) {
    double z = -Normal.quantile(confidence.tail().doubleValue());
    double[] loadings = shocks.factor().transposeTimes(sensitivities.byNode()[node]);
    double[] marginal =
        scaled(
            shocks.factor().times(loadings),
            length(loadings) == 0 ? 0 : scale * z / length(loadings));
    Directions.addScaled(-scale, shocks.means(), marginal);
    return marginal;
  }

  private double[] contributions(double deviations) {
    return IntStream.range(0, tradeMeans.length)
        .mapToDouble(trade -> deviations * tradeDeviations[trade] - tradeMeans[trade])
        .toArray();
  }

  private static double length(double[] vector) {
    return Math.sqrt(Sums.dot(vector, vector));
  }

  private static double[] scaled(double[] values, double scale) {
    return Arrays.stream(values).map(value -> value * scale).toArray();
  }
}
