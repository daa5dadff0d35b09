package io.tailgrid.engine.market;

import io.tailgrid.engine.check.BadInputException;
import io.tailgrid.engine.check.Words;
import io.tailgrid.engine.math.Sums;
import java.time.LocalDate;
import java.time.Period;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/**
 * Bootstraps par yields to continuous zero rates, on each date from the pillars quoted that day.
 *
 * <p>Under a year, a yield is simple interest. From a year on, a bond that pays half of it every
 * six months is worth par, on zero rates that are linear in time between pillars.
 */
public final class ParCurve {
  /** The zero rates that are searched. */
  private static final double LEAST_RATE = -0.9;

  private static final double GREATEST_RATE = 5;
  private static final int MOST_EVALUATIONS = 500;

  private ParCurve() {}

  /** Whether a par yield is defined for the tenor. */
  public static boolean allows(Period tenor) {
    double length = years(LocalDate.EPOCH, LocalDate.EPOCH.plus(tenor));
    return length < 1 ? length > 0 : tenor.toTotalMonths() > 0 && tenor.toTotalMonths() % 6 == 0;
  }

  /** The series by name, with those of par curves turned into unscaled zero rates. */
  public static Map<String, QuotedSeries> toZeroRates(Collection<QuotedSeries> all) {
    Map<String, QuotedSeries> byName = new HashMap<>();
    all.forEach(quoted -> byName.put(quoted.factor().name(), quoted));
    all.stream()
        .filter(quoted -> quoted.factor().quote() == RateQuote.PAR)
        .collect(
            Collectors.groupingBy(
                quoted -> Objects.requireNonNull(quoted.factor().pillar()).curve()))
        .values()
        .forEach(
            pillars -> bootstrap(pillars).forEach(zero -> byName.put(zero.factor().name(), zero)));
    return byName;
  }

  private static List<QuotedSeries> bootstrap(List<QuotedSeries> pillars) {
    List<Series.Builder> zeros = pillars.stream().map(pillar -> new Series.Builder()).toList();
    pillars.stream()
        .flatMapToInt(pillar -> pillar.series().distinctDays())
        .distinct()
        .forEach(day -> bootstrapOn(LocalDate.ofEpochDay(day), pillars, zeros));
    return IntStream.range(0, pillars.size())
        .mapToObj(i -> new QuotedSeries(pillars.get(i).factor().asZeroRate(), zeros.get(i).build()))
        .toList();
  }

  /**
   * A yield that cannot be used spoils the pillars after it, which matters only if the date is
   * needed.
   */
  private static void bootstrapOn(
      LocalDate date, List<QuotedSeries> pillars, List<Series.Builder> zeros) {
    List<Integer> quoted =
        IntStream.range(0, pillars.size())
            .filter(
                i ->
                    pillars.get(i).latest(date) >= 0
                        && pillars.get(i).dateAt(pillars.get(i).latest(date)).equals(date))
            .boxed()
            .sorted(
                Comparator.<Integer, LocalDate>comparing(i -> maturity(date, pillars.get(i)))
                    .thenComparing(i -> pillars.get(i).factor().name()))
            .toList();
    double[] times =
        quoted.stream().mapToDouble(i -> years(date, maturity(date, pillars.get(i)))).toArray();
    double[] rates = new double[times.length];
    for (int k = 0; k < rates.length; k++) {
      try {
        rates[k] =
            solve(
                date,
                pillars.get(quoted.get(k)),
                new ZeroCurve(
                    Arrays.copyOf(times, k + 1), new int[k + 1], Arrays.copyOf(rates, k + 1)));
        zeros.get(quoted.get(k)).add(date, rates[k]);
      } catch (BadInputException e) {
        quoted
            .subList(k, quoted.size())
            .forEach(i -> zeros.get(i).addUnreadable(date, () -> e.problems().get(0)));
        return;
      }
    }
  }

  /** Finds the last of the curve's rates. */
  private static double solve(LocalDate date, QuotedSeries pillar, ZeroCurve curve) {
    double parYield = pillar.level(pillar.latest(date));
    LocalDate maturity = maturity(date, pillar);
    int last = curve.rates().length - 1;
    double time = curve.times()[last];
    double rate = Double.NaN;
    if (maturity.isBefore(date.plusYears(1))) {
      rate = StrictMath.log1p(parYield * time) / time;
    } else {
      double[] coupons =
          IntStream.iterate(6, months -> months + 6)
              .mapToObj(date::plusMonths)
              .takeWhile(day -> !day.isAfter(maturity))
              .mapToDouble(day -> years(date, day))
              .toArray();
      UnivariateFunction overPar =
          trial -> {
            curve.rates()[last] = trial;
            return parYield
                    / 2
                    * Sums.of(Arrays.stream(coupons).map(paid -> curve.at(paid).factor()).toArray())
                + curve.at(time).factor()
                - 1;
          };
      if (overPar.value(LEAST_RATE) > 0 && overPar.value(GREATEST_RATE) < 0) {
        rate =
            new BrentSolver(1e-16, 1e-17, 1e-16)
                .solve(
                    MOST_EVALUATIONS,
                    overPar,
                    LEAST_RATE,
                    GREATEST_RATE,
                    Math.max(LEAST_RATE / 2, Math.min(GREATEST_RATE / 2, parYield)));
      }
    }
    if (!Double.isFinite(rate)) {
      throw new BadInputException(
          pillar.factor().name()
              + " is a par yield of "
              + Words.number(100 * parYield)
              + "% on "
              + date
              + ", which no zero rate gives. Correct it; if it is in percent, set its scale to 0.01 in the factors table.");
    }
    return rate;
  }

  private static LocalDate maturity(LocalDate date, QuotedSeries pillar) {
    return date.plus(Objects.requireNonNull(pillar.factor().pillar()).tenor());
  }

  private static double years(LocalDate from, LocalDate to) {
    return (double) ChronoUnit.DAYS.between(from, to) / Market.DAYS_A_YEAR;
  }
}
