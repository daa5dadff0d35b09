package io.tailgrid.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The further terms where QuantLib has no answer: the standardised charge, surfaces, and bad input.
 * Rates are 0.
 */
class FurtherTermsTest {
  private static final NormalDistribution NORMAL = new NormalDistribution();
  private static final String SETTINGS =
      "market = market.csv, factors = factors.csv, positions = positions.csv, methods = parametric, window = 2";
  private static final String IN_A_YEAR = Workspace.FIRST_DAY.plusDays(2 + 365).toString();

  private Workspace work;

  @BeforeEach
  void open(@TempDir Path folder) {
    work =
        new Workspace(folder)
            .market(
                "R,S,A,B,C,N1,N2",
                List.of(
                    "0,99,0.3,0.2,0.4,0.006,0.008",
                    "0.001,101,0.3,0.2,0.4,0.006,0.008",
                    "0,100,0.3,0.2,0.4,0.006,0.008"))
            .write(
                "factors.csv",
                "factor,type,currency,curve,tenor,moneyness",
                "R,rate,USD,,1Y,",
                "S,equity,,,,",
                "A,vol,,SMILE,73D,0.8",
                "B,vol,,SMILE,73D,1.2",
                "C,vol,,SMILE,730D,1",
                "N1,vol,,RATES,1Y,0",
                "N2,vol,,RATES,1Y,0.02");
  }

  /** Of one trade, whose terms are pairs such as {@code type=cap}. */
  private Outcome run(String job, String terms, String... settings) {
    List<String[]> pairs =
        Arrays.stream(("trade_id=1 book=X currency=USD " + terms).split(" +", -1))
            .map(pair -> pair.split("=", -1))
            .toList();
    work.write(
        "positions.csv",
        pairs.stream().map(pair -> pair[0]).collect(Collectors.joining(",")),
        pairs.stream().map(pair -> pair[1]).collect(Collectors.joining(",")));
    return work.job(job, SETTINGS, String.join("\n", settings));
  }

  private double[] charges(String terms, String... components) {
    Outcome run = run("capital", terms).succeeded();
    return Arrays.stream(components)
        .mapToDouble(
            name ->
                run.number(
                    "select amount from {capital} where level = 0 and component = '" + name + "'"))
        .toArray();
  }

  @Test
  void anFrnHasTheSpecificRiskOfItsMaturityAndTheGeneralRiskOfItsReset() {
    assertThat(
            charges(
                "type=frn quantity=1000 maturity=2025-03-03 frequency=4 fixing=0 issuer_category=qualifying",
                "rate.specific",
                "rate.net"))
        .containsExactly(new double[] {16, 2}, within(1e-9));
  }

  /** Long in the band of 0.2%, and short in that of 0.4%, which share a zone. */
  @Test
  void anFraIsTwoLegs() {
    assertThat(
            charges(
                "type=fra quantity=1000 start=2020-03-03 maturity=2020-06-03 strike=0",
                "rate.net",
                "rate.within_zones"))
        .containsExactly(new double[] {2, 0.8}, within(1e-9));
  }

  /**
   * At the money, with an annuity of 5. Its legs weigh 0.7% and 3.75%, and the band's yield change
   * is 0.65%.
   */
  @Test
  void aWrittenSwaptionIsHalfItsSwapWithGammaAndVega() {
    double peak = NORMAL.density(0);
    assertThat(
            charges(
                "type=swaption quantity=-1000 start="
                    + IN_A_YEAR
                    + " maturity=2026-01-02 frequency=1 strike=0 vol=0.01 put_call=payer",
                "rate.net",
                "gamma",
                "vega"))
        .containsExactly(
            new double[] {
              500 * (0.0375 - 0.007),
              5000 * peak / 0.01 * 0.0065 * 0.0065 / 2,
              5000 * peak * 0.01 * 0.25
            },
            within(1e-9));
  }

  /** Without dividends or interest, early exercise is worth nothing. */
  @Test
  void anAmericanCallIsChargedAsItsEuropean() {
    String call =
        "type=option quantity=-1 underlying=S put_call=call strike=105 vol=0.2 maturity="
            + IN_A_YEAR;
    assertThat(charges(call + " exercise=american", "equity.general", "gamma", "vega"))
        .containsExactly(charges(call, "equity.general", "gamma", "vega"), within(1e-9));
  }

  private static double smileCall(double spot, double scale) {
    double near = 0.09 + (110 / spot - 0.8) / 0.4 * (0.04 - 0.09);
    double deviation = scale * Math.sqrt(near * 0.2 + (0.16 * 2 - near * 0.2) * 0.8 / 1.8);
    double d1 = StrictMath.log(spot / 110) / deviation + deviation / 2;
    return spot * NORMAL.cumulativeProbability(d1)
        - 110 * NORMAL.cumulativeProbability(d1 - deviation);
  }

  @Test
  void aRaggedSurfaceIsReadAtTheShockedSpot() {
    String call =
        "type=option quantity=1 underlying=S put_call=call strike=110 vol=SMILE maturity="
            + IN_A_YEAR;
    assertThat(
            run(
                    "stress",
                    call,
                    "stress.scenarios = [{ name = x, shocks = [{ factor = S, relative = 0.1 }, { curve = SMILE, relative = 0.5 }] }]")
                .succeeded()
                .number("select pnl from {stress} where level = 0"))
        .isCloseTo(smileCall(110, 1.5) - smileCall(100, 1), within(1e-11));
    assertThat(
            run("var", call)
                .succeeded()
                .numbers(
                    "select sum(delta) filter (factor = 'S'), sum(exposure) filter (factor_type = 'vol') from {sensitivities} where level = 0"))
        .containsExactly(
            new double[] {
              (smileCall(100.001, 1) - smileCall(99.999, 1)) / 0.002,
              (smileCall(100, 1.0001) - smileCall(100, 0.9999)) / 0.0002
            },
            within(1e-6));
    assertThat(charges(call, "vega"))
        .containsExactly(
            new double[] {0.25 * (smileCall(100, 1.0001) - smileCall(100, 0.9999)) / 0.0002},
            within(1e-6));
  }

  @Test
  void aNormalSurfaceIsReadAtTheStrikeLessTheForward() {
    String cap =
        "type=cap quantity=1000 start="
            + IN_A_YEAR
            + " maturity=2023-01-02 frequency=2 strike=1% vol=";
    String value = "select market_value from {valuations}";
    assertThat(run("var", cap + "RATES").succeeded().number(value))
        .isCloseTo(run("var", cap + Math.sqrt(5e-5)).succeeded().number(value), within(1e-11));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      100 | call | vanilla | 0
      90  | call | vanilla | 10
      100 | call | digital | 0
      100 | put  | digital | 0
      101 | put  | digital | 1
      """)
  void onItsLastDayAnOptionIsItsPayoff(double strike, String right, String payoff, double value) {
    for (String model : List.of("black-76", "bachelier")) {
      assertThat(
              run(
                      "var",
                      "type=option quantity=1 underlying=S vol=0.2 maturity=2020-01-03 barrier=80 barrier_type=down-and-out strike="
                          + strike
                          + " put_call="
                          + right
                          + " payoff="
                          + payoff
                          + " model="
                          + model)
                  .succeeded()
                  .number("select market_value from {valuations}"))
          .isCloseTo(value, within(1e-12));
    }
  }

  @Test
  void aLikelySlipIsWarnedOf() {
    Outcome knocked =
        run(
                "var",
                "type=option quantity=1 underlying=S put_call=call strike=90 vol=0.2 barrier=95 barrier_type=up-out maturity="
                    + IN_A_YEAR)
            .succeeded();
    assertThat(knocked.err()).contains("has reached its barrier, so it is worth 0");
    assertThat(knocked.numbers("select var, market_value from {risk}")).containsOnly(0);
    assertThat(
            run(
                    "var",
                    "type=floor quantity=1 maturity=2023-01-02 frequency=2 strike=0 fixing=0 vol=0.3")
                .succeeded()
                .err())
        .contains("3000 basis points");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      type=frn maturity=2025-01-01 frequency=4 | | fixing is missing
      type=swap start=2019-06-01 maturity=2025-01-01 frequency=4 coupon=0 | | fixing is missing
      type=bond start=2026-01-01 maturity=2025-01-01 frequency=4 coupon=0 | | It must be after start
      type=swap maturity=2025-01-01 frequency=4 coupon=0 fixing=0 projection_curve=SMILE | | there is no curve "SMILE"
      type=swaption maturity=2025-01-01 frequency=1 strike=0 vol=0.01 put_call=put | | start is missing, and so is expiry
      type=swaption start=2021-01-01 expiry=2022-01-01 maturity=2025-01-01 frequency=1 strike=0 vol=0.01 put_call=put | | no later than start
      type=cap start=2021-01-01 maturity=2025-01-01 frequency=4 strike=0 vol=SMILE | | strike less the forward, and must take in 0
      type=option underlying=S put_call=put strike=9 maturity=2025-01-01 vol=RATES | | strike over the spot, and must take in 1
      type=option underlying=S put_call=put strike=9 maturity=2025-01-01 vol=0.2 barrier=8 | | barrier_type is needed
      type=option underlying=S put_call=put strike=9 maturity=2025-01-01 vol=0.2 exercise=american payoff=digital | | european for a digital
      type=option underlying=S put_call=put strike=9 maturity=2025-01-01 vol=0.2 model=black-76 dividend_yield=0.1 | | empty for an option on a futures price
      type=cash | weekend = [fri] | monday
      type=cash | weekends = [friday] | is not by currency code
      type=cash | holidays = none.csv | none.csv
      """)
  void whatCannotBePricedIsRefused(String terms, String setting, String words) {
    run("var", "quantity=1 " + terms, Objects.toString(setting, "")).refused(words);
  }
}
