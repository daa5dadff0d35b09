package io.tailgrid.engine.measure;

import io.tailgrid.engine.math.Sums;
import io.tailgrid.engine.portfolio.BookTree;
import io.tailgrid.engine.scenario.ScenarioSource;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What the tails of a simulation give: the VaR and ES of every book, and of the total without it.
 */
public final class TailFigures {
  private final List<Confidence> confidences;
  private final List<TailCut> cuts;
  private final List<Summary> series;
  private final boolean sampled;

  /** One series at one confidence level. */
  private record Figures(double valueAtRisk, double expectedShortfall, Risk.StandardErrors errors)
      implements Serializable {}

  /** All that the driver learns of a series. Only a node has figures, and only the total a tail. */
  private record Summary(
      double[] valuesAtRisk, double expectedPnl, List<Figures> figures, @Nullable Tail tail)
      implements Serializable {}

  /** Reduces a series on an executor. The cuts are those among equal weights. */
  private record Reducer(List<TailCut> cuts, int nodes, int count, double[] replicates)
      implements TailSelection.Attempt<Summary> {
    /** How many of its worst a series needs. */
    int depth(int series, List<TailCut> own) {
      return series == BookTree.ROOT
          ? own.stream()
              .mapToInt(TailCut::contributionDepth)
              .reduce(Math.min(SimulatedRisk.WORST_LISTED, count), Math::max)
          : own.stream().mapToInt(TailCut::depth).max().orElseThrow();
    }

    @Override
    public Optional<Summary> summarise(Candidates candidates) {
      boolean total = candidates.series() == BookTree.ROOT;
      Optional<Tail> all =
          Optional.of(candidates)
              .filter(Candidates::areWeighted)
              .map(weighted -> weighted.worst(weighted.size()));
      Masses masses = all.map(Tail::masses).orElse(Masses.EQUAL);
      List<TailCut> own = cuts.stream().flatMap(cut -> cut.among(masses).stream()).toList();
      if (own.size() < cuts.size() || depth(candidates.series(), own) > candidates.size()) {
        return Optional.empty();
      }
      if (candidates.series() >= nodes) {
        IntToDoubleFunction lossAt =
            rank ->
                all.map(tail -> tail.losses()[rank])
                    .orElseGet(() -> Ranking.atRank(candidates.losses(), rank));
        return Optional.of(
            new Summary(
                own.stream().mapToDouble(cut -> cut.valueAtRisk(lossAt)).toArray(),
                0,
                List.of(),
                null));
      }
      int depth = depth(candidates.series(), own);
      Tail tail =
          all.orElseGet(
              () ->
                  total || replicates.length > 0
                      ? candidates.worst(depth)
                      : candidates.worstLosses(depth));
      return Optional.of(
          new Summary(
              own.stream().mapToDouble(cut -> cut.valueAtRisk(tail.losses())).toArray(),
              -Sums.of(candidates.blockSums()) / count,
              own.stream().map(cut -> figures(cut, tail)).toList(),
              total ? tail.first(depth) : null));
    }

    private Figures figures(TailCut cut, Tail tail) {
      return new Figures(
          cut.valueAtRisk(tail.losses()),
          cut.expectedShortfall(tail.losses()),
          SamplingErrors.of(cut, tail, replicates));
    }
  }

  /** Runs every scenario. Those of unequal weight need the empirical rule. */
  public TailFigures(Grid grid, List<Confidence> confidences, QuantileRule rule) {
    ScenarioSource source = grid.simulation().source();
    if (source.isWeighted() && rule != QuantileRule.EMPIRICAL) {
      throw new IllegalArgumentException("Weighted scenarios have no " + rule + " quantile");
    }
    this.confidences = confidences;
    this.sampled = source.isSampled();
    this.cuts = confidences.stream().map(level -> TailCut.of(level, rule, source.count())).toList();
    Reducer reducer =
        new Reducer(
            cuts,
            grid.simulation().revaluation().books().size(),
            source.count(),
            source.replicateMasses());
    int[] depths = new int[Sweep.seriesCount(reducer.nodes())];
    Arrays.setAll(depths, each -> reducer.depth(each, cuts));
    this.series = TailSelection.select(grid, depths, reducer);
  }

  List<Confidence> confidences() {
    return confidences;
  }

  Tail totalTail() {
    return Objects.requireNonNull(series.get(BookTree.ROOT).tail());
  }

  /** Of the total's tail, by confidence level. */
  List<TailCut> totalCuts() {
    return cuts.stream().map(cut -> cut.among(totalTail().masses()).orElseThrow()).toList();
  }

  /**
   * The greatest, over the confidence levels, of the standard error of the total's VaR over that
   * VaR.
   */
  public double relativeError() {
    return series.get(BookTree.ROOT).figures().stream()
        .filter(figures -> figures.errors().valueAtRisk() > 0)
        .mapToDouble(figures -> figures.errors().valueAtRisk() / Math.abs(figures.valueAtRisk()))
        .max()
        .orElse(0);
  }

  /** At the confidence level that has this place in their list. */
  public List<Risk.Node> nodes(int level) {
    int nodes = (series.size() + 1) / 2;
    IntFunction<Figures> figures = each -> series.get(each).figures().get(level);
    return IntStream.range(0, nodes)
        .mapToObj(
            node -> {
              Figures own = figures.apply(node);
              double without =
                  node == BookTree.ROOT
                      ? 0
                      : series.get(Sweep.seriesWithout(node, nodes)).valuesAtRisk()[level];
              return new Risk.Node(
                  own.valueAtRisk(),
                  own.expectedShortfall(),
                  series.get(node).expectedPnl(),
                  figures.apply(BookTree.ROOT).valueAtRisk() - without,
                  sampled ? own.errors() : null,
                  null);
            })
        .toList();
  }
}
