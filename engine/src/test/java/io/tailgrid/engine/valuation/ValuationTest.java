package io.tailgrid.engine.valuation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.tailgrid.engine.Desk;
import io.tailgrid.engine.check.BadInputException;
import io.tailgrid.engine.market.FactorType;
import io.tailgrid.engine.market.Market;
import io.tailgrid.engine.market.RateQuote;
import io.tailgrid.engine.market.ShockKind;
import io.tailgrid.engine.math.KernelChoice;
import io.tailgrid.engine.math.Sums;
import io.tailgrid.engine.measure.LocalGrid;
import io.tailgrid.engine.portfolio.Bond;
import io.tailgrid.engine.portfolio.BookTree;
import io.tailgrid.engine.portfolio.Cash;
import io.tailgrid.engine.portfolio.Claim;
import io.tailgrid.engine.portfolio.Future;
import io.tailgrid.engine.portfolio.FxForward;
import io.tailgrid.engine.portfolio.Instrument;
import io.tailgrid.engine.portfolio.Option;
import io.tailgrid.engine.portfolio.OptionTerms;
import io.tailgrid.engine.portfolio.Portfolio;
import io.tailgrid.engine.portfolio.Position;
import io.tailgrid.engine.portfolio.Underlying;
import io.tailgrid.engine.portfolio.Volatility;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Values, P&amp;L and sensitivities of every instrument. */
class ValuationTest {
  private static final Market MARKET = Desk.market();
  private static final LocalDate IN_A_YEAR = Desk.AS_OF.plusDays(365);

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void valuesAgreeWithTheTextbook(int seed) {
    ValuationPlan plan = plan(Desk.trades(new Random(seed), 180));
    TextbookPricer textbook = new TextbookPricer(MARKET, factor -> 0);
    assertThat(plan.tradeValues())
        .containsExactly(
            plan.portfolio().positions().stream().mapToDouble(textbook::value).toArray(),
            within(1e-8));
  }

  /** The larger shocks send scenarios past the interpolation's bound, and volatilities below 0. */
  @ParameterizedTest
  @ValueSource(doubles = {0.01, 0.05, 0.3})
  void pnlAgreesWithTheTextbook(double deviation) {
    Random random = new Random(4);
    List<Position> trades = Desk.trades(random, 90);
    double[][] shocks = Desk.shocks(random, 140, deviation);
    double[] total = Desk.pnl(Desk.grid(plan(trades), Desk.replay(shocks)))[BookTree.ROOT];
    TextbookPricer today = new TextbookPricer(MARKET, factor -> 0);
    for (int scenario = 0; scenario < total.length; scenario++) {
      int at = scenario;
      TextbookPricer shocked = new TextbookPricer(MARKET, factor -> shocks[factor][at]);
      double gross = trades.stream().mapToDouble(trade -> Math.abs(shocked.value(trade))).sum();
      assertThat(total[at])
          .isCloseTo(
              trades.stream().mapToDouble(trade -> shocked.value(trade) - today.value(trade)).sum(),
              within(1e-13 * gross));
    }
  }

  @Test
  void aScenarioHasTheSameBitsWhateverItsNeighboursAndKernels() {
    Random random = new Random(6);
    ValuationPlan plan = plan(Desk.trades(random, 90));
    double[][] calm = Desk.shocks(random, 64, 0.005);
    double[][] mixed = Desk.shocks(random, 64, 0.3);
    for (int f = 0; f < calm.length; f++) {
      mixed[f][9] = calm[f][40];
    }
    LocalGrid vector = Desk.grid(plan, Desk.replay(mixed));
    assertThat(Desk.pnl(vector)[0][9])
        .isEqualTo(Desk.pnl(Desk.grid(plan, Desk.replay(calm)))[0][40]);
    assertThat(Desk.pnl(new LocalGrid(vector.simulation(), KernelChoice.SCALAR.load())))
        .isDeepEqualTo(Desk.pnl(vector));
  }

  @Test
  void noShockIsExactlyNoPnl() {
    double[][] pnl =
        Desk.pnl(
            Desk.grid(
                plan(Desk.trades(new Random(7), 90)),
                Desk.replay(new double[MARKET.factors().size()][1])));
    assertThat(Arrays.stream(pnl).mapToDouble(row -> row[0]).toArray()).containsOnly(0);
  }

  @Test
  void sensitivitiesAreTheTextbooksDerivatives() {
    ValuationPlan plan = plan(Desk.trades(new Random(8), 90));
    Sensitivities sensitivities = plan.sensitivities();
    double step = 1e-6;
    for (int f = 0; f < MARKET.factors().size(); f++) {
      int moved = f;
      TextbookPricer up = new TextbookPricer(MARKET, factor -> factor == moved ? step : 0);
      TextbookPricer down = new TextbookPricer(MARKET, factor -> factor == moved ? -step : 0);
      double[] expected =
          plan.portfolio().positions().stream()
              .mapToDouble(trade -> (up.value(trade) - down.value(trade)) / (2 * step))
              .toArray();
      double[] unit = new double[MARKET.factors().size()];
      unit[f] = 1;
      assertThat(sensitivities.tradePnl().apply(unit)).containsExactly(expected, within(0.05));
      assertThat(sensitivities.byNode()[BookTree.ROOT][f])
          .isCloseTo(Sums.of(expected), within(0.05));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5})
  void aCallLessAPutIsAForwardInEveryScenario(int seed) {
    Random random = new Random(seed);
    double strike = 0.7 + random.nextDouble();
    LocalDate expiry = Desk.AS_OF.plusDays(1 + random.nextInt(2000));
    Function<OptionTerms.Right, Option> option =
        right ->
            Desk.european(
                new Underlying.ForeignCurrency("GBP"),
                new OptionTerms(right, strike, expiry, new Volatility.Quoted("VOL")));
    ValuationPlan plan =
        plan(
            List.of(
                Desk.position("call", "options", 1, "EUR", option.apply(OptionTerms.Right.CALL)),
                Desk.position("put", "options", -1, "EUR", option.apply(OptionTerms.Right.PUT)),
                Desk.position(
                    "forward", "hedge", -1, "EUR", new FxForward("GBP", strike, expiry, null))));
    assertThat(Sums.of(plan.tradeValues())).isCloseTo(0, within(2e-15));
    double[][] pnl = Desk.pnl(Desk.grid(plan, Desk.replay(Desk.shocks(random, 200, 0.1))));
    assertThat(pnl[BookTree.ROOT]).containsExactly(new double[200], within(1e-14));
    assertThat(pnl[1]).doesNotContain(0);
  }

  @Test
  void optionsTakeTheirLimitingValues() {
    Market market = flat(110, 0.05, ShockKind.ABSOLUTE);
    assertThat(value(market, "USD", option(OptionTerms.Right.CALL, 100, Desk.AS_OF, 0.2)))
        .isEqualTo(10);
    assertThat(value(market, "USD", option(OptionTerms.Right.CALL, 110, Desk.AS_OF, 0.2)))
        .isCloseTo(0, within(1e-12));
    assertThat(
            value(market, "USD", option(OptionTerms.Right.CALL, 100, Desk.AS_OF.minusDays(1), 0.2)))
        .isZero();
    assertThat(
            value(
                flat(100, 0.05, ShockKind.LOG),
                "USD",
                option(OptionTerms.Right.CALL, 100, IN_A_YEAR, 0)))
        .isCloseTo(4.877058, within(5e-7));

    ValuationPlan put =
        new ValuationPlan(
            new Portfolio(
                List.of(
                    Desk.position(
                        "1", "A", 1, "USD", option(OptionTerms.Right.PUT, 100, IN_A_YEAR, 0.2)))),
            market);
    double belowZero = Desk.pnl(Desk.grid(put, Desk.replay(new double[][] {{-150}, {0}})))[0][0];
    assertThat(put.tradeValues()[0] + belowZero)
        .isCloseTo(100 * StrictMath.exp(-0.05), within(1e-12));
  }

  /** Hull, Options, Futures, and Other Derivatives: spot 42, strike 40, 10%, 20%, half a year. */
  @Test
  void optionsHaveTheirPublishedPrices() {
    // A year at half the rate and variance is the same as half a year, which has no whole days.
    Market market = flat(42, 0.05, ShockKind.LOG);
    assertThat(value(market, "USD", option(OptionTerms.Right.CALL, 40, IN_A_YEAR, Math.sqrt(0.02))))
        .isCloseTo(4.76, within(0.005));
    assertThat(value(market, "USD", option(OptionTerms.Right.PUT, 40, IN_A_YEAR, Math.sqrt(0.02))))
        .isCloseTo(0.81, within(0.005));
  }

  @Test
  void anOptionOnANegativePriceIsRefused() {
    assertThatThrownBy(
            () ->
                value(
                    flat(-37, 0, ShockKind.ABSOLUTE),
                    "USD",
                    option(OptionTerms.Right.PUT, 10, IN_A_YEAR, 0.2)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("S is -37 on 2020-03-31");
  }

  @Test
  void aNegativeRateDiscountsAbovePar() {
    assertThat(
            100
                * value(
                    flat(1, -0.005, ShockKind.LOG),
                    "USD",
                    new Bond(Desk.regular(IN_A_YEAR, 0), 0, null, null)))
        .isCloseTo(100.501252, within(5e-7));
  }

  @Test
  void couponDatesAreClippedToTheMonthsEndAndTodaysIsGone() {
    List<LocalDate> dates = new ArrayList<>();
    Desk.position(
            "1",
            "A",
            1,
            "USD",
            new Bond(Desk.regular(LocalDate.of(2020, 12, 31), 4), 0.04, null, null))
        .decompose(Desk.AS_OF, (claim, amount) -> dates.add(((Claim.Payment) claim).date()));
    assertThat(dates)
        .containsOnly(
            LocalDate.of(2020, 6, 30), LocalDate.of(2020, 9, 30), LocalDate.of(2020, 12, 31));
  }

  @Test
  void aPairConvertsEitherWayRound() {
    assertThat(
            100
                * value(
                    new Market(
                        Desk.AS_OF, "EUR", List.of(Desk.fx("EUR", "USD")), new double[] {1.25}),
                    "USD",
                    new Cash()))
        .isEqualTo(80);
    assertThat(
            100
                * value(
                    new Market(
                        Desk.AS_OF, "EUR", List.of(Desk.fx("USD", "EUR")), new double[] {0.8}),
                    "USD",
                    new Cash()))
        .isEqualTo(80);
  }

  @Test
  void aPnlThatIsNotFiniteIsAnError() {
    ValuationPlan plan =
        new ValuationPlan(
            new Portfolio(List.of(Desk.position("1", "A/B", 1, "USD", new Future("S")))),
            flat(1, 0, ShockKind.LOG));
    assertThatThrownBy(
            () -> Desk.pnl(Desk.grid(plan, Desk.replay(new double[][] {{0, 800}, {0, 0}}))))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("Scenario 1", "book A/B", "800, to S");
  }

  private static Option option(
      OptionTerms.Right right, double strike, LocalDate expiry, double volatility) {
    return Desk.european(
        new Underlying.Price("S", 0),
        new OptionTerms(right, strike, expiry, new Volatility.Fixed(volatility)));
  }

  private static Market flat(double spot, double rate, ShockKind shock) {
    return new Market(
        Desk.AS_OF,
        "USD",
        List.of(
            Desk.price("S", shock, "USD"),
            Desk.pillar("USD", 1, FactorType.RATE, ShockKind.ABSOLUTE, RateQuote.CONTINUOUS)),
        new double[] {spot, rate});
  }

  private static double value(Market market, String currency, Instrument instrument) {
    return new ValuationPlan(
            new Portfolio(List.of(Desk.position("1", "A", 1, currency, instrument))), market)
        .tradeValues()[0];
  }

  private static ValuationPlan plan(List<Position> trades) {
    return new ValuationPlan(new Portfolio(trades), MARKET);
  }
}
