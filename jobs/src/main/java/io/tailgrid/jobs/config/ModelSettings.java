package io.tailgrid.jobs.config;

import io.tailgrid.engine.check.Words;
import io.tailgrid.engine.measure.Confidence;
import io.tailgrid.engine.measure.QuantileRule;
import io.tailgrid.engine.measure.Sampling;
import io.tailgrid.engine.model.CovarianceModel;
import io.tailgrid.engine.model.Horizon;
import io.tailgrid.engine.model.Method;
import io.tailgrid.engine.model.RiskSpec;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A risk model, and where a covariance that it does not estimate comes from.
 *
 * @param covarianceFile empty unless the model is that
 */
public record ModelSettings(
    RiskSpec spec, Optional<TableSource> covarianceFile, boolean repairsCovariance) {
  /** Of any method. */
  public static final int MOST_SCENARIOS = 2_000_000_000;

  /** A tail is held in one array, of which contributions need half as much again. */
  private static final BigDecimal LONGEST_TAIL = BigDecimal.valueOf(1_000_000_000);

  /** Each value is checked, but not whether the methods can be run with them all. */
  static ModelSettings read(Settings settings) {
    Optional<TableSource> file = Sources.table(settings, ModelParts.COVARIANCE_FILE);
    CovarianceModel covariance = ModelParts.covariance(settings, file.isPresent());
    RiskSpec spec =
        new RiskSpec(
            settings.list(
                "methods",
                ValueType.choice(Method.class),
                List.of(Method.PARAMETRIC, Method.HISTORICAL, Method.MONTE_CARLO)),
            settings
                .list(
                    "confidence",
                    ValueType.FRACTION,
                    List.of(new BigDecimal("0.975"), new BigDecimal("0.99")))
                .stream()
                .map(Confidence::new)
                .toList(),
            new Horizon(
                settings.get("horizon-days", ValueType.whole(1, 100_000), 1),
                settings.get(
                    "horizon-scaling",
                    ValueType.choice(Horizon.Scaling.class),
                    Horizon.Scaling.FULL),
                true),
            ModelParts.window(settings),
            settings.get("quantile", ValueType.choice(QuantileRule.class), QuantileRule.EMPIRICAL),
            settings.get("mean", ValueType.choice(RiskSpec.Mean.class), RiskSpec.Mean.ZERO),
            covariance,
            ModelParts.historical(settings, covariance),
            ModelParts.monteCarlo(settings),
            VolatilitySettings.readProcedure(settings, covariance.decay(), false));
    return new ModelSettings(
        spec,
        file.filter(any -> covariance.kind() == CovarianceModel.Kind.FILE),
        settings.get("covariance.repair", ValueType.FLAG, false));
  }

  /** Of a variant of the model. */
  public ModelSettings of(RiskSpec variant) {
    return new ModelSettings(variant, covarianceFile, repairsCovariance);
  }

  /** For a job that runs the methods over its own windows. */
  void checkMethods(Settings settings) {
    if (spec.methods().contains(Method.MONTE_CARLO)) {
      checkCount(settings, "monte-carlo.scenarios", spec.monteCarlo().scenarios());
      if (spec.monteCarlo().sampling() == Sampling.IMPORTANCE) {
        faultOfWeights("importance sampling weights them", "monte-carlo.sampling to sobol")
            .ifPresent(fault -> settings.reject("quantile", fault));
      }
    }
    if (spec.methods().contains(Method.HISTORICAL) && spec.historical().hasUnequalWeights()) {
      faultOfWeights("these are weighted by age", "historical.weighting to equal")
          .ifPresent(fault -> settings.reject("quantile", fault));
    }
    CovarianceModel covariance = spec.covariance();
    if (covariance.decay() != ModelParts.USUAL_DECAY.doubleValue()
        && covariance.kind() != CovarianceModel.Kind.EWMA
        && covariance.kind() != CovarianceModel.Kind.GARCH
        && !spec.filtersHistory()) {
      settings.warnUnused("covariance.decay", "covariance.model", covariance.kind(), "ewma");
    }
    for (Confidence confidence : spec.confidences()) {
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

  void checkMethodsAndWindow(Settings settings) {
    checkMethods(settings);
    if (spec.methods().contains(Method.HISTORICAL)) {
      checkCount(settings, "window", spec.window());
    }
  }

  /** For a job that measures risk as of many dates. */
  void refuseSupplied(Settings settings) {
    if (spec.methods().contains(Method.SUPPLIED)) {
      settings.reject(
          "methods",
          "has supplied, whose scenarios are not those of any past date. Leave it out for this job.");
    }
  }

  /**
   * What is wrong with {@code quantile} for scenarios of unequal weight, in a sentence that goes on
   * from that key.
   */
  public Optional<String> faultOfWeights(String reason, String otherCure) {
    return Optional.of(
            "is "
                + Words.label(spec.quantile())
                + ", which needs scenarios of equal weight, and "
                + reason
                + ". Set it to empirical, or "
                + otherCure
                + ".")
        .filter(fault -> spec.quantile() != QuantileRule.EMPIRICAL);
  }

  private void checkCount(Settings settings, String key, int count) {
    if (settings.isSound(key)) {
      faultsOfCount(count).forEach(fault -> settings.reject(key, fault));
    }
  }

  /** What is wrong with a number of scenarios, in sentences that go on from its name. */
  public List<String> faultsOfCount(int count) {
    List<String> faults = new ArrayList<>();
    for (Confidence confidence : spec.confidences()) {
      if (!confidence.isWithin(count)) {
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

  /** Those of the methods of this model, or of a variant of it. */
  InputNeeds needsOf(RiskSpec variant) {
    int matrices =
        variant.methods().contains(Method.DELTA_GAMMA) ? InputNeeds.DELTA_GAMMA_MATRICES : 0;
    InputNeeds needs = InputNeeds.of(variant.shocksOfMethods(), matrices);
    return variant.methodsNeedCovariance() ? needs.withCovariance(of(variant)) : needs;
  }
}
