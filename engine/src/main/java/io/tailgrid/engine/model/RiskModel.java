package io.tailgrid.engine.model;

import io.tailgrid.engine.check.BadInputException;
import io.tailgrid.engine.check.Finding;
import io.tailgrid.engine.check.Words;
import io.tailgrid.engine.market.Factor;
import io.tailgrid.engine.market.MarketHistory;
import io.tailgrid.engine.measure.BenchmarkSplit;
import io.tailgrid.engine.scenario.CovarianceEstimate;
import io.tailgrid.engine.scenario.FilteredShocks;
import io.tailgrid.engine.scenario.HistoricalScenarios;
import io.tailgrid.engine.scenario.Moments;
import io.tailgrid.engine.scenario.ScenarioSource;
import io.tailgrid.engine.scenario.ShockDistribution;
import io.tailgrid.engine.timeseries.DailyShocks;
import io.tailgrid.engine.timeseries.FactorFit;
import io.tailgrid.engine.timeseries.Procedure;
import io.tailgrid.engine.timeseries.VolatilityModel;
import io.tailgrid.engine.valuation.Revaluation;
import io.tailgrid.engine.valuation.ValuationPlan;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The scenarios and the distribution that a choice of models makes of the evidence. */
public final class RiskModel {
  /** For a caller that is itself one of many tasks. */
  public static final Fitter IN_THIS_THREAD =
      (procedure, series) -> series.stream().map(one -> procedure.fit(one, false)).toList();

  private final Evidence evidence;
  private final RiskSpec spec;
  private final Fitter fitter;
  private final Consumer<Finding> findings;

  /** By the number of days that they are fitted to. */
  private final Map<Integer, List<VolatilityModel>> garchModels = new HashMap<>();

  private @Nullable ShockDistribution distribution;
  private double @Nullable [][] covariance;

  /** Fits a model to each series, in their order. */
  @FunctionalInterface
  public interface Fitter {
    List<FactorFit> fit(Procedure procedure, List<DailyShocks> series);
  }

  public RiskModel(Evidence evidence, RiskSpec spec, Fitter fitter, Consumer<Finding> findings) {
    this.evidence = evidence;
    this.spec = spec;
    this.fitter = fitter;
    this.findings = findings;
  }

  public ScenarioSource historical() {
    MarketHistory history = evidence.history();
    HistoricalModel.Weighting weighting = spec.historical().weighting();
    HistoricalScenarios scenarios =
        HistoricalScenarios.of(
                history.lastDates(spec.window()),
                weighting == HistoricalModel.Weighting.VOLATILITY
                    ? filteredShocks()
                    : history.shocks(spec.window(), spec.horizon().shockDays()))
            .times(stretches());
    return weighting == HistoricalModel.Weighting.AGE
        ? scenarios.weightedByAge(spec.historical().decay())
        : scenarios;
  }

  private double[][] filteredShocks() {
    MarketHistory history = evidence.history();
    int days = spec.window() + spec.horizon().shockDays() - 1;
    double[][] daily = history.shocks(days, 1);
    List<VolatilityModel> models =
        spec.historical().filter() == HistoricalModel.Filter.GARCH
            ? garchModels(days)
            : Arrays.stream(daily)
                .map(row -> VolatilityModel.ewma(row, spec.covariance().decay()))
                .toList();
    double[][] shocks = new double[daily.length][];
    for (int f = 0; f < shocks.length; f++) {
      FilteredShocks filtered =
          new FilteredShocks(
              history.tracks().get(f).factor(),
              daily[f],
              models.get(f),
              spec.horizon().shockDays());
      filtered.doubt(history.lastDates(days)).ifPresent(findings);
      shocks[f] = filtered.shocks();
    }
    return shocks;
  }

  /** Of the observed factors. */
  private List<VolatilityModel> garchModels(int days) {
    return garchModels.computeIfAbsent(
        days,
        count -> {
          List<FactorFit> fits =
              fitter.fit(spec.garch(), DailyShocks.of(evidence.observed(), count));
          fits.forEach(fit -> fit.findings().forEach(findings));
          return fits.stream().map(FactorFit::model).toList();
        });
  }

  /** By factor: what takes its shock from the run's horizon to its own. */
  private double[] stretches() {
    return evidence.history().factors().stream().mapToDouble(spec.horizon()::stretchOf).toArray();
  }

  /** The scenarios for any count. */
  public IntFunction<ScenarioSource> monteCarlo(Revaluation revaluation) {
    MonteCarloModel drawing = spec.monteCarlo();
    Double degrees = drawing.degreesOfFreedom();
    return drawing
        .sampling()
        .of(
            degrees == null ? distribution() : distribution().withFatTails(degrees),
            revaluation,
            spec.confidences(),
            drawing.seed());
  }

  /** Of the used factors: normal, over the days that one shock spans. */
  public ShockDistribution distribution() {
    if (distribution == null) {
      double[][] observed = covariance();
      int used = evidence.usedCount();
      double[][] own =
          observed.length == used
              ? observed
              : Arrays.stream(observed, 0, used)
                  .map(row -> Arrays.copyOf(row, used))
                  .toArray(double[][]::new);
      distribution =
          ShockDistribution.over(spec.horizon().shockDays(), means(), own).times(stretches());
    }
    return distribution;
  }

  /** Of the observed factors' one-day shocks. */
  public double[][] covariance() {
    if (covariance == null) {
      covariance =
          checked(
              spec.covariance().kind() == CovarianceModel.Kind.FILE
                  ? Objects.requireNonNull(evidence.covariance())
                  : shrunk(estimate()));
    }
    return covariance;
  }

  /**
   * The benchmark must be among the observed factors. Shrinkage would take every beta towards 0,
   * and is left out.
   */
  public BenchmarkSplit splitBy(String benchmark, ValuationPlan plan) {
    return BenchmarkSplit.of(
        benchmark,
        evidence.observed().factors().stream().map(Factor::name).toList().indexOf(benchmark),
        spec.covariance().shrinkage() == CovarianceModel.Shrinkage.NONE
            ? covariance()
            : estimate().covariance(),
        plan.sensitivities().byNode(),
        Arrays.stream(stretches())
            .map(stretch -> stretch * Math.sqrt(spec.horizon().days()))
            .toArray());
  }

  /** Of the used factors' one-day shocks. */
  public double[] means() {
    List<Factor> factors = evidence.history().factors();
    double[] estimated =
        spec.mean() == RiskSpec.Mean.SAMPLE
            ? Moments.means(dailyShocks())
            : new double[factors.size()];
    return IntStream.range(0, factors.size())
        .mapToDouble(f -> Objects.requireNonNullElse(factors.get(f).mean(), estimated[f]))
        .toArray();
  }

  private CovarianceEstimate estimate() {
    return switch (spec.covariance().kind()) {
      case SAMPLE -> CovarianceEstimate.sample(dailyShocks());
      case EWMA -> CovarianceEstimate.ewma(dailyShocks(), spec.covariance().decay());
      case GARCH ->
          CovarianceEstimate.forecast(garchModels(spec.window()), spec.horizon().shockDays());
      case FILE -> throw new IllegalStateException("A supplied covariance is no estimate");
    };
  }

  /**
   * A factor that is only observed has no say in how far, so that naming one changes no other
   * figure.
   */
  private double[][] shrunk(CovarianceEstimate estimate) {
    if (spec.covariance().shrinkage() == CovarianceModel.Shrinkage.NONE) {
      return estimate.covariance();
    }
    double intensity = estimate.ledoitWolfIntensity(evidence.usedCount());
    findings.accept(
        Finding.info(
            "shrinkage",
            "covariance.shrinkage",
            null,
            "Correlations are shrunk towards 0 by the part " + Words.number(intensity) + "."));
    return estimate.shrunkBy(intensity);
  }

  /** A variance that has overflowed would otherwise drop out of the factorisation unseen. */
  private double[][] checked(double[][] matrix) {
    for (int f = 0; f < matrix.length; f++) {
      if (!Double.isFinite(matrix[f][f] * spec.horizon().shockDays())) {
        throw new BadInputException(
            "The variance of "
                + evidence.observed().factors().get(f).name()
                + " is too large to be a number. Check its history and its scale.");
      }
    }
    return matrix;
  }

  private double[][] dailyShocks() {
    return evidence.observed().shocks(spec.window(), 1);
  }
}
