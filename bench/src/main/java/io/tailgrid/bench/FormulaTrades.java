package io.tailgrid.bench;

import io.tailgrid.engine.check.Words;
import io.tailgrid.engine.dates.DayCount;
import io.tailgrid.engine.dates.Roll;
import io.tailgrid.engine.dates.Schedule;
import io.tailgrid.engine.market.Discount;
import io.tailgrid.engine.market.Factor;
import io.tailgrid.engine.market.FactorType;
import io.tailgrid.engine.market.Market;
import io.tailgrid.engine.market.RateQuote;
import io.tailgrid.engine.market.ShockKind;
import io.tailgrid.engine.portfolio.Bond;
import io.tailgrid.engine.portfolio.CapFloor;
import io.tailgrid.engine.portfolio.FloatingLeg;
import io.tailgrid.engine.portfolio.Fra;
import io.tailgrid.engine.portfolio.Frn;
import io.tailgrid.engine.portfolio.Instrument;
import io.tailgrid.engine.portfolio.Option;
import io.tailgrid.engine.portfolio.OptionStyle;
import io.tailgrid.engine.portfolio.OptionTerms;
import io.tailgrid.engine.portfolio.Swap;
import io.tailgrid.engine.portfolio.Swaption;
import io.tailgrid.engine.portfolio.Underlying;
import io.tailgrid.engine.portfolio.Volatility;
import java.time.LocalDate;
import java.time.Period;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.util.FastMath;

/**
 * Random trades of each further type, each with its price in a plain loop, whose dates and weights
 * on pillars are worked out beforehand.
 */
final class FormulaTrades {
  private static final LocalDate AS_OF = LocalDate.of(2025, 12, 31);
  private static final int[] PILLAR_MONTHS = {3, 12, 24, 60, 120, 240};
  private static final double[] MONEYNESS = {0.8, 0.9, 1, 1.1, 1.2};
  private static final int SPOT = 0;
  private static final int VOL = 1;
  private static final int FIRST_NODE = 2;
  private static final double RATE_VOL = 0.008;
  private static final double DIVIDENDS = 0.02;

  private final Random random = new Random(1);
  private final Market market = makeMarket();

  /** The function takes each factor's level. */
  record Trade(Instrument instrument, ToDoubleFunction<double[]> price) {}

  private static Market makeMarket() {
    Map<Factor, Double> levels = new LinkedHashMap<>();
    levels.put(Factor.price("S", FactorType.EQUITY, null), 100.0);
    levels.put(Factor.price("V", FactorType.VOL, null), 0.25);
    for (int years : new int[] {0, 4}) {
      for (double strike : MONEYNESS) {
        levels.put(
            Factor.plain(
                years + " " + strike,
                FactorType.VOL,
                ShockKind.LOG,
                null,
                null,
                new Factor.Pillar(
                    "SMILE", Period.ofDays(1 + 365 * years), RateQuote.CONTINUOUS, strike)),
            0.5 - strike / 4);
      }
    }
    for (String curve : List.of("USD", "INDEX")) {
      for (int months : PILLAR_MONTHS) {
        levels.put(
            Factor.plain(
                curve + months,
                FactorType.RATE,
                ShockKind.ABSOLUTE,
                null,
                null,
                new Factor.Pillar(curve, Period.ofMonths(months), RateQuote.CONTINUOUS)),
            0.03 + months * 5e-5);
      }
    }
    return new Market(
        AS_OF,
        "USD",
        List.copyOf(levels.keySet()),
        levels.values().stream().mapToDouble(level -> level).toArray());
  }

  Market market() {
    return market;
  }

  Map<String, Supplier<Trade>> kinds() {
    Map<String, Supplier<Trade>> kinds = new LinkedHashMap<>();
    List.of("American put", "digital", "barrier", "Black-76", "Bachelier", "on a surface")
        .forEach(kind -> kinds.put(kind, () -> option(kind)));
    List.of("swap", "FRN", "FRA", "cap", "swaption", "swaption on one curve")
        .forEach(kind -> kinds.put(kind, () -> onRates(kind)));
    return kinds;
  }

  private static double log(Discount discount, double[] levels) {
    double sum = 0;
    for (int i = 0; i < discount.pillars().length; i++) {
      sum += discount.slopes()[i] * levels[discount.pillars()[i]];
    }
    return sum;
  }

  private static double factor(Discount discount, double[] levels) {
    return FastMath.exp(log(discount, levels));
  }

  private Discount at(String curve, LocalDate date) {
    return market.curve(curve).at(market.yearsTo(date));
  }

  private Trade option(String kind) {
    LocalDate expiry = AS_OF.plusDays(30 + random.nextInt(1000));
    double years = market.yearsTo(expiry);
    double root = Math.sqrt(years);
    double strike = random.nextDouble(85, 115);
    Discount discount = at("USD", expiry);
    ToDoubleFunction<double[]> forward =
        levels -> levels[SPOT] * FastMath.exp(-DIVIDENDS * years - log(discount, levels));
    ToDoubleFunction<double[]> undiscounted =
        switch (kind) {
          case "digital" ->
              levels ->
                  PlainPrices.digitalCall(
                      forward.applyAsDouble(levels), strike, levels[VOL] * root);
          case "barrier" ->
              levels ->
                  PlainPrices.downOutCall(
                      levels[SPOT],
                      -DIVIDENDS * years - log(discount, levels),
                      strike,
                      80,
                      levels[VOL] * root);
          case "Black-76" -> levels -> PlainPrices.call(levels[SPOT], strike, levels[VOL] * root);
          case "Bachelier" -> levels -> PlainPrices.normalCall(levels[SPOT] - strike, 25 * root);
          default ->
              levels ->
                  PlainPrices.call(
                      forward.applyAsDouble(levels),
                      strike,
                      Math.sqrt(totalVariance(levels, strike / levels[SPOT], years)));
        };
    boolean isAmerican = kind.startsWith("American");
    OptionStyle style =
        new OptionStyle(
            isAmerican ? OptionStyle.Exercise.AMERICAN : OptionStyle.Exercise.EUROPEAN,
            kind.equals("digital") ? OptionStyle.Payoff.DIGITAL : OptionStyle.Payoff.VANILLA,
            kind.equals("barrier") ? new OptionStyle.Barrier(OptionStyle.Knock.DOWN_OUT, 80) : null,
            Words.constant(OptionStyle.Model.class, kind).orElse(OptionStyle.Model.BLACK_SCHOLES));
    Volatility volatility =
        kind.equals("Bachelier")
            ? new Volatility.Fixed(25)
            : new Volatility.Quoted(kind.endsWith("surface") ? "SMILE" : "V");
    return new Trade(
        new Option(
            new Underlying.Price("S", DIVIDENDS),
            new OptionTerms(
                isAmerican ? OptionTerms.Right.PUT : OptionTerms.Right.CALL,
                strike,
                expiry,
                volatility),
            style,
            null),
        isAmerican
            ? levels ->
                strike
                    * new PlainAmerican(
                            -log(discount, levels), DIVIDENDS * years, levels[VOL] * root)
                        .price(levels[SPOT] / strike)
            : levels -> factor(discount, levels) * undiscounted.applyAsDouble(levels));
  }

  private static double totalVariance(double[] levels, double moneyness, double years) {
    double place = Math.max(0, Math.min(4, (moneyness - 0.8) * 10));
    int left = Math.min(3, (int) place);
    double sum = 0;
    for (int tenor = 0; tenor < 2; tenor++) {
      double low = levels[FIRST_NODE + 5 * tenor + left];
      double high = levels[FIRST_NODE + 5 * tenor + left + 1];
      double share = (years - 1 / 365.0) / 4;
      sum +=
          (tenor == 0 ? 1 - share : share)
              * (1 / 365.0 + 4 * tenor)
              * (low * low + (place - left) * (high * high - low * low));
    }
    return sum;
  }

  /**
   * A period's discount factor, the two that give its forward rate, its part of a year, and the
   * root of the years to its start.
   */
  private record Coupon(Discount paid, Discount from, Discount to, double part, double root) {
    double interest(double[] levels) {
      return factor(from, levels) / factor(to, levels) - 1;
    }
  }

  private Coupon[] coupons(Schedule schedule) {
    return schedule.after(AS_OF).stream()
        .map(
            period ->
                new Coupon(
                    at("USD", period.end()),
                    at("INDEX", period.start()),
                    at("INDEX", period.end()),
                    period.interest(1),
                    Math.sqrt(market.yearsTo(period.start()))))
        .toArray(Coupon[]::new);
  }

  private static double annuity(Coupon[] coupons, double[] levels) {
    double sum = 0;
    for (Coupon coupon : coupons) {
      sum += factor(coupon.paid(), levels) * coupon.part();
    }
    return sum;
  }

  private static double interest(Coupon[] coupons, double[] levels) {
    double sum = 0;
    for (Coupon coupon : coupons) {
      sum += factor(coupon.paid(), levels) * coupon.interest(levels);
    }
    return sum;
  }

  private static double cap(Coupon[] coupons, double[] levels, double strike) {
    double sum = 0;
    for (Coupon coupon : coupons) {
      sum +=
          factor(coupon.paid(), levels)
              * PlainPrices.normalCall(
                  coupon.interest(levels) - strike * coupon.part(),
                  coupon.part() * RATE_VOL * coupon.root());
    }
    return sum;
  }

  /**
   * They start within two years and run for 2 to 10, yearly against quarterly. All but the last
   * kind have a projection curve.
   */
  private Trade onRates(String kind) {
    LocalDate start = AS_OF.plusDays(1 + random.nextInt(730));
    LocalDate end =
        kind.equals("FRA") ? start.plusMonths(3) : start.plusYears(2 + random.nextInt(9));
    double strike = random.nextDouble(0.025, 0.045);
    Schedule yearly = new Schedule(start, end, 1, DayCount.THIRTY_360, Roll.NONE);
    FloatingLeg leg =
        new FloatingLeg(
            new Schedule(start, end, 4, DayCount.ACT_360, Roll.NONE),
            null,
            0,
            kind.endsWith("one curve") ? null : "INDEX");
    Coupon[] fixed = coupons(yearly);
    Coupon[] floating = coupons(leg.schedule());
    Coupon last = floating[0];
    Discount first = at("USD", start);
    double root = Math.sqrt(market.yearsTo(start));
    ToDoubleFunction<double[]> floats =
        leg.projection() == null
            ? levels -> factor(first, levels) - factor(last.paid(), levels)
            : levels -> interest(floating, levels);
    Volatility volatility = new Volatility.Fixed(RATE_VOL);
    return switch (kind) {
      case "swap" ->
          new Trade(
              new Swap(new Bond(yearly, strike, null, null), leg),
              levels -> strike * annuity(fixed, levels) - floats.applyAsDouble(levels));
      case "FRN" ->
          new Trade(
              new Frn(leg, null, null),
              levels -> floats.applyAsDouble(levels) + factor(last.paid(), levels));
      case "FRA" -> {
        double interest = strike * DayCount.ACT_360.years(start, end);
        Coupon only = new Coupon(first, at("INDEX", start), at("INDEX", end), 0, 0);
        yield new Trade(
            new Fra(start, end, interest, null, "INDEX"),
            levels -> factor(first, levels) * (1 - (1 + interest) / (1 + only.interest(levels))));
      }
      case "cap" ->
          new Trade(
              new CapFloor(OptionTerms.Right.CALL, strike, volatility, leg, null),
              levels -> cap(floating, levels, strike));
      default ->
          new Trade(
              new Swaption(
                  new OptionTerms(OptionTerms.Right.CALL, strike, start, volatility),
                  yearly,
                  leg,
                  null),
              levels -> {
                double annuity = annuity(fixed, levels);
                return PlainPrices.normalCall(
                    floats.applyAsDouble(levels) - strike * annuity, annuity * RATE_VOL * root);
              });
    };
  }
}
