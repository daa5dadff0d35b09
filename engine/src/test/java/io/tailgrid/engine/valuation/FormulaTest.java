package io.tailgrid.engine.valuation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.tailgrid.engine.Desk;
import io.tailgrid.engine.dates.BusinessDays;
import io.tailgrid.engine.dates.DayCount;
import io.tailgrid.engine.dates.Roll;
import io.tailgrid.engine.dates.Schedule;
import io.tailgrid.engine.market.Market;
import io.tailgrid.engine.market.RateQuote;
import io.tailgrid.engine.math.KernelChoice;
import io.tailgrid.engine.math.Normal;
import io.tailgrid.engine.math.Sums;
import io.tailgrid.engine.measure.LocalGrid;
import io.tailgrid.engine.measure.Simulation;
import io.tailgrid.engine.portfolio.Bond;
import io.tailgrid.engine.portfolio.CapFloor;
import io.tailgrid.engine.portfolio.FloatingLeg;
import io.tailgrid.engine.portfolio.Frn;
import io.tailgrid.engine.portfolio.Instrument;
import io.tailgrid.engine.portfolio.Option;
import io.tailgrid.engine.portfolio.OptionStyle;
import io.tailgrid.engine.portfolio.OptionStyle.Barrier;
import io.tailgrid.engine.portfolio.OptionStyle.Exercise;
import io.tailgrid.engine.portfolio.OptionStyle.Knock;
import io.tailgrid.engine.portfolio.OptionStyle.Model;
import io.tailgrid.engine.portfolio.OptionStyle.Payoff;
import io.tailgrid.engine.portfolio.OptionTerms;
import io.tailgrid.engine.portfolio.OptionTerms.Right;
import io.tailgrid.engine.portfolio.Portfolio;
import io.tailgrid.engine.portfolio.Swap;
import io.tailgrid.engine.portfolio.Swaption;
import io.tailgrid.engine.portfolio.Underlying;
import io.tailgrid.engine.portfolio.Volatility;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;

/** What must hold of every formula's price, in ordinary scenarios and in wild ones. */
class FormulaTest {
  private static final List<Volatility> VOLATILITIES =
      List.of(
          new Volatility.Quoted("VOL"),
          new Volatility.Quoted("VOL_ABS"),
          new Volatility.Fixed(0.003),
          new Volatility.Fixed(0));

  private final Random random = new Random(1);

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private static ValuationPlan planOf(List<Instrument> instruments) {
    return new ValuationPlan(
        new Portfolio(
            IntStream.range(0, instruments.size())
                .mapToObj(
                    i ->
                        Desk.position(
                            Integer.toString(i), Integer.toString(i), 1, "EUR", instruments.get(i)))
                .toList()),
        Desk.market());
  }

  /**
   * Of up to ten instruments, by scenario. Both kernels must give the same bits, and no shock no
   * P&amp;L.
   */
  private double[][] values(Instrument... instruments) {
    ValuationPlan plan = planOf(List.of(instruments));
    double[][] shocks = Desk.shocks(random, 64, pick(List.of(0.01, 0.2, 1.5)));
    for (int f = 0; f < shocks.length; f++) {
      shocks[f][0] = 0;
      // A rate that is compounded yearly means nothing at -100%.
      double least =
          Desk.market().factors().get(f).quote() == RateQuote.ANNUAL
              ? -0.5
              : Double.NEGATIVE_INFINITY;
      shocks[f] = Arrays.stream(shocks[f]).map(shock -> Math.max(least, shock)).toArray();
    }
    double[][] pnl = Desk.pnl(Desk.grid(plan, Desk.replay(shocks)));
    assertThat(
            Desk.pnl(
                new LocalGrid(
                    new Simulation(plan.revaluation(), Desk.replay(shocks), 1),
                    KernelChoice.SCALAR.load())))
        .isDeepEqualTo(pnl);
    assertThat(pnl[0][0]).isZero();
    return IntStream.range(0, 64)
        .mapToObj(
            scenario ->
                IntStream.range(0, instruments.length)
                    .mapToDouble(i -> plan.tradeValues()[i] + pnl[i + 1][scenario])
                    .toArray())
        .toArray(double[][]::new);
  }

  private static Offset<Double> nearly(double[] values) {
    return within(1e-10 * (1 + Arrays.stream(values).map(Math::abs).sum()));
  }

  private Option option(Model model) {
    boolean isFx = model == Model.BLACK_SCHOLES && random.nextBoolean();
    return new Option(
        isFx
            ? new Underlying.ForeignCurrency("GBP")
            : new Underlying.Price("BOLT", pick(List.of(0.0, 0.08))),
        new OptionTerms(
            pick(List.of(Right.values())),
            (isFx ? 1.14 : 40) * random.nextDouble(0.6, 1.4),
            Desk.AS_OF.plusDays(pick(List.of(0, 1, 90, 2000))),
            model == Model.BACHELIER ? new Volatility.Fixed(12) : pick(VOLATILITIES)),
        new OptionStyle(Exercise.EUROPEAN, Payoff.VANILLA, null, model),
        null);
  }

  private static Option styled(Option plain, Exercise exercise, Payoff payoff, Barrier barrier) {
    return new Option(
        plain.underlying(),
        plain.terms(),
        new OptionStyle(exercise, payoff, barrier, plain.style().model()),
        null);
  }

  @Test
  void inPlusOutIsThePlainOption() {
    for (int round = 0; round < 300; round++) {
      Option plain = option(pick(List.of(Model.values())));
      Payoff payoff = pick(List.of(Payoff.values()));
      double level = plain.terms().strike() * random.nextDouble(0.7, 1.3);
      boolean isUp = random.nextBoolean();
      for (double[] value :
          values(
              styled(
                  plain,
                  Exercise.EUROPEAN,
                  payoff,
                  new Barrier(isUp ? Knock.UP_IN : Knock.DOWN_IN, level)),
              styled(
                  plain,
                  Exercise.EUROPEAN,
                  payoff,
                  new Barrier(isUp ? Knock.UP_OUT : Knock.DOWN_OUT, level)),
              styled(plain, Exercise.EUROPEAN, payoff, null))) {
        assertThat(value[0] + value[1]).as("%s", plain).isCloseTo(value[2], nearly(value));
        assertThat(Math.min(value[0], value[1])).isGreaterThanOrEqualTo(-nearly(value).value);
      }
    }
  }

  @Test
  void anAmericanIsWorthAtLeastItsEuropean() {
    for (int round = 0; round < 150; round++) {
      Option plain = option(pick(List.of(Model.BLACK_SCHOLES, Model.BLACK_76)));
      for (double[] value : values(styled(plain, Exercise.AMERICAN, Payoff.VANILLA, null), plain)) {
        assertThat(value[0]).as("%s", plain).isGreaterThanOrEqualTo(value[1] - nearly(value).value);
        assertThat(value[1]).isGreaterThanOrEqualTo(-nearly(value).value);
      }
    }
  }

  private FloatingLeg leg(LocalDate start) {
    Schedule schedule =
        new Schedule(
            start,
            start.plusDays(400 + random.nextInt(4000)),
            pick(List.of(1, 2, 4)),
            pick(List.of(DayCount.values())),
            new Roll(
                pick(List.of(Roll.Rule.values())),
                new BusinessDays(List.of(DayOfWeek.FRIDAY), List.of())));
    return new FloatingLeg(
        schedule, -0.002, pick(List.of(0.0, 0.004)), random.nextBoolean() ? "USD" : null);
  }

  @Test
  void capLessFloorIsASwapAndPayerLessReceiverAForwardOne() {
    for (int round = 0; round < 60; round++) {
      double strike = random.nextDouble(-0.01, 0.03);
      Volatility volatility = pick(VOLATILITIES);
      FloatingLeg running = leg(Desk.AS_OF.plusDays(random.nextInt(600) - 300));
      FloatingLeg forward = leg(Desk.AS_OF.plusDays(5 + random.nextInt(900)));
      Schedule yearly =
          new Schedule(
              forward.schedule().start(),
              forward.schedule().maturity(),
              1,
              DayCount.THIRTY_360,
              forward.schedule().roll());
      LocalDate expiry = pick(List.of(Desk.AS_OF, yearly.firstDate()));
      for (double[] value :
          values(
              new CapFloor(Right.CALL, strike, volatility, running, null),
              new CapFloor(Right.PUT, strike, volatility, running, null),
              new Swap(new Bond(running.schedule(), strike, null, null), running),
              new Swaption(
                  new OptionTerms(Right.CALL, strike, expiry, volatility), yearly, forward, null),
              new Swaption(
                  new OptionTerms(Right.PUT, strike, expiry, volatility), yearly, forward, null),
              new Swap(new Bond(yearly, strike, null, null), forward))) {
        assertThat(new double[] {value[1] - value[0], value[4] - value[3]})
            .containsExactly(new double[] {value[2], value[5]}, nearly(value));
      }
    }
  }

  @Test
  void derivativesAreThoseOfFullRevaluation() {
    Option put =
        new Option(
            new Underlying.Price("BOLT", 0.02),
            new OptionTerms(Right.PUT, 42, Desk.AS_OF.plusDays(500), VOLATILITIES.get(0)),
            OptionStyle.PLAIN,
            "USD");
    Option onPound =
        new Option(
            new Underlying.ForeignCurrency("GBP"),
            new OptionTerms(Right.CALL, 1.1, Desk.AS_OF.plusDays(500), VOLATILITIES.get(1)),
            OptionStyle.PLAIN,
            null);
    FloatingLeg leg =
        new FloatingLeg(
            new Schedule(
                Desk.AS_OF.plusDays(700), Desk.AS_OF.plusYears(8), 2, DayCount.ACT_360, Roll.NONE),
            null,
            0.001,
            "USD");
    for (Instrument instrument :
        List.of(
            styled(onPound, Exercise.AMERICAN, Payoff.VANILLA, null),
            styled(put, Exercise.EUROPEAN, Payoff.DIGITAL, new Barrier(Knock.DOWN_IN, 33)),
            styled(onPound, Exercise.EUROPEAN, Payoff.VANILLA, new Barrier(Knock.UP_OUT, 1.5)),
            new Frn(leg, null, "BAA"),
            new CapFloor(Right.CALL, 0.02, new Volatility.Fixed(0.01), leg, null),
            new Swaption(
                new OptionTerms(
                    Right.PUT, 0.02, Desk.AS_OF.plusDays(700), new Volatility.Fixed(0.01)),
                leg.schedule(),
                leg,
                null))) {
      ValuationPlan plan = planOf(List.of(instrument));
      double[] move =
          Arrays.stream(Desk.shocks(random, 1, 2e-5)).mapToDouble(row -> row[0]).toArray();
      double up = plan.revaluation().finitePnl(move, "")[0];
      double down =
          plan.revaluation().finitePnl(Arrays.stream(move).map(shock -> -shock).toArray(), "")[0];
      double[] products =
          plan.curvatures().pairs().stream()
              .mapToDouble(
                  pair ->
                      move[pair.factor()]
                          * move[pair.other()]
                          * (pair.factor() == pair.other() ? 1 : 2))
              .toArray();
      assertThat(Sums.dot(plan.sensitivities().byNode()[0], move))
          .as("%s", instrument)
          .isCloseTo((up - down) / 2, withinPercentage(0.001));
      assertThat(plan.curvatures().nodes().times(products)[0])
          .as("%s", instrument)
          .isCloseTo(up + down, withinPercentage(0.1));
    }
  }

  /**
   * With a drift of many deviations the reflected term is a huge weight times a tiny chance. A path
   * that ends just at the barrier has touched it a little over half the time.
   */
  @Test
  void aPeggedCurrencyThatDriftsOntoItsBarrierSurvivesAboutHalfTheTime() {
    Market market = Desk.market();
    Option plain =
        new Option(
            new Underlying.Price("BOLT", -0.2),
            new OptionTerms(Right.CALL, 1, Desk.AS_OF.plusDays(365), new Volatility.Fixed(0.002)),
            OptionStyle.PLAIN,
            null);
    double discount = market.curve("EUR").at(1).factor();
    double value =
        planOf(
                List.of(
                    styled(
                        plain,
                        Exercise.EUROPEAN,
                        Payoff.DIGITAL,
                        new Barrier(Knock.UP_OUT, 40 * StrictMath.exp(0.2 - 2e-6) / discount))))
            .tradeValues()[0];
    double distance = 2 * (0.2 - 2e-6 - StrictMath.log(discount)) / 0.002;
    assertThat(value / 1.1 / discount).isCloseTo(0.5 - Normal.density(0) / distance, within(1e-7));
  }
}
