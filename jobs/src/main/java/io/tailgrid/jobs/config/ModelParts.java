package io.tailgrid.jobs.config;

import io.tailgrid.engine.measure.Sampling;
import io.tailgrid.engine.model.CovarianceModel;
import io.tailgrid.engine.model.HistoricalModel;
import io.tailgrid.engine.model.MonteCarloModel;
import java.math.BigDecimal;
import java.util.Optional;

/** Reads the settings of each part of a risk model. */
final class ModelParts {
  static final String COVARIANCE_FILE = "covariance.file";
  static final BigDecimal USUAL_DECAY = new BigDecimal("0.94");

  private static final BigDecimal USUAL_AGEING = new BigDecimal("0.98");
  private static final BigDecimal USUAL_DEGREES = BigDecimal.valueOf(5);

  private enum Distribution {
    NORMAL,
    STUDENT_T
  }

  private ModelParts() {}

  static CovarianceModel covariance(Settings settings, boolean hasFile) {
    CovarianceModel.Kind kind =
        settings.get(
            "covariance.model",
            ValueType.choice(CovarianceModel.Kind.class),
            hasFile ? CovarianceModel.Kind.FILE : CovarianceModel.Kind.SAMPLE);
    CovarianceModel.Shrinkage shrinkage =
        settings.get(
            "covariance.shrinkage",
            ValueType.choice(CovarianceModel.Shrinkage.class),
            CovarianceModel.Shrinkage.NONE);
    if (kind == CovarianceModel.Kind.FILE) {
      settings.require(
          COVARIANCE_FILE, "the path of a table with factor_a, factor_b and covariance");
      if (shrinkage != CovarianceModel.Shrinkage.NONE) {
        settings.reject(
            "covariance.shrinkage",
            "needs the days behind a covariance, and a file has none. Set it to none.");
      }
    } else if (hasFile) {
      settings.warnUnused(COVARIANCE_FILE, "covariance.model", kind, "file");
    }
    return new CovarianceModel(kind, decay(settings), shrinkage);
  }

  static double decay(Settings settings) {
    return settings.get("covariance.decay", ValueType.DECAY, USUAL_DECAY).doubleValue();
  }

  static int window(Settings settings) {
    return settings.get("window", ValueType.WINDOW, 500);
  }

  static HistoricalModel historical(Settings settings, CovarianceModel covariance) {
    HistoricalModel.Weighting weighting =
        settings.get(
            "historical.weighting",
            ValueType.choice(HistoricalModel.Weighting.class),
            HistoricalModel.Weighting.EQUAL);
    BigDecimal decay = settings.get("historical.decay", ValueType.DECAY, USUAL_AGEING);
    if (weighting != HistoricalModel.Weighting.AGE && decay.compareTo(USUAL_AGEING) != 0) {
      settings.warnUnused("historical.decay", "historical.weighting", weighting, "age");
    }
    Optional<HistoricalModel.Filter> filter =
        settings.optional("historical.filter", ValueType.choice(HistoricalModel.Filter.class));
    if (weighting != HistoricalModel.Weighting.VOLATILITY && filter.isPresent()) {
      settings.warnUnused("historical.filter", "historical.weighting", weighting, "volatility");
    }
    return new HistoricalModel(
        weighting,
        decay.doubleValue(),
        filter.orElse(
            covariance.kind() == CovarianceModel.Kind.GARCH
                ? HistoricalModel.Filter.GARCH
                : HistoricalModel.Filter.EWMA));
  }

  static MonteCarloModel monteCarlo(Settings settings) {
    Distribution distribution =
        settings.get(
            "monte-carlo.distribution", ValueType.choice(Distribution.class), Distribution.NORMAL);
    BigDecimal degrees =
        settings.get("monte-carlo.degrees-of-freedom", ValueType.DEGREES, USUAL_DEGREES);
    if (distribution == Distribution.NORMAL && degrees.compareTo(USUAL_DEGREES) != 0) {
      settings.warnUnused(
          "monte-carlo.degrees-of-freedom", "monte-carlo.distribution", distribution, "student-t");
    }
    return new MonteCarloModel(
        settings.get(
            "monte-carlo.scenarios", ValueType.whole(1, ModelSettings.MOST_SCENARIOS), 100_000),
        settings.get("monte-carlo.seed", ValueType.SEED, 1L),
        settings.get(
            "monte-carlo.sampling", ValueType.choice(Sampling.class), Sampling.PSEUDO_RANDOM),
        settings
            .optional("monte-carlo.target-error", ValueType.FRACTION)
            .map(BigDecimal::doubleValue)
            .orElse(null),
        distribution == Distribution.STUDENT_T ? degrees.doubleValue() : null);
  }
}
