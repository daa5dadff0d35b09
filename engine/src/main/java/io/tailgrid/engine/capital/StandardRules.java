package io.tailgrid.engine.capital;

import io.tailgrid.engine.market.RiskClass;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * The rates and switches of the standardised charge. The rule files explain each.
 *
 * @param gammaMoves by risk class
 * @param scaling by risk class
 */
public record StandardRules(
    Specific specific,
    Bands bands,
    Equity equity,
    double fx,
    Commodity commodity,
    Map<RiskClass, Double> gammaMoves,
    double volatilityMove,
    Map<RiskClass, Double> scaling) {

  /**
   * The rate for the ratings down to one.
   *
   * @param rate empty for the scale by term
   */
  public record Grade(Rating downTo, Optional<Double> rate) {}

  /** Of debt. Each category's grades run from the best to none at all. */
  public record Specific(
      Map<Issuer.Category, List<Grade>> grades, List<Double> termMonths, List<Double> termRates) {
    double rate(Issuer.Category category, Rating rating, LocalDate asOf, LocalDate maturity) {
      return Objects.requireNonNull(grades.get(category)).stream()
          .filter(grade -> rating.compareTo(grade.downTo()) <= 0)
          .findFirst()
          .orElseThrow()
          .rate()
          .orElseGet(() -> termRates.get(bandOf(termMonths, asOf, maturity)));
    }
  }

  /** The maturity ladder. Zones count from 1. */
  public record Bands(
      double highCouponFrom,
      List<Double> highCouponMonths,
      List<Double> lowCouponMonths,
      List<Double> weights,
      List<Double> yieldChanges,
      List<Integer> zones,
      double vertical,
      List<Double> withinZones,
      List<Double> betweenZones,
      double net,
      boolean legsAtNotional) {

    int of(LocalDate asOf, LocalDate date, double coupon) {
      return bandOf(coupon >= highCouponFrom ? highCouponMonths : lowCouponMonths, asOf, date);
    }
  }

  /** Of shares. */
  public record Equity(
      double specific,
      double index,
      double general,
      boolean netsIssues,
      boolean netsMarkets,
      boolean waivesIndexFutures) {}

  /** Of commodities other than gold. */
  public record Commodity(double net, double gross, boolean grossIncludesOptions) {}

  /** Whole months are those of the calendar, and a part of one is of 365 / 12 days. */
  private static int bandOf(List<Double> limits, LocalDate asOf, LocalDate date) {
    return (int)
        limits.stream()
            .filter(
                months ->
                    date.isAfter(
                        asOf.plusMonths(months.longValue())
                            .plusDays((long) (months % 1 * 365 / 12))))
            .count();
  }
}
