package io.tailgrid.engine.model;

import io.tailgrid.engine.measure.Confidence;
import io.tailgrid.engine.measure.QuantileRule;
import io.tailgrid.engine.timeseries.Procedure;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * How risk is measured.
 *
 * @param window the number of historical shocks
 * @param garch how each factor's model is found, wherever GARCH is asked for
 */
public record RiskSpec(
    List<Method> methods,
    List<Confidence> confidences,
    Horizon horizon,
    int window,
    QuantileRule quantile,
    Mean mean,
    CovarianceModel covariance,
    HistoricalModel historical,
    MonteCarloModel monteCarlo,
    Procedure garch)
    implements Serializable {

  /** The expected shock of a factor that has no mean of its own. */
  public enum Mean {
    ZERO,
    SAMPLE
  }

  /** So many of the latest historical shocks, each over so many calendar dates. */
  public record Shocks(int count, int span) {
    /** How many dates of the calendar they all take, the as-of date included. */
    public static int dateCount(List<Shocks> kinds) {
      return kinds.stream().mapToInt(kind -> kind.count + kind.span).max().orElse(1);
    }
  }

  public RiskSpec with(Horizon otherHorizon, int otherWindow) {
    return new RiskSpec(
        methods,
        confidences,
        otherHorizon,
        otherWindow,
        quantile,
        mean,
        covariance,
        historical,
        monteCarlo,
        garch);
  }

  public RiskSpec only(Method method, Confidence... levels) {
    return new RiskSpec(
        List.of(method),
        List.of(levels),
        horizon,
        window,
        quantile,
        mean,
        covariance,
        historical,
        monteCarlo,
        garch);
  }

  /**
   * With every shock counting alike, as a period of stress needs: a model that reacts would see
   * only its end.
   */
  public RiskSpec evenlyWeighted() {
    return new RiskSpec(
        methods,
        confidences,
        horizon,
        window,
        quantile,
        mean,
        new CovarianceModel(
            CovarianceModel.Kind.SAMPLE, covariance.decay(), covariance.shrinkage()),
        new HistoricalModel(
            HistoricalModel.Weighting.EQUAL, historical.decay(), historical.filter()),
        monteCarlo,
        garch);
  }

  /** In which Monte Carlo draws just so many scenarios. */
  public RiskSpec drawing(int scenarios) {
    return new RiskSpec(
        methods,
        confidences,
        horizon,
        window,
        quantile,
        mean,
        covariance,
        historical,
        new MonteCarloModel(
            scenarios,
            monteCarlo.seed(),
            monteCarlo.sampling(),
            null,
            monteCarlo.degreesOfFreedom()),
        garch);
  }

  /** Of Monte Carlo. With a target for the error, later rounds may draw more. */
  public int firstScenarioCount() {
    return monteCarlo
        .target()
        .map(target -> target.firstCount(confidences))
        .orElse(monteCarlo.scenarios());
  }

  public Confidence highestConfidence() {
    return Collections.max(confidences, Comparator.comparing(Confidence::level));
  }

  public boolean methodsNeedCovariance() {
    return methods.stream().anyMatch(Method::needsCovariance);
  }

  public boolean filtersHistory() {
    return methods.contains(Method.HISTORICAL)
        && historical.weighting() == HistoricalModel.Weighting.VOLATILITY;
  }

  /** What the distribution of the shocks is estimated from. */
  public List<Shocks> shocksOfCovariance() {
    return covariance.kind() != CovarianceModel.Kind.FILE || mean == Mean.SAMPLE
        ? List.of(new Shocks(window, 1))
        : List.of();
  }

  /** What the methods need. */
  public List<Shocks> shocksOfMethods() {
    List<Shocks> shocks =
        new ArrayList<>(methodsNeedCovariance() ? shocksOfCovariance() : List.of());
    if (methods.contains(Method.HISTORICAL)) {
      shocks.add(
          filtersHistory()
              ? new Shocks(window + horizon.shockDays() - 1, 1)
              : new Shocks(window, horizon.shockDays()));
    }
    return shocks;
  }
}
