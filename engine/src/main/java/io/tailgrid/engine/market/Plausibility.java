package io.tailgrid.engine.market;

import io.tailgrid.engine.check.Finding;
import io.tailgrid.engine.check.Words;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Points out values that are possible but more often a fault in the data. It changes nothing. */
public final class Plausibility {
  /** A decimal rate or coupon above this is more likely a percentage. */
  public static final double GREATEST_RATE = 0.5;

  /** The same for a volatility. */
  public static final double GREATEST_VOLATILITY = 3;

  /** A little under 2, so that a two-for-one split shows on a day when the share also rose. */
  private static final double JUMP_RATIO = 1.8;

  /** Over the weeks of a crisis a share may lose nine tenths, and seldom more. */
  private static final double PERIOD_RATIO = 20;

  /** In median moves. */
  private static final double UNUSUAL_MOVE = 10;

  /** Half of the step from decimals to percent. */
  private static final double UNIT_RATIO = 50;

  /** Longer than any weekend with its holidays. */
  private static final int MOST_DAYS_CLOSED = 6;

  /** In calendar dates: about a month. */
  private static final int SHORTEST_FLAT_RUN = 20;

  private Plausibility() {}

  /** A hole in every series is no gap on the calendar, yet makes one shock of many days' moves. */
  static void checkCalendar(List<LocalDate> dates, Consumer<Finding> findings) {
    IntUnaryOperator days = i -> (int) ChronoUnit.DAYS.between(dates.get(i - 1), dates.get(i));
    List<Integer> holes =
        IntStream.range(1, dates.size())
            .filter(i -> days.applyAsInt(i) - 1 > MOST_DAYS_CLOSED)
            .boxed()
            .toList();
    holes.stream()
        .max(Comparator.comparingInt(days::applyAsInt))
        .ifPresent(
            longest ->
                findings.accept(
                    Finding.warning(
                        "calendar_hole",
                        "calendar",
                        dates.get(longest),
                        "The calendar has "
                            + Words.count(holes.size(), "hole")
                            + " of a week or more, the longest from "
                            + dates.get(longest - 1)
                            + " to "
                            + dates.get(longest)
                            + ". Each counts as one day. Check that no history is missing; if trading was halted, set calendar to an index.")));
  }

  static void check(
      Factor factor, List<LocalDate> dates, double[] levels, Consumer<Finding> findings) {
    double greatest =
        factor.type().isPillar()
            ? GREATEST_RATE
            : factor.type() == FactorType.VOL && !factor.isNormalVolatility()
                ? GREATEST_VOLATILITY
                : Double.POSITIVE_INFINITY;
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
                    + ". If its values are in percent, set its scale to 0.01 in the factors table; if in basis points, to 0.0001."));
        break;
      }
    }
    if (factor.type().isPillar()) {
      return;
    }
    checkPair(factor, findings);
    checkFlat(factor, dates, levels, findings);
    // Volatilities do double in a day; only a change of unit is suspect there.
    boolean isPeriod = dates.size() == 2 && dates.get(0).plusWeeks(2).isBefore(dates.get(1));
    double limit = isPeriod ? PERIOD_RATIO : factor.type() == FactorType.VOL ? 10 : JUMP_RATIO;
    // A price near 0, such as a spread, doubles on an ordinary day.
    double ordinary =
        factor.shock() == ShockKind.ABSOLUTE && levels.length > SHORTEST_FLAT_RUN
            ? UNUSUAL_MOVE * medianMove(levels)
            : 0;
    for (int i = 1; i < levels.length; i++) {
      if (isJump(levels[i] / levels[i - 1], limit)
          && Math.abs(levels[i] - levels[i - 1]) > ordinary) {
        findings.accept(jump(factor.name(), levels[i - 1], levels[i], dates.get(i)));
      }
    }
  }

  /**
   * For a series of unknown type, the jumps to or from the given values. Rates near zero often
   * double, so a small move counts only if it may be one of unit, and none does in a series that
   * often jumps.
   */
  public static void checkUntyped(
      String name, DailyValues all, DailyValues fresh, Consumer<Finding> findings) {
    int[] jumps =
        IntStream.range(1, all.size())
            .filter(i -> all.value(i) * all.value(i - 1) > 0)
            .filter(i -> isJump(all.value(i) / all.value(i - 1), JUMP_RATIO))
            .filter(
                i ->
                    Math.abs(all.value(i) - all.value(i - 1)) >= 1
                        || isJump(all.value(i) / all.value(i - 1), UNIT_RATIO))
            .toArray();
    if (jumps.length <= Math.max(2, all.size() / 200)) {
      Arrays.stream(jumps)
          .filter(i -> fresh.on(all.date(i)).isPresent() || fresh.on(all.date(i - 1)).isPresent())
          .forEach(i -> findings.accept(jump(name, all.value(i - 1), all.value(i), all.date(i))));
    }
  }

  private static double medianMove(double[] levels) {
    double[] moves =
        IntStream.range(1, levels.length)
            .mapToDouble(i -> Math.abs(levels[i] - levels[i - 1]))
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    return moves.length == 0 ? 0 : moves[moves.length / 2];
  }

  private static boolean isJump(double ratio, double limit) {
    return !Double.isNaN(ratio) && !(ratio < limit && ratio > 1 / limit);
  }

  private static Finding jump(String name, double from, double to, LocalDate date) {
    return Finding.warning(
        "jump",
        name,
        date,
        name
            + " moves from "
            + Words.number(from)
            + " to "
            + Words.number(to)
            + " on "
            + date
            + ". It is used as it stands; check for a split or a change of unit.");
  }

  private static void checkPair(Factor factor, Consumer<Finding> findings) {
    String letters = factor.name().toUpperCase(Locale.ROOT).replaceAll("[^A-Z]", "");
    if (factor.base() != null
        && factor.currency() != null
        && letters.equals(factor.currency().code() + factor.base())) {
      findings.accept(
          Finding.warning(
              "inverted_pair",
              factor.name(),
              null,
              factor.name()
                  + " is taken as the price of one "
                  + factor.base()
                  + " in "
                  + factor.currency()
                  + ", and its name says the reverse. Check its base and currency in the factors table."));
    }
  }

  /** Reports the latest long run. A pegged currency is flat by design, so that is no warning. */
  private static void checkFlat(
      Factor factor, List<LocalDate> dates, double[] levels, Consumer<Finding> findings) {
    int end = levels.length - 1;
    for (int i = end - 1; i >= -1; i--) {
      if (i < 0 || levels[i] != levels[end]) {
        if (end - i >= SHORTEST_FLAT_RUN) {
          findings.accept(
              new Finding(
                  factor.type() == FactorType.FX ? Finding.Severity.INFO : Finding.Severity.WARNING,
                  "flat_run",
                  factor.name(),
                  dates.get(end),
                  factor.name()
                      + " stays at "
                      + Words.number(levels[end])
                      + " from "
                      + dates.get(i + 1)
                      + " to "
                      + dates.get(end)
                      + ", which lowers its risk. Check that its source still updates it."));
          return;
        }
        end = i;
      }
    }
  }
}
