package io.tailgrid.engine.measure;

import io.tailgrid.engine.check.Finding;
import io.tailgrid.engine.check.Words;
import io.tailgrid.engine.math.Directions;
import io.tailgrid.engine.portfolio.BookTree;
import io.tailgrid.engine.scenario.ShockDistribution;
import io.tailgrid.engine.valuation.Curvatures;
import io.tailgrid.engine.valuation.Sensitivities;
import io.tailgrid.engine.valuation.ValuationPlan;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** P&amp;L is quadratic in shocks that are normal, and its quantiles are Cornish and Fisher's. */
public final class DeltaGammaRisk {
  private static final int MOST_NAMED = 3;

  private final BookTree books;
  private final double scale;

  /** By node: its own, and those of the total without it. */
  private final List<Cumulants> own = new ArrayList<>();

  private final List<Cumulants> without = new ArrayList<>();

  /** By cumulant of the total: its derivative by the size of each trade. */
  private final double[][] tradeSlopes = new double[Cumulants.COUNT][];

  /** P&amp;L is multiplied by the scale: the root of the horizon, if the shocks are one day's. */
  public DeltaGammaRisk(ValuationPlan plan, ShockDistribution shocks, double scale) {
    this.books = plan.portfolio().books();
    this.scale = scale;
    Sensitivities sensitivities = plan.sensitivities();
    Curvatures curvatures = plan.curvatures();
    List<Curvatures.Pair> pairs = curvatures.pairs();
    double[][] covariance = shocks.factor().covariance();
    double[] totalDeltas = sensitivities.byNode()[BookTree.ROOT];
    double[] totalGammas = curvatures.of(BookTree.ROOT);
    QuadraticPnl total =
        new QuadraticPnl(totalDeltas, pairs, totalGammas, shocks.means(), covariance);
    double[][] byDelta = total.byDelta();
    double[][] byGamma = total.byGamma(pairs);
    for (int order = 0; order < Cumulants.COUNT; order++) {
      tradeSlopes[order] = sensitivities.tradePnl().apply(byDelta[order]);
      Directions.addScaled(1, curvatures.tradeSums().apply(byGamma[order]), tradeSlopes[order]);
    }
    for (int node = 0; node < books.size(); node++) {
      double[] deltas = sensitivities.byNode()[node];
      double[] gammas = curvatures.of(node);
      own.add(
          node == BookTree.ROOT
              ? total.cumulants()
              : QuadraticPnl.cumulantsOf(deltas, pairs, gammas, shocks.means(), covariance));
      without.add(
          QuadraticPnl.cumulantsOf(
              less(totalDeltas, deltas),
              pairs,
              less(totalGammas, gammas),
              shocks.means(),
              covariance));
    }
  }

  private static double[] less(double[] whole, double[] part) {
    double[] rest = whole.clone();
    Directions.addScaled(-1, part, rest);
    return rest;
  }

  public Risk at(Confidence confidence) {
    Cumulants.Measure quantile = Cumulants.Measure.valueAtRisk(confidence.tail().doubleValue());
    Cumulants.Measure shortfall =
        Cumulants.Measure.expectedShortfall(confidence.tail().doubleValue());
    double total = own.get(BookTree.ROOT).loss(quantile);
    List<Risk.Node> nodes =
        IntStream.range(0, books.size())
            .mapToObj(
                node ->
                    new Risk.Node(
                        scale * own.get(node).loss(quantile),
                        scale * own.get(node).loss(shortfall),
                        scale * own.get(node).mean(),
                        scale * (total - without.get(node).loss(quantile)),
                        null,
                        null))
            .toList();
    return new Risk(confidence, nodes, contributions(quantile), contributions(shortfall));
  }

  private double[] contributions(Cumulants.Measure measure) {
    return Directions.combined(
        Arrays.stream(own.get(BookTree.ROOT).slopes(measure)).map(slope -> scale * slope).toArray(),
        tradeSlopes);
  }

  /**
   * A warning, if some books are too far from normal for the expansion. The words follow their
   * names.
   */
  public Optional<Finding> doubt(String circumstance) {
    List<String> names =
        IntStream.range(0, books.size())
            .filter(node -> !own.get(node).expansionHolds())
            .mapToObj(books::name)
            .toList();
    return names.stream()
        .findFirst()
        .map(
            first ->
                Finding.warning(
                    "too_skewed",
                    first,
                    null,
                    "The delta-gamma figures of "
                        + names.stream().limit(MOST_NAMED).collect(Collectors.joining(", "))
                        + (names.size() > MOST_NAMED
                            ? " and " + Words.count(names.size() - MOST_NAMED, "other book")
                            : "")
                        + circumstance
                        + " may be far off: the P&L is too skewed for the Cornish-Fisher expansion. Use monte-carlo for them."));
  }
}
