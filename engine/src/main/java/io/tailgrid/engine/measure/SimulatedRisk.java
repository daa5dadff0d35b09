package io.tailgrid.engine.measure;

import io.tailgrid.engine.valuation.ValuationPlan;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The results of a full revaluation.
 *
 * @param risks in the order of the confidence levels
 * @param worst the total's worst scenarios: {@link #WORST_LISTED}, or all if there are fewer
 */
public record SimulatedRisk(List<Risk> risks, Tail worst) {
  public static final int WORST_LISTED = 100;

  /** The grid's simulation must be of the plan's revaluation. */
  public static SimulatedRisk measure(
      ValuationPlan plan, Grid grid, List<Confidence> confidences, QuantileRule rule) {
    return of(plan, grid, new TailFigures(grid, confidences, rule));
  }

  /** Adds the contributions to figures from the same grid. */
  public static SimulatedRisk of(ValuationPlan plan, Grid grid, TailFigures figures) {
    Tail total = figures.totalTail();
    List<Contributions.UnitShares> shares = Contributions.of(grid, figures.totalCuts(), total);
    List<Risk> risks =
        IntStream.range(0, shares.size())
            .mapToObj(
                level ->
                    new Risk(
                        figures.confidences().get(level),
                        figures.nodes(level),
                        plan.tradePnl(shares.get(level).valueAtRisk()),
                        plan.tradePnl(shares.get(level).expectedShortfall())))
            .toList();
    return new SimulatedRisk(risks, total.first(Math.min(WORST_LISTED, total.losses().length)));
  }
}
