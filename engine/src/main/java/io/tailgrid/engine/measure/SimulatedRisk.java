package io.tailgrid.engine.measure;

import io.tailgrid.engine.math.Sums;
import io.tailgrid.engine.portfolio.BookTree;
import io.tailgrid.engine.scenario.ScenarioSource;
import io.tailgrid.engine.valuation.ValuationPlan;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The results of a full revaluation.
 *
 * @param risks in the order of the confidence levels
 * @param worst the total's worst scenarios: {@link #WORST_LISTED}, or all if there are fewer
 */
public record SimulatedRisk(List<Risk> risks, Tail worst) {
  public static final int WORST_LISTED = 100;

  /** One series at one confidence level. */
  private record Figures(double valueAtRisk, double expectedShortfall, Risk.StandardErrors errors)
      implements Serializable {
    static Figures of(TailCut cut, double[] losses) {
      return new Figures(
          cut.valueAtRisk(losses),
          cut.expectedShortfall(losses),
          new Risk.StandardErrors(
              cut.valueAtRiskError(losses), cut.expectedShortfallError(losses)));
    }
  }

  /** All that the driver learns of a series. Only the total's tail is sent. */
  private record Summary(double expectedPnl, List<Figures> figures, @Nullable Tail tail)
      implements Serializable {}

  /** The grid's simulation must be of the plan's revaluation. */
  public static SimulatedRisk measure(
      ValuationPlan plan, Grid grid, List<Confidence> confidences, QuantileRule rule) {
    ScenarioSource source = grid.simulation().source();
    int count = source.count();
    int nodes = plan.portfolio().books().size();
    List<TailCut> cuts =
        confidences.stream().map(confidence -> TailCut.of(confidence, rule, count)).toList();
    int listed = Math.min(WORST_LISTED, count);
    int[] depths = new int[Sweep.seriesCount(nodes)];
    Arrays.fill(depths, cuts.stream().mapToInt(TailCut::depth).max().orElseThrow());
    depths[BookTree.ROOT] =
        cuts.stream().mapToInt(TailCut::contributionDepth).reduce(listed, Math::max);

    List<Summary> series =
        TailSelection.select(
            grid,
            depths,
            candidates -> summarise(candidates, depths[candidates.series()], cuts, count));
    Tail total = Objects.requireNonNull(series.get(BookTree.ROOT).tail());
    List<Contributions.UnitShares> shares = Contributions.of(grid, cuts, total);

    List<Risk> risks =
        IntStream.range(0, cuts.size())
            .mapToObj(
                cut ->
                    new Risk(
                        confidences.get(cut),
                        IntStream.range(0, nodes)
                            .mapToObj(node -> node(series, node, nodes, cut, source.isSampled()))
                            .toList(),
                        plan.tradePnl(shares.get(cut).valueAtRisk()),
                        plan.tradePnl(shares.get(cut).expectedShortfall())))
            .toList();
    return new SimulatedRisk(
        risks,
        new Tail(Arrays.copyOf(total.scenarios(), listed), Arrays.copyOf(total.losses(), listed)));
  }

  private static Summary summarise(
      Candidates candidates, int depth, List<TailCut> cuts, int count) {
    double[] losses = candidates.worstLosses(depth);
    return new Summary(
        -Sums.of(candidates.blockSums()) / count,
        cuts.stream().map(cut -> Figures.of(cut, losses)).toList(),
        candidates.series() == BookTree.ROOT
            ? new Tail(candidates.scenariosOf(losses), losses)
            : null);
  }

  private static Risk.Node node(
      List<Summary> series, int node, int nodes, int cut, boolean sampled) {
    Figures own = series.get(node).figures().get(cut);
    double total = series.get(BookTree.ROOT).figures().get(cut).valueAtRisk();
    double without =
        node == BookTree.ROOT
            ? 0
            : series.get(Sweep.seriesWithout(node, nodes)).figures().get(cut).valueAtRisk();
    return new Risk.Node(
        own.valueAtRisk(),
        own.expectedShortfall(),
        series.get(node).expectedPnl(),
        total - without,
        sampled ? own.errors() : null,
        null);
  }
}
