package io.tailgrid.engine.measure;

import io.tailgrid.engine.check.Finding;
import io.tailgrid.engine.math.Directions;
import io.tailgrid.engine.portfolio.BookTree;
import io.tailgrid.engine.scenario.ShockDistribution;
import io.tailgrid.engine.valuation.Curvatures;
import io.tailgrid.engine.valuation.ValuationPlan;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** P&amp;L is quadratic in shocks that are normal, and its quantiles are Cornish and Fisher's. */
public final class DeltaGammaRisk {
  private static final int MOST_NAMED = 3;

  private final ValuationPlan plan;
  private final BookTree books;
  private final double scale;
  private final double[] means;
  private final double[][] covariance;
  private final List<Cumulants> own;

  /**
   * By node, those of the total without it. They cost the most, and stay empty until they are
   * needed.
   */
  private final List<Cumulants> without = new ArrayList<>();

  /** By cumulant of the total: its derivative by the size of each trade. */
  private final double[][] tradeSlopes = new double[Cumulants.COUNT][];

  /** P&amp;L is multiplied by the scale: the root of the horizon, if the shocks are one day's. */
  public DeltaGammaRisk(ValuationPlan plan, ShockDistribution shocks, double scale) {
    this.plan = plan;
    this.books = plan.portfolio().books();
    this.scale = scale;
    this.means = shocks.means();
    this.covariance = shocks.factor().covariance();
    this.own =
        IntStream.range(0, books.size())
            .mapToObj(node -> cumulantsOf(deltasOf(node), plan.curvatures().of(node)))
            .toList();
  }

  private double[] deltasOf(int node) {
    return plan.sensitivities().byNode()[node];
  }

  private Cumulants cumulantsOf(double[] deltas, double[] gammas) {
    return QuadraticPnl.cumulantsOf(deltas, plan.curvatures().pairs(), gammas, means, covariance);
  }

  private void shareOut() {
    Curvatures curvatures = plan.curvatures();
    double[] gammas = curvatures.of(BookTree.ROOT);
    QuadraticPnl total =
        new QuadraticPnl(deltasOf(BookTree.ROOT), curvatures.pairs(), gammas, means, covariance);
    double[][] byDelta = total.byDelta();
    double[][] byGamma = total.byGamma(curvatures.pairs());
    for (int order = 0; order < Cumulants.COUNT; order++) {
      tradeSlopes[order] = plan.sensitivities().tradePnl().apply(byDelta[order]);
      Directions.addScaled(1, curvatures.tradeSums().apply(byGamma[order]), tradeSlopes[order]);
    }
    for (int node = 0; node < books.size(); node++) {
      without.add(
          cumulantsOf(
              less(deltasOf(BookTree.ROOT), deltasOf(node)), less(gammas, curvatures.of(node))));
    }
  }

  private static double[] less(double[] whole, double[] part) {
    double[] rest = whole.clone();
    Directions.addScaled(-1, part, rest);
    return rest;
  }

  public Risk at(Confidence confidence) {
    if (without.isEmpty()) {
      shareOut();
    }
    Cumulants.Measure quantile = Cumulants.Measure.valueAtRisk(confidence.tail().doubleValue());
    return new Risk(
        confidence,
        nodes(
            confidence,
            node -> own.get(BookTree.ROOT).loss(quantile) - without.get(node).loss(quantile)),
        contributions(quantile),
        contributions(Cumulants.Measure.expectedShortfall(confidence.tail().doubleValue())));
  }

  /** By node, with NaN for the incremental VaR. */
  public List<Risk.Node> standAlone(Confidence confidence) {
    return nodes(confidence, node -> Double.NaN);
  }

  private List<Risk.Node> nodes(Confidence confidence, IntToDoubleFunction increment) {
    double tail = confidence.tail().doubleValue();
    return IntStream.range(0, books.size())
        .mapToObj(
            node ->
                new Risk.Node(
                    scale * own.get(node).loss(Cumulants.Measure.valueAtRisk(tail)),
                    scale * own.get(node).loss(Cumulants.Measure.expectedShortfall(tail)),
                    scale * own.get(node).mean(),
                    scale * increment.applyAsDouble(node),
                    null,
                    null))
        .toList();
  }

  private double[] contributions(Cumulants.Measure measure) {
    return Directions.combined(
        Arrays.stream(own.get(BookTree.ROOT).slopes(measure)).map(slope -> scale * slope).toArray(),
        tradeSlopes);
  }

  /**
   * A warning, if some of the figures so far are too far from normal for the expansion. The words
   * follow their names.
   */
  public Optional<Finding> doubt(String circumstance) {
    List<String> names =
        Stream.concat(
                IntStream.range(0, own.size())
                    .filter(node -> !own.get(node).expansionHolds())
                    .mapToObj(books::name),
                IntStream.range(0, without.size())
                    .filter(node -> !without.get(node).expansionHolds())
                    .mapToObj(node -> "the total without " + books.name(node)))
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
                            ? " and " + (names.size() - MOST_NAMED) + " more"
                            : "")
                        + circumstance
                        + " may be far off: the P&L is too skewed for the Cornish-Fisher expansion. Use monte-carlo for them."));
  }
}
