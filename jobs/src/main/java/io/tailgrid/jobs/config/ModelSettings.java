package io.tailgrid.jobs.config;

import io.tailgrid.engine.check.Names;
import io.tailgrid.engine.check.Words;
import io.tailgrid.engine.measure.Confidence;
import io.tailgrid.engine.measure.QuantileRule;
import io.tailgrid.engine.measure.Sampling;
import io.tailgrid.engine.timeseries.Procedure;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * How risk is measured.
 *
 * @param horizonDays in calendar dates, that is, trading days
 * @param window the number of historical shocks
 * @param garch how each factor's model is found, wherever GARCH is asked for
 * @param benchmark the factor that betas are to
 */
public record ModelSettings(
    List<Method> methods,
    List<Confidence> confidences,
    int horizonDays,
    HorizonScaling horizonScaling,
    int window,
    QuantileRule quantile,
    Mean mean,
    CovarianceSettings covariance,
    HistoricalSettings historical,
    MonteCarloSettings monteCarlo,
    Optional<SuppliedSettings> supplied,
    Procedure garch,
    boolean byRiskClass,
    Optional<String> benchmark) {

  /** A tail is held in one array, of which contributions need half as much again. */
  private static final BigDecimal LONGEST_TAIL = BigDecimal.valueOf(1_000_000_000);

  /** Shocks over the whole horizon, or one day's with P&amp;L times the root of the horizon. */
  public enum HorizonScaling {
    FULL,
    SQRT_TIME
  }

  /** The expected shock of a factor that has no mean of its own. */
  public enum Mean {
    ZERO,
    SAMPLE
  }

  static ModelSettings read(Settings settings) {
    List<Method> methods =
        settings.list(
            "methods",
            ValueType.choice(Method.class),
            List.of(Method.PARAMETRIC, Method.HISTORICAL, Method.MONTE_CARLO));
    CovarianceSettings covariance = CovarianceSettings.read(settings);
    ModelSettings model =
        new ModelSettings(
            methods,
            settings
                .list(
                    "confidence",
                    ValueType.FRACTION,
                    List.of(new BigDecimal("0.975"), new BigDecimal("0.99")))
                .stream()
                .map(Confidence::new)
                .toList(),
            settings.get("horizon-days", ValueType.whole(1, 100_000), 1),
            settings.get(
                "horizon-scaling", ValueType.choice(HorizonScaling.class), HorizonScaling.FULL),
            readWindow(settings),
            settings.get("quantile", ValueType.choice(QuantileRule.class), QuantileRule.EMPIRICAL),
            settings.get("mean", ValueType.choice(Mean.class), Mean.ZERO),
            covariance,
            HistoricalSettings.read(settings, covariance),
            MonteCarloSettings.read(settings),
            SuppliedSettings.read(settings, methods),
            VolatilitySettings.readProcedure(settings, covariance.decay(), false),
            settings.get("by-risk-class", ValueType.FLAG, false),
            settings.optional("benchmark", ValueType.TEXT).map(Names::fold));
    model.check(settings);
    return model;
  }

  static int readWindow(Settings settings) {
    return settings.get("window", ValueType.whole(2, 1_000_000), 500);
  }

  private void check(Settings settings) {
    if (methods.contains(Method.MONTE_CARLO)) {
      checkCount(settings, "monte-carlo.scenarios", monteCarlo.scenarios());
      if (monteCarlo.sampling() == Sampling.IMPORTANCE) {
        faultOfWeights("importance sampling weights them", "monte-carlo.sampling to sobol")
            .ifPresent(fault -> settings.reject("quantile", fault));
      }
    }
    if (methods.contains(Method.HISTORICAL)) {
      checkCount(settings, "window", window);
      if (historical.hasUnequalWeights()) {
        faultOfWeights("these are weighted by age", "historical.weighting to equal")
            .ifPresent(fault -> settings.reject("quantile", fault));
      }
    }
    if (covariance.hasOwnDecay()
        && covariance.model() != CovarianceSettings.Model.EWMA
        && !filtersHistory()
        && !fitsGarch()) {
      settings.warnUnused("covariance.decay", "covariance.model", covariance.model(), "ewma");
    }
    for (Confidence confidence : confidences) {
      if (confidence.level().compareTo(confidence.tail()) < 0) {
        settings.warn(
            "low_confidence",
            "confidence",
            "A confidence of "
                + confidence
                + " measures gains. For the worst "
                + confidence
                + " of outcomes, set it to "
                + confidence.tail().toPlainString()
                + ".");
      }
    }
  }

  /**
   * What is wrong with {@code quantile} for scenarios of unequal weight, in a sentence that goes on
   * from that key.
   */
  public Optional<String> faultOfWeights(String reason, String otherCure) {
    return Optional.of(
            "is "
                + Words.label(quantile)
                + ", which needs scenarios of equal weight, and "
                + reason
                + ". Set it to empirical, or "
                + otherCure
                + ".")
        .filter(fault -> quantile != QuantileRule.EMPIRICAL);
  }

  private void checkCount(Settings settings, String key, int count) {
    if (settings.isSound(key)) {
      faultsOfCount(count).forEach(fault -> settings.reject(key, fault));
    }
  }

  /** What is wrong with a number of scenarios, in sentences that go on from its name. */
  public List<String> faultsOfCount(int count) {
    List<String> faults = new ArrayList<>();
    for (Confidence confidence : confidences) {
      if (confidence.fewestScenarios().compareTo(BigDecimal.valueOf(count)) > 0) {
        faults.add(
            "is "
                + count
                + ", but a confidence of "
                + confidence
                + " needs at least "
                + confidence.fewestScenarios().toPlainString()
                + " scenarios. Raise it, or lower confidence.");
      } else if (confidence.tail().multiply(BigDecimal.valueOf(count)).compareTo(LONGEST_TAIL)
          > 0) {
        faults.add(
            "is "
                + count
                + ", which at a confidence of "
                + confidence
                + " makes a tail of more than "
                + LONGEST_TAIL
                + " scenarios. Lower it, or raise confidence.");
      }
    }
    return faults;
  }

  /** Of Monte Carlo. With a target for the error, later rounds may draw more. */
  public int firstScenarioCount() {
    return monteCarlo
        .target()
        .map(target -> target.firstCount(confidences))
        .orElse(monteCarlo.scenarios());
  }

  /** The number of calendar dates that one shock spans. */
  public int shockDays() {
    return horizonScaling == HorizonScaling.FULL ? horizonDays : 1;
  }

  /** What takes the P&amp;L of one shock to the horizon. */
  public double pnlScale() {
    return horizonScaling == HorizonScaling.FULL ? 1 : Math.sqrt(horizonDays);
  }

  public Confidence highestConfidence() {
    return Collections.max(confidences, Comparator.comparing(Confidence::level));
  }

  public boolean needsCovariance() {
    return benchmark.isPresent() || methods.stream().anyMatch(Method::needsCovariance);
  }

  public boolean needsSpark() {
    return fitsGarch() || methods.stream().anyMatch(Method::isSimulated);
  }

  private boolean filtersHistory() {
    return methods.contains(Method.HISTORICAL)
        && historical.weighting() == HistoricalSettings.Weighting.VOLATILITY;
  }

  private boolean fitsGarch() {
    return (needsCovariance() && covariance.model() == CovarianceSettings.Model.GARCH)
        || (filtersHistory() && historical.filter() == HistoricalSettings.Filter.GARCH);
  }

  public InputNeeds needs() {
    boolean readsFile = needsCovariance() && covariance.model() == CovarianceSettings.Model.FILE;
    List<InputNeeds.Shocks> shocks = new ArrayList<>();
    if (needsCovariance() && (!readsFile || mean == Mean.SAMPLE)) {
      shocks.add(new InputNeeds.Shocks(window, 1));
    }
    if (methods.contains(Method.HISTORICAL)) {
      shocks.add(
          filtersHistory()
              ? new InputNeeds.Shocks(window + shockDays() - 1, 1)
              : new InputNeeds.Shocks(window, shockDays()));
    }
    return new InputNeeds(
        shocks.stream().distinct().toList(),
        needsCovariance(),
        covariance.file().filter(any -> readsFile),
        covariance.repair(),
        benchmark,
        byRiskClass);
  }
}
