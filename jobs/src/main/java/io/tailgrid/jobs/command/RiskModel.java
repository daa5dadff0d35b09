package io.tailgrid.jobs.command;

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
import io.tailgrid.jobs.config.CovarianceSettings;
import io.tailgrid.jobs.config.HistoricalSettings;
import io.tailgrid.jobs.config.ModelSettings;
import io.tailgrid.jobs.config.MonteCarloSettings;
import io.tailgrid.jobs.input.RiskInputs;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The scenarios and the distribution that the settings make of the inputs. */
public final class RiskModel {
  private final RiskInputs inputs;
  private final ModelSettings settings;
  private final Fitter fitter;
  private final Consumer<Finding> findings;

  /** By the number of days that they are fitted to. */
  private final Map<Integer, List<VolatilityModel>> garchModels = new HashMap<>();

  private @Nullable ShockDistribution distribution;
  private BenchmarkSplit.@Nullable Benchmark benchmark;

  /** Fits a model to each series, in their order. */
  @FunctionalInterface
  public interface Fitter {
    List<FactorFit> fit(Procedure procedure, List<DailyShocks> series);
  }

  public RiskModel(
      RiskInputs inputs, ModelSettings settings, Fitter fitter, Consumer<Finding> findings) {
    this.inputs = inputs;
    this.settings = settings;
    this.fitter = fitter;
    this.findings = findings;
  }

  ScenarioSource historical() {
    MarketHistory history = inputs.history();
    HistoricalSettings.Weighting weighting = settings.historical().weighting();
    HistoricalScenarios scenarios =
        HistoricalScenarios.of(
                history.lastDates(settings.window()),
                weighting == HistoricalSettings.Weighting.VOLATILITY
                    ? filteredShocks()
                    : history.shocks(settings.window(), settings.shockDays()))
            .times(stretches());
    return weighting == HistoricalSettings.Weighting.AGE
        ? scenarios.weightedByAge(settings.historical().decay())
        : scenarios;
  }

  private double[][] filteredShocks() {
    MarketHistory history = inputs.history();
    int days = settings.window() + settings.shockDays() - 1;
    double[][] daily = history.shocks(days, 1);
    List<VolatilityModel> models =
        settings.historical().filter() == HistoricalSettings.Filter.GARCH
            ? garchModels(days)
            : Arrays.stream(daily)
                .map(row -> VolatilityModel.ewma(row, settings.covariance().decay()))
                .toList();
    double[][] shocks = new double[daily.length][];
    for (int f = 0; f < shocks.length; f++) {
      FilteredShocks filtered =
          new FilteredShocks(
              history.tracks().get(f).factor(), daily[f], models.get(f), settings.shockDays());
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
              fitter.fit(settings.garch(), DailyShocks.of(inputs.observed(), count));
          fits.forEach(fit -> fit.findings().forEach(findings));
          return fits.stream().map(FactorFit::model).toList();
        });
  }

  /** By factor: what takes its shock from the run's horizon to its own. */
  double[] stretches() {
    return inputs.history().factors().stream()
        .mapToDouble(factor -> factor.stretchFrom(settings.horizonDays()))
        .toArray();
  }

  /** The scenarios for any count. */
  IntFunction<ScenarioSource> monteCarlo(Revaluation revaluation) {
    MonteCarloSettings drawing = settings.monteCarlo();
    return drawing
        .sampling()
        .of(
            drawing.degreesOfFreedom().map(distribution()::withFatTails).orElse(distribution()),
            revaluation,
            settings.confidences(),
            drawing.seed());
  }

  /** Normal, over the days that one shock spans. */
  public ShockDistribution distribution() {
    if (distribution == null) {
      double[][] observed = checked(covariance());
      benchmark = settings.benchmark().map(name -> benchmarkIn(observed, name)).orElse(null);
      int used = inputs.history().tracks().size();
      double[][] covariance =
          observed.length == used
              ? observed
              : Arrays.stream(observed, 0, used)
                  .map(row -> Arrays.copyOf(row, used))
                  .toArray(double[][]::new);
      distribution =
          ShockDistribution.over(settings.shockDays(), means(), covariance).times(stretches());
    }
    return distribution;
  }

  Optional<BenchmarkSplit.Benchmark> benchmark() {
    if (settings.benchmark().isPresent()) {
      distribution();
    }
    return Optional.ofNullable(benchmark);
  }

  private BenchmarkSplit.Benchmark benchmarkIn(double[][] covariance, String name) {
    int place = inputs.observed().factors().stream().map(Factor::name).toList().indexOf(name);
    return new BenchmarkSplit.Benchmark(
        name,
        covariance[place][place],
        covariance[place],
        IntStream.range(0, covariance.length).mapToDouble(f -> covariance[f][f]).toArray());
  }

  private double[] means() {
    List<Factor> factors = inputs.history().factors();
    double[] estimated =
        settings.mean() == ModelSettings.Mean.SAMPLE
            ? Moments.means(dailyShocks())
            : new double[factors.size()];
    return IntStream.range(0, factors.size())
        .mapToDouble(f -> Objects.requireNonNullElse(factors.get(f).mean(), estimated[f]))
        .toArray();
  }

  /** Of the observed factors' one-day shocks. */
  private double[][] covariance() {
    return switch (settings.covariance().model()) {
      case SAMPLE -> shrunk(CovarianceEstimate.sample(dailyShocks()));
      case EWMA -> shrunk(CovarianceEstimate.ewma(dailyShocks(), settings.covariance().decay()));
      case GARCH ->
          shrunk(CovarianceEstimate.forecast(garchModels(settings.window()), settings.shockDays()));
      case FILE -> inputs.covariance().orElseThrow();
    };
  }

  /** A benchmark has no say in how far, so that naming one changes no other figure. */
  private double[][] shrunk(CovarianceEstimate estimate) {
    if (settings.covariance().shrinkage() == CovarianceSettings.Shrinkage.NONE) {
      return estimate.covariance();
    }
    double intensity = estimate.ledoitWolfIntensity(inputs.history().tracks().size());
    findings.accept(
        Finding.info(
            "shrinkage",
            "covariance.shrinkage",
            null,
            "Correlations are shrunk towards 0 by the part " + Words.number(intensity) + "."));
    return estimate.shrunkBy(intensity);
  }

  /** A variance that has overflowed would otherwise drop out of the factorisation unseen. */
  private double[][] checked(double[][] covariance) {
    for (int f = 0; f < covariance.length; f++) {
      if (!Double.isFinite(covariance[f][f] * settings.shockDays())) {
        throw new BadInputException(
            "The variance of "
                + inputs.observed().factors().get(f).name()
                + " is too large to be a number. Check its history and its scale.");
      }
    }
    return covariance;
  }

  private double[][] dailyShocks() {
    return inputs.observed().shocks(settings.window(), 1);
  }
}
