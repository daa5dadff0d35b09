package io.tailgrid.jobs.config;

import java.math.BigDecimal;
import java.util.Optional;

/**
 * Where the covariance of one-day shocks comes from.
 *
 * @param decay of every EWMA
 * @param file counts only when the model is that
 */
public record CovarianceSettings(
    Model model, double decay, Shrinkage shrinkage, Optional<TableSource> file, boolean repair) {
  private static final BigDecimal USUAL_DECAY = new BigDecimal("0.94");

  /** How it is estimated, or that it is not. */
  public enum Model {
    SAMPLE,
    EWMA,
    GARCH,
    FILE
  }

  /** What is done to estimated correlations. */
  public enum Shrinkage {
    NONE,
    LEDOIT_WOLF
  }

  static CovarianceSettings read(Settings settings) {
    Optional<TableSource> file = Sources.table(settings, "covariance.file");
    Model model =
        settings.get(
            "covariance.model",
            ValueType.choice(Model.class),
            file.isPresent() ? Model.FILE : Model.SAMPLE);
    Shrinkage shrinkage =
        settings.get("covariance.shrinkage", ValueType.choice(Shrinkage.class), Shrinkage.NONE);
    if (model == Model.FILE) {
      settings.require(
          "covariance.file", "the path of a table with factor_a, factor_b and covariance");
      if (shrinkage != Shrinkage.NONE) {
        settings.reject(
            "covariance.shrinkage",
            "needs the days behind a covariance, and a file has none. Set it to none.");
      }
    } else if (file.isPresent()) {
      settings.warnUnused("covariance.file", "covariance.model", model, "file");
    }
    return new CovarianceSettings(
        model,
        readDecay(settings),
        shrinkage,
        file,
        settings.get("covariance.repair", ValueType.FLAG, false));
  }

  static double readDecay(Settings settings) {
    return settings.get("covariance.decay", ValueType.DECAY, USUAL_DECAY).doubleValue();
  }

  boolean hasOwnDecay() {
    return decay != USUAL_DECAY.doubleValue();
  }
}
