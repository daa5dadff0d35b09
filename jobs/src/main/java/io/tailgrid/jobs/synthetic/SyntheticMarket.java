package io.tailgrid.jobs.synthetic;

import io.tailgrid.engine.market.FactorType;
import io.tailgrid.jobs.config.GenerateSettings;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.Period;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Shares, commodities, currencies, curves and volatilities on weekdays.
 *
 * <p>One market-wide shock drives them all, each with its own loading. Every draw of a day is
 * scaled alike: by a Student-t mixture for fat tails, and by a crisis that flares up and fades.
 */
public final class SyntheticMarket {
  static final List<String> CURRENCIES = List.of("USD", "EUR", "GBP", "JPY");
  static final String SPREAD_CURVE = "SYN_CREDIT";

  private static final List<String> LONG_CURVE =
      List.of("1M", "3M", "6M", "1Y", "2Y", "3Y", "5Y", "7Y", "10Y", "15Y", "20Y", "30Y");
  private static final List<String> SHORT_CURVE = List.of("3M", "1Y", "5Y");
  private static final int DEGREES_OF_FREEDOM = 5;
  private static final int SHARES_A_VOLATILITY = 20;
  private static final MathContext DIGITS = new MathContext(6);

  /** Its algorithm is fixed by the Java specification, so every JVM draws the same. */
  private final Random random;

  private final List<LocalDate> dates;
  private final int crisisDay;
  private final double[] dayScales;
  private final double[] marketShocks;
  private final List<SyntheticSeries> series = new ArrayList<>();

  public SyntheticMarket(GenerateSettings settings) {
    random = new Random(settings.seed());
    dates =
        Stream.iterate(settings.asOf(), date -> date.minusDays(1))
            .filter(date -> date.getDayOfWeek().compareTo(DayOfWeek.SATURDAY) < 0)
            .limit(settings.days())
            .sorted()
            .toList();
    // Inside the default window of 500 days.
    crisisDay = settings.days() - Math.min(300, 3 * settings.days() / 5);
    dayScales =
        IntStream.range(0, settings.days())
            .mapToDouble(day -> fatTail() * (1 + 2 * crisis(day)))
            .toArray();
    marketShocks =
        IntStream.range(0, settings.days())
            .mapToDouble(day -> dayScales[day] * random.nextGaussian() - 1.2 * crisis(day))
            .toArray();

    for (int share = 0; share < settings.shares(); share++) {
      String currency = CURRENCIES.get(share % 10 < 7 ? 0 : share % 10 - 6);
      double price = (20 + 180 * random.nextDouble()) * (currency.equals("JPY") ? 100 : 1);
      addPrice(
          String.format(Locale.ROOT, "SYN_SHARE_%03d", share + 1),
          FactorType.EQUITY,
          currency,
          "",
          price,
          0.009 + 0.008 * random.nextDouble(),
          0.6);
    }
    addPrice("SYN_OIL", FactorType.COMMODITY, "USD", "", 70, 0.016, 0.4);
    addPrice(SyntheticSeries.GOLD, FactorType.COMMODITY, "USD", "", 2000, 0.007, -0.2);
    addPrice("SYN_EURUSD", FactorType.FX, "USD", "EUR", 1.1, 0.004, 0.2);
    addPrice("SYN_EURGBP", FactorType.FX, "GBP", "EUR", 0.85, 0.003, -0.2);
    addPrice("SYN_USDJPY", FactorType.FX, "JPY", "USD", 140, 0.005, 0.3);
    addCurve("USD", FactorType.RATE, "USD", LONG_CURVE, 0.04, 0.3);
    addCurve("EUR", FactorType.RATE, "EUR", LONG_CURVE, 0.02, 0.3);
    addCurve("GBP", FactorType.RATE, "GBP", SHORT_CURVE, 0.04, 0.3);
    addCurve("JPY", FactorType.RATE, "JPY", SHORT_CURVE, 0.005, 0.1);
    addCurve(SPREAD_CURVE, FactorType.SPREAD, "USD", List.of("2Y", "10Y"), 0.02, -0.6);
    for (int sector = 0; sector <= settings.shares() / SHARES_A_VOLATILITY; sector++) {
      double[] path = path(0.035, -0.7, 0.98);
      add(
          String.format(Locale.ROOT, "SYN_VOL_%02d", sector + 1),
          FactorType.VOL,
          "",
          "",
          day -> 0.24 * StrictMath.exp(path[day]));
    }
  }

  public List<LocalDate> dates() {
    return dates;
  }

  public LocalDate crisisStart() {
    return dates.get(crisisDay);
  }

  public List<SyntheticSeries> series() {
    return Collections.unmodifiableList(series);
  }

  List<SyntheticSeries> ofType(FactorType type) {
    return series.stream().filter(one -> one.type() == type).toList();
  }

  /** Today's worth in dollars. */
  double dollars(String currency) {
    List<SyntheticSeries> pairs = ofType(FactorType.FX);
    return switch (currency) {
      case "EUR" -> pairs.get(0).last();
      case "GBP" -> pairs.get(0).last() / pairs.get(1).last();
      case "JPY" -> 1 / pairs.get(2).last();
      default -> 1;
    };
  }

  /** 1 on the day that it breaks out, and half as much every two weeks. */
  private double crisis(int day) {
    return day < crisisDay ? 0 : StrictMath.pow(0.5, (day - crisisDay) / 10.0);
  }

  /** Turns a normal draw into a Student-t one of the same variance. */
  private double fatTail() {
    double chiSquare = 0;
    for (int i = 0; i < DEGREES_OF_FREEDOM; i++) {
      chiSquare += StrictMath.pow(random.nextGaussian(), 2);
    }
    return Math.sqrt((DEGREES_OF_FREEDOM - 2) / chiSquare);
  }

  /** A walk from 0, of which the given share is left after each day. */
  private double[] path(double deviation, double loading, double persistence) {
    double[] path = new double[dates.size()];
    for (int day = 1; day < path.length; day++) {
      double own = Math.sqrt(1 - loading * loading) * dayScales[day] * random.nextGaussian();
      path[day] = persistence * path[day - 1] + deviation * (loading * marketShocks[day] + own);
    }
    return path;
  }

  private void addPrice(
      String name,
      FactorType type,
      String currency,
      String base,
      double start,
      double deviation,
      double loading) {
    double[] path = path(deviation, loading, 0.9995);
    add(name, type, currency, base, day -> start * StrictMath.exp(path[day]));
  }

  private void add(
      String name, FactorType type, String currency, String base, IntToDoubleFunction value) {
    series.add(new SyntheticSeries(name, type, currency, base, "", "", rounded(value)));
  }

  /** A level and a slope move the whole curve, and each pillar wavers a little by itself. */
  private void addCurve(
      String curve,
      FactorType type,
      String currency,
      List<String> tenors,
      double start,
      double loading) {
    double[] level = path(0.0003, loading, 0.995);
    double[] slope = path(0.0003, 0, 0.99);
    for (String tenor : tenors) {
      double steepness =
          1 - StrictMath.exp((double) -Period.parse("P" + tenor).toTotalMonths() / 60);
      double[] own = path(0.00004, 0, 0.9);
      String name = (type == FactorType.RATE ? "SYN_" : "") + curve + "_" + tenor;
      series.add(
          new SyntheticSeries(
              name,
              type,
              currency,
              "",
              curve,
              tenor,
              rounded(day -> start + level[day] + steepness * (0.006 + slope[day]) + own[day])));
    }
  }

  private double[] rounded(IntToDoubleFunction value) {
    return IntStream.range(0, dates.size())
        .mapToDouble(day -> new BigDecimal(value.applyAsDouble(day)).round(DIGITS).doubleValue())
        .toArray();
  }
}
