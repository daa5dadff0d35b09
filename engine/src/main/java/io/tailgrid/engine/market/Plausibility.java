package io.tailgrid.engine.market;

import io.tailgrid.engine.check.Finding;
import io.tailgrid.engine.check.Words;
import java.time.LocalDate;
import java.util.List;
import java.util.function.Consumer;

/** Points out values that are possible but more often a fault in the data. It changes nothing. */
public final class Plausibility {
  /** A decimal rate or coupon above this is more likely a percentage. */
  public static final double GREATEST_RATE = 0.5;

  /** The same for a volatility. */
  public static final double GREATEST_VOLATILITY = 3;

  /** A little under 2, so that a two-for-one split shows on a day when the share also rose. */
  private static final double JUMP_RATIO = 1.8;

  private Plausibility() {}

  static void check(
      Factor factor, List<LocalDate> dates, double[] levels, Consumer<Finding> findings) {
    double greatest =
        factor.type().isPillar()
            ? GREATEST_RATE
            : factor.type() == FactorType.VOL ? GREATEST_VOLATILITY : Double.POSITIVE_INFINITY;
    for (int i = levels.length - 1; i >= 0; i--) {
      if (Math.abs(levels[i]) > greatest) {
        findings.accept(
            Finding.warning(
                "looks_like_percent",
                factor.name(),
                dates.get(i),
                factor.name()
                    + " is "
                    + Words.number(100 * levels[i])
                    + "% on "
                    + dates.get(i)
                    + ". If its values are in percent, set its scale to 0.01 in the factors table."));
        break;
      }
    }
    if (factor.type().isPillar()) {
      return;
    }
    // Volatilities do double in a day; only a change of unit is suspect there.
    double limit = factor.type() == FactorType.VOL ? 10 : JUMP_RATIO;
    for (int i = 1; i < levels.length; i++) {
      double ratio = levels[i] / levels[i - 1];
      if (levels[i] != levels[i - 1] && !(ratio < limit && ratio > 1 / limit)) {
        findings.accept(
            Finding.warning(
                "jump",
                factor.name(),
                dates.get(i),
                factor.name()
                    + " moves from "
                    + Words.number(levels[i - 1])
                    + " to "
                    + Words.number(levels[i])
                    + " on "
                    + dates.get(i)
                    + ". It is used as it stands; check for a split or a change of unit."));
      }
    }
  }
}
