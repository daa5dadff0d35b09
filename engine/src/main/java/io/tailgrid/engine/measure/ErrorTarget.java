package io.tailgrid.engine.measure;

import io.tailgrid.engine.check.Finding;
import io.tailgrid.engine.check.Words;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.OptionalInt;

/**
 * How many scenarios to try next, until the total's VaR is precise enough. The counts follow from
 * the errors alone, so they are the same on any cluster.
 *
 * @param error the standard error that is wanted, relative to the VaR
 * @param most scenarios
 */
public record ErrorTarget(double error, int most) {
  private static final int FEWEST = 4096;

  /** With fewer scenarios in the tail, an error is itself too rough to stop on. */
  private static final int FEWEST_IN_TAIL = 100;

  /** An estimate of the error is good to about a tenth, and falling short costs a whole round. */
  private static final double SPARE = 1.25;

  /** An error from few scenarios says little of how many more are needed. */
  private static final double GREATEST_GROWTH = 16;

  public int firstCount(List<Confidence> confidences) {
    return rounded(
        confidences.stream()
            .mapToDouble(level -> FEWEST_IN_TAIL / level.tail().doubleValue())
            .reduce(FEWEST, Math::max));
  }

  /** Empty if the error is small enough, or no more scenarios are allowed. */
  public OptionalInt nextCount(int count, double reached) {
    if (reached <= error || count == most) {
      return OptionalInt.empty();
    }
    double excess = reached / error;
    return OptionalInt.of(rounded(count * Math.min(GREATEST_GROWTH, SPARE * excess * excess)));
  }

  /** What to report, once there is no next count. */
  public Finding outcome(int count, double reached) {
    if (!Double.isFinite(reached)) {
      return Finding.warning(
          "target_error",
          "monte-carlo.target-error",
          null,
          "With "
              + Words.count(count, "scenario")
              + ", the total's VaR is 0 or its error unknown, so it has no relative error. Leave monte-carlo.target-error out.");
    }
    String state =
        "With "
            + Words.count(count, "scenario")
            + ", the total's VaR has a relative standard error of "
            + Words.number(new BigDecimal(reached).round(new MathContext(3)).doubleValue());
    return reached <= error
        ? new Finding(
            Finding.Severity.INFO, "target_error", "monte-carlo.target-error", null, state + ".")
        : Finding.warning(
            "target_error",
            "monte-carlo.target-error",
            null,
            state
                + ", above the target of "
                + Words.number(error)
                + ". Raise monte-carlo.scenarios, or try another monte-carlo.sampling.");
  }

  /** Up to three significant bits, since Sobol points are most even in powers of two. */
  private int rounded(double count) {
    double step = Math.scalb(1.0, Math.getExponent(count) - 2);
    return (int) Math.min(most, Math.ceil(count / step) * step);
  }
}
