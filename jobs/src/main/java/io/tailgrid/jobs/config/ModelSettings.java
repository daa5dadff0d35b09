package io.tailgrid.jobs.config;

import io.tailgrid.engine.check.Finding;
import io.tailgrid.engine.check.Words;
import io.tailgrid.engine.measure.Confidence;
import io.tailgrid.engine.measure.ErrorTarget;
import io.tailgrid.engine.measure.QuantileRule;
import io.tailgrid.engine.measure.Sampling;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/**
 * How risk is measured.
 *
 * @param horizonDays in calendar dates, that is, trading days
 * @param window the number of historical shocks
 */
public record ModelSettings(
    List<Method> methods,
    List<Confidence> confidences,
    int horizonDays,
    HorizonScaling horizonScaling,
    int window,
    QuantileRule quantile,
    Mean mean,
    Covariance covariance,
    MonteCarlo monteCarlo) {
  private static final BigDecimal USUAL_DECAY = new BigDecimal("0.94");
  private static final int MOST_SCENARIOS = 2_000_000_000;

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

  /** Where the covariance comes from. */
  public enum CovarianceModel {
    SAMPLE,
    EWMA,
    FILE
  }

  /** The covariance of one-day shocks; the file counts only when the model is that. */
  public record Covariance(
      CovarianceModel model, double decay, Optional<TableSource> file, boolean repair) {}

  /**
   * How scenarios are drawn.
   *
   * @param scenarios how many; with a target, the most
   */
  public record MonteCarlo(
      int scenarios, long seed, Sampling sampling, Optional<ErrorTarget> target) {}

  static ModelSettings read(Settings settings) {
    settings.unsupported("historical.weighting", "equal");
    settings.unsupported("monte-carlo.distribution", "normal");

    settings.unsupported("supplied.scenarios");
    settings.unsupported("by-risk-class", "false");
    // These only qualify the ones above.
    settings.ignore(
        List.of("historical.decay", "monte-carlo.degrees-of-freedom", "supplied.method"));
    ModelSettings model =
        new ModelSettings(
            settings.list("methods", ValueType.choice(Method.class), List.of(Method.values())),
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
            settings.get("window", ValueType.whole(2, 1_000_000), 500),
            settings.get("quantile", ValueType.choice(QuantileRule.class), QuantileRule.EMPIRICAL),
            settings.get("mean", ValueType.choice(Mean.class), Mean.ZERO),
            readCovariance(settings),
            readMonteCarlo(settings));
    if (model.methods.contains(Method.MONTE_CARLO)
        && model.monteCarlo.sampling() == Sampling.IMPORTANCE
        && model.quantile != QuantileRule.EMPIRICAL) {
      settings.reject(
          "quantile",
          "is "
              + Words.label(model.quantile)
              + ", which needs scenarios of equal weight, and importance sampling weights them. Set it to empirical, or monte-carlo.sampling to sobol.");
    }
    model.checkCount(settings, Method.HISTORICAL, "window", model.window);
    model.checkCount(
        settings, Method.MONTE_CARLO, "monte-carlo.scenarios", model.monteCarlo.scenarios());
    return model;
  }

  private static MonteCarlo readMonteCarlo(Settings settings) {
    int scenarios =
        settings.get("monte-carlo.scenarios", ValueType.whole(1, MOST_SCENARIOS), 100_000);
    return new MonteCarlo(
        scenarios,
        settings.get("monte-carlo.seed", ValueType.SEED, 1L),
        settings.get(
            "monte-carlo.sampling", ValueType.choice(Sampling.class), Sampling.PSEUDO_RANDOM),
        settings
            .optional("monte-carlo.target-error", ValueType.FRACTION)
            .map(error -> new ErrorTarget(error.doubleValue(), scenarios)));
  }

  private static Covariance readCovariance(Settings settings) {
    Optional<TableSource> file = Sources.table(settings, "covariance.file");
    CovarianceModel model =
        settings.get(
            "covariance.model",
            ValueType.choice(CovarianceModel.class),
            file.isPresent() ? CovarianceModel.FILE : CovarianceModel.SAMPLE);
    if (model == CovarianceModel.FILE) {
      settings.require(
          "covariance.file", "the path of a table with factor_a, factor_b and covariance");
    }
    return new Covariance(
        model,
        settings.get("covariance.decay", ValueType.DECAY, USUAL_DECAY).doubleValue(),
        file,
        settings.get("covariance.repair", ValueType.FLAG, false));
  }

  private void checkCount(Settings settings, Method method, String key, int count) {
    if (!methods.contains(method) || !settings.isSound(key)) {
      return;
    }
    for (Confidence confidence : confidences) {
      if (confidence.fewestScenarios().compareTo(BigDecimal.valueOf(count)) > 0) {
        settings.reject(
            key,
            "is "
                + count
                + ", but a confidence of "
                + confidence
                + " needs at least "
                + confidence.fewestScenarios().toPlainString()
                + " scenarios. Raise it, or lower confidence.");
      } else if (confidence.tail().multiply(BigDecimal.valueOf(count)).compareTo(LONGEST_TAIL)
          > 0) {
        settings.reject(
            key,
            "is "
                + count
                + ", which at a confidence of "
                + confidence
                + " makes a tail of more than "
                + LONGEST_TAIL
                + " scenarios. Lower it, or raise confidence.");
      }
    }
  }

  /** What is allowed here, but seldom meant. */
  public List<Finding> findings() {
    List<Finding> findings = new ArrayList<>();
    confidences.stream()
        .filter(confidence -> confidence.level().compareTo(confidence.tail()) < 0)
        .forEach(
            confidence ->
                findings.add(
                    Finding.warning(
                        "low_confidence",
                        "confidence",
                        null,
                        "A confidence of "
                            + confidence
                            + " measures gains. For the worst "
                            + confidence
                            + " of outcomes, set it to "
                            + confidence.tail().toPlainString()
                            + ".")));
    if (covariance.file().isPresent() && covariance.model() != CovarianceModel.FILE) {
      findings.add(
          Finding.warning(
              "unused_setting",
              "covariance.file",
              null,
              "covariance.file is not used, since covariance.model is "
                  + Words.label(covariance.model())
                  + ". Set that to file to use it."));
    }
    if (covariance.decay() != USUAL_DECAY.doubleValue()
        && covariance.model() != CovarianceModel.EWMA) {
      findings.add(
          Finding.warning(
              "unused_setting",
              "covariance.decay",
              null,
              "covariance.decay is not used, since covariance.model is "
                  + Words.label(covariance.model())
                  + ". Set that to ewma to use it."));
    }
    return findings;
  }

  /** With a target for the error, later rounds may draw more. */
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

  /** Empty unless the model and some method use it. */
  public Optional<TableSource> neededCovarianceFile() {
    return covariance
        .file()
        .filter(path -> needsDistribution() && covariance.model() == CovarianceModel.FILE);
  }

  public boolean needsDistribution() {
    return methods.contains(Method.PARAMETRIC) || methods.contains(Method.MONTE_CARLO);
  }

  /** For each kind of historical shock that the methods need, the calendar dates that it spans. */
  public List<Integer> shockSpans() {
    List<Integer> spans = new ArrayList<>();
    if (needsDistribution()
        && (covariance.model() != CovarianceModel.FILE || mean == Mean.SAMPLE)) {
      spans.add(1);
    }
    if (methods.contains(Method.HISTORICAL) && !spans.contains(shockDays())) {
      spans.add(shockDays());
    }
    return spans;
  }

  /** How many calendar dates the methods need, the as-of date included. */
  public int dateCount() {
    return shockSpans().isEmpty() ? 1 : window + Collections.max(shockSpans());
  }
}
