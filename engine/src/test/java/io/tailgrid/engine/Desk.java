package io.tailgrid.engine;

import io.tailgrid.engine.dates.DayCount;
import io.tailgrid.engine.dates.Roll;
import io.tailgrid.engine.dates.Schedule;
import io.tailgrid.engine.market.Denomination;
import io.tailgrid.engine.market.Factor;
import io.tailgrid.engine.market.FactorType;
import io.tailgrid.engine.market.Market;
import io.tailgrid.engine.market.RateQuote;
import io.tailgrid.engine.market.ShockKind;
import io.tailgrid.engine.math.KernelChoice;
import io.tailgrid.engine.measure.Blocking;
import io.tailgrid.engine.measure.LocalGrid;
import io.tailgrid.engine.measure.Simulation;
import io.tailgrid.engine.measure.Simulator;
import io.tailgrid.engine.portfolio.Bond;
import io.tailgrid.engine.portfolio.Cash;
import io.tailgrid.engine.portfolio.FloatingLeg;
import io.tailgrid.engine.portfolio.Future;
import io.tailgrid.engine.portfolio.FxForward;
import io.tailgrid.engine.portfolio.Instrument;
import io.tailgrid.engine.portfolio.Option;
import io.tailgrid.engine.portfolio.OptionStyle;
import io.tailgrid.engine.portfolio.OptionTerms;
import io.tailgrid.engine.portfolio.Position;
import io.tailgrid.engine.portfolio.Spot;
import io.tailgrid.engine.portfolio.Swap;
import io.tailgrid.engine.portfolio.Underlying;
import io.tailgrid.engine.portfolio.Volatility;
import io.tailgrid.engine.scenario.HistoricalScenarios;
import io.tailgrid.engine.scenario.ScenarioSource;
import io.tailgrid.engine.valuation.ValuationPlan;
import java.time.LocalDate;
import java.time.Period;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A small market with every kind of factor, and random trades of every type on it. */
public final class Desk {
  public static final LocalDate AS_OF = LocalDate.of(2020, 3, 31);

  private static final List<String> BOOKS = List.of("A", "A/1", "A/2", "B/1/x", "B/2");
  private static final List<Integer> FREQUENCIES = List.of(1, 2, 4, 12);

  private Desk() {}

  /** Reports in USD; GBP gets there through EUR. */
  public static Market market() {
    Map<Factor, Double> levels = new LinkedHashMap<>();
    levels.put(price("ACME", ShockKind.LOG, "USD"), 100.0);
    levels.put(price("BOLT", ShockKind.RELATIVE, "EUR"), 40.0);
    levels.put(price("OIL", ShockKind.ABSOLUTE, "USD"), 2.0);
    levels.put(Factor.plain("VOL", FactorType.VOL, ShockKind.LOG, null, null, null), 0.3);
    levels.put(Factor.plain("VOL_ABS", FactorType.VOL, ShockKind.ABSOLUTE, null, null, null), 0.2);
    levels.put(fx("EUR", "USD"), 1.1);
    levels.put(fx("EUR", "GBP"), 0.88);
    for (int years : new int[] {1, 5, 30}) {
      levels.put(
          pillar("USD", years, FactorType.RATE, ShockKind.ABSOLUTE, RateQuote.CONTINUOUS),
          0.01 + years * 0.001);
      levels.put(
          pillar("EUR", years + 1, FactorType.RATE, ShockKind.ABSOLUTE, RateQuote.ANNUAL),
          -0.005 + years * 0.001);
      levels.put(
          pillar("BAA", years + 2, FactorType.SPREAD, ShockKind.LOG, RateQuote.CONTINUOUS), 0.02);
    }
    levels.put(pillar("GBP", 5, FactorType.RATE, ShockKind.RELATIVE, RateQuote.ANNUAL), 0.03);
    return new Market(
        AS_OF,
        "USD",
        List.copyOf(levels.keySet()),
        levels.values().stream().mapToDouble(Double::doubleValue).toArray());
  }

  public static Factor price(String name, ShockKind shock, String currency) {
    return Factor.plain(name, FactorType.EQUITY, shock, Denomination.whole(currency), null, null);
  }

  public static Factor fx(String base, String currency) {
    return Factor.plain(
        base + currency, FactorType.FX, ShockKind.LOG, Denomination.whole(currency), base, null);
  }

  public static Factor pillar(
      String curve, int years, FactorType type, ShockKind shock, RateQuote quote) {
    return Factor.plain(
        curve + "_" + years,
        type,
        shock,
        null,
        null,
        new Factor.Pillar(curve, Period.ofYears(years), quote));
  }

  public static Position position(
      String id, String book, double quantity, String currency, Instrument instrument) {
    return new Position(
        id, book, quantity, Denomination.parse(currency).orElseThrow(), instrument, "test");
  }

  public static List<Position> trades(Random random, int count) {
    return IntStream.range(0, count).mapToObj(number -> trade(random, number)).toList();
  }

  private static Position trade(Random random, int number) {
    String currency = pick(random, List.of("USD", "EUR"));
    String share = currency.equals("EUR") ? "BOLT" : pick(random, List.of("ACME", "OIL"));
    double spot = Map.of("ACME", 100.0, "BOLT", 40.0, "OIL", 2.0).get(share);
    LocalDate soon = AS_OF.plusDays(1 + random.nextInt(900));
    LocalDate late = AS_OF.plusDays(1 + random.nextInt(13_000));
    double coupon = 0.06 * random.nextDouble();
    Instrument instrument =
        switch (number % 9) {
          case 0 -> new Cash();
          case 1 -> new Spot(FactorType.EQUITY, share);
          case 2 -> new Spot(FactorType.COMMODITY, share);
          case 3 -> new Future(share);
          case 4 -> new FxForward("GBP", 1.2, soon, null);
          case 5 ->
              new Bond(
                  regular(late, pick(random, List.of(0, 1, 2, 4))),
                  coupon,
                  null,
                  random.nextBoolean() ? "BAA" : null);
          case 6 ->
              new Swap(
                  new Bond(regular(late, pick(random, FREQUENCIES)), coupon, null, null),
                  new FloatingLeg(regular(late, pick(random, FREQUENCIES)), 0.01, 0, null));
          case 7 -> european(new Underlying.Price(share, coupon), terms(random, spot, soon));
          default -> european(new Underlying.ForeignCurrency("GBP"), terms(random, 1.2, soon));
        };
    double quantity =
        1e6 * random.nextGaussian() / (List.of(1, 2, 3, 7).contains(number % 9) ? spot : 1);
    return position("T" + number, pick(random, BOOKS), quantity, currency, instrument);
  }

  private static OptionTerms terms(Random random, double spot, LocalDate expiry) {
    Volatility volatility =
        pick(
            random,
            List.of(
                new Volatility.Fixed(0.25),
                new Volatility.Quoted("VOL"),
                new Volatility.Quoted("VOL_ABS")));
    return new OptionTerms(
        pick(random, List.of(OptionTerms.Right.values())),
        spot * (0.6 + 0.8 * random.nextDouble()),
        expiry,
        volatility);
  }

  /**
   * By factor, then by scenario. Prices move by about the deviation, and rates by a tenth of it.
   */
  public static double[][] shocks(Random random, int count, double deviation) {
    return market().factors().stream()
        .map(
            factor -> {
              double size =
                  factor.type() == FactorType.RATE && factor.shock() == ShockKind.ABSOLUTE
                      ? deviation / 10
                      : deviation;
              return DoubleStream.generate(() -> size * random.nextGaussian())
                  .limit(count)
                  .toArray();
            })
        .toArray(double[][]::new);
  }

  public static ScenarioSource replay(double[][] shocks) {
    return HistoricalScenarios.of(Collections.nCopies(shocks[0].length, AS_OF), shocks);
  }

  public static LocalGrid grid(ValuationPlan plan, ScenarioSource source) {
    return new LocalGrid(new Simulation(plan.revaluation(), source, 1), KernelChoice.VECTOR.load());
  }

  /** The whole cube: by node, then by scenario. */
  public static double[][] pnl(LocalGrid grid) {
    int count = grid.simulation().source().count();
    Simulator simulator = grid.simulation().newSimulator(grid.kernels());
    double[][] pnl = new double[grid.simulation().revaluation().books().size()][count];
    Blocking blocking = grid.simulation().blocking();
    for (int number = 0; number < blocking.count(); number++) {
      int first = blocking.first(number);
      int size = blocking.size(number);
      simulator.load(size, place -> first + place);
      double[][] block = simulator.nodePnl();
      for (int node = 0; node < pnl.length; node++) {
        System.arraycopy(block[node], 0, pnl[node], first, size);
      }
    }
    return pnl;
  }

  private static <T> T pick(Random random, List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  /** Without further terms. */
  public static Schedule regular(LocalDate maturity, int frequency) {
    return new Schedule(null, maturity, frequency, DayCount.ACT_ACT_ICMA, Roll.NONE);
  }

  public static Option european(Underlying underlying, OptionTerms terms) {
    return new Option(underlying, terms, OptionStyle.PLAIN, null);
  }
}
