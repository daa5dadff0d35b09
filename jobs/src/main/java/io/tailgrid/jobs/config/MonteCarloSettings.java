package io.tailgrid.jobs.config;

import io.tailgrid.engine.measure.ErrorTarget;
import io.tailgrid.engine.measure.Sampling;
import java.math.BigDecimal;
import java.util.Optional;

/**
 * How scenarios are drawn.
 *
 * @param scenarios how many; with a target, the most
 * @param degreesOfFreedom empty if the shocks are normal
 */
public record MonteCarloSettings(
    int scenarios,
    long seed,
    Sampling sampling,
    Optional<ErrorTarget> target,
    Optional<Double> degreesOfFreedom) {
  /** Of any method. */
  public static final int MOST_SCENARIOS = 2_000_000_000;

  private static final BigDecimal USUAL_DEGREES = BigDecimal.valueOf(5);

  private enum Distribution {
    NORMAL,
    STUDENT_T
  }

  static MonteCarloSettings read(Settings settings) {
    int scenarios =
        settings.get("monte-carlo.scenarios", ValueType.whole(1, MOST_SCENARIOS), 100_000);
    Distribution distribution =
        settings.get(
            "monte-carlo.distribution", ValueType.choice(Distribution.class), Distribution.NORMAL);
    BigDecimal degrees =
        settings.get("monte-carlo.degrees-of-freedom", ValueType.DEGREES, USUAL_DEGREES);
    if (distribution == Distribution.NORMAL && degrees.compareTo(USUAL_DEGREES) != 0) {
      settings.warnUnused(
          "monte-carlo.degrees-of-freedom", "monte-carlo.distribution", distribution, "student-t");
    }
    return new MonteCarloSettings(
        scenarios,
        settings.get("monte-carlo.seed", ValueType.SEED, 1L),
        settings.get(
            "monte-carlo.sampling", ValueType.choice(Sampling.class), Sampling.PSEUDO_RANDOM),
        settings
            .optional("monte-carlo.target-error", ValueType.FRACTION)
            .map(error -> new ErrorTarget(error.doubleValue(), scenarios)),
        Optional.of(degrees.doubleValue()).filter(any -> distribution == Distribution.STUDENT_T));
  }
}
