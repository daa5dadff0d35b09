package io.tailgrid.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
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
                "R,S,A,B,C,N1,N2,CENTS",
                List.of(
                    "0,99,0.3,0.2,0.4,0.006,0.008,20",
                    "0.001,101,0.3,0.2,0.4,0.006,0.008,20",
                    "0,100,0.3,0.2,0.4,0.006,0.008,20"))
            .write(
                "factors.csv",
                "factor,type,currency,curve,tenor,moneyness",
                "R,rate,USD,,1Y,",
                "S,equity,,,,",
                "A,vol,,SMILE,73D,0.8",
                "B,vol,,SMILE,73D,1.2",
                "C,vol,,SMILE,730D,1",
                "N1,vol,,RATES,1Y,0",
                "N2,vol,,RATES,1Y,0.02",
                "P1,vol,,POINTS,1Y,-100",
                "P2,vol,,POINTS,1Y,100",
                "CENTS,vol,,,,");
  }

  /** Of trades between semicolons, whose terms are pairs such as {@code type=cap}. */
  private Outcome run(String job, String terms, String... settings) {
    List<Map<String, String>> rows = new ArrayList<>();
    for (String trade : terms.split("; ", -1)) {
      rows.add(
          Arrays.stream(
                  ("trade_id=" + rows.size() + " book=X currency=USD " + trade).split(" +", -1))
              .map(pair -> pair.split("=", -1))
              .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1], (first, last) -> last)));
    }
    List<String> columns = rows.stream().flatMap(row -> row.keySet().stream()).distinct().toList();
    work.write(
        "positions.csv",
        String.join(",", columns),
        rows.stream()
            .map(
                row ->
                    columns.stream()
                        .map(column -> row.getOrDefault(column, ""))
                        .collect(Collectors.joining(",")))
            .collect(Collectors.joining("\n")));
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

  @Test
  void aNormalVolatilityIsJudgedByItsUnderlying() {
    String call =
        "type=option quantity=1 underlying=S put_call=call strike=100 model=bachelier maturity="
            + IN_A_YEAR;
    String doubts = "select message from {data_quality} where check_name = 'looks_like_percent'";
    Outcome sound = run("var", call + " vol=CENTS").succeeded();
    assertThat(sound.number("select market_value from {valuations}"))
        .isCloseTo(20 * NORMAL.density(0), within(1e-12));
    assertThat(sound.texts(doubts)).isEmpty();
    assertThat(run("var", call + " vol=2000").succeeded().texts(doubts))
        .singleElement()
        .asString()
        .contains("of 2000 a year, on a price of 100");
    assertThat(
            run(
                    "stress",
                    call + " vol=CENTS",
                    "stress.scenarios = [{ name = swept, shocks = [{ type = vol, absolute = 0.1 }] }",
                    "{ name = named, shocks = [{ type = vol, absolute = 0.1 }, { factor = CENTS, absolute = 5 }] }]")
                .succeeded()
                .texts(doubts))
        .singleElement()
        .asString()
        .contains("swept", "CENTS is a normal one");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      type=option underlying=S strike=99 vol=0.2 barrier=130 | put_call=C barrier_type=UpAndOut payoff=binary model=BSM | put_call=call barrier_type=up-out payoff=digital
      type=swaption start=2021-01-01 strike=1% vol=0.01 | put_call=Pay frequency=Q float_frequency=6M day_count=A/365 roll=MODFOLLOW | put_call=payer frequency=4 float_frequency=2 day_count=ACT/365F roll=modified-following
      type=swaption start=2021-01-31 strike=1% vol=0.01 put_call=put frequency=1 roll=MF | expiry=2021-01-31 | expiry=2021-01-29
      type=swap start=2021-01-01 coupon=1% frequency=1 | put_call=receiver | margin=0
      """)
  void otherWaysToWriteATradeGiveItsValue(String common, String one, String other) {
    String terms = "quantity=1 maturity=2025-01-01 " + common + " ";
    double[] values =
        run("var", terms + one + "; " + terms + other)
            .succeeded()
            .numbers("select market_value from {valuations}");
    assertThat(values[0]).isPositive().isEqualTo(values[1]);
  }

  @Test
  void aColumnThatLooksLikeATermIsWarnedOf() {
    assertThat(
            run(
                    "var",
                    "type=equity quantity=1 underlying=S Effective_Date=2021-01-01 rebate=5 cap=1 trader=me")
                .succeeded()
                .texts("select message from {data_quality} where check_name = 'unknown_column'"))
        .hasSize(3)
        .anyMatch(message -> message.endsWith("from the column start."));
  }

  /** The near leg lies in one band for a coupon of 5%, and in the next for none. */
  @Test
  void aFixingThatIsNotYetDueChangesNoCharge() {
    String swap =
        "type=swap quantity=1000 start=2021-12-15 maturity=2026-12-15 frequency=1 coupon=4.5%";
    assertThat(charges(swap + " fixing=5%", "rate.net")).isEqualTo(charges(swap, "rate.net"));
  }

  @Test
  void aBacktestDoubtsTermsAndExcludesATradeOnceItLacksItsFixing() {
    work.market("R,S", List.of("0,99", "0.001,101", "0,100", "0.001,102", "0,98", "0,99", "0,97"));
    String trades =
        "type=swap quantity=1000 maturity=2025-01-01 frequency=1 coupon=0 start="
            + Workspace.FIRST_DAY.plusDays(4)
            + "; type=option quantity=1 underlying=S put_call=call strike=90 vol=0.2 barrier=101 barrier_type=up-out maturity="
            + IN_A_YEAR;
    run("backtest", trades, "backtest.days = 4").refused("fixing is missing");
    assertThat(
            run("backtest", trades, "backtest.days = 4", "on-bad-position = exclude")
                .succeeded()
                .texts("select check_name, subject from {data_quality}"))
        .contains("excluded_position 0", "barrier_reached 1");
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
      type=swap start=2021-01-01 maturity=2025-01-01 frequency=4 coupon=0 put_call=payer | | above 0, this type receives the fixed rate
      type=fra start=2021-01-01 maturity=2021-04-01 strike=0 put_call=Receive | | above 0, this type pays the fixed rate
      type=swaption start=2021-01-01 maturity=2025-01-01 frequency=1 strike=0 vol=0.01 put_call=P | | payer or call
      type=cap start=2021-01-01 maturity=2025-01-01 frequency=4 strike=0 vol=POINTS | | not in percent or basis points
      type=option underlying=S put_call=put strike=9 maturity=2025-01-01 vol=POINTS | | not in percent or basis points
      type=option underlying=S put_call=put strike=9 maturity=2025-01-01 vol=N1 model=bachelier currency=USc | | in whole USD
      type=cap start=2021-01-01 maturity=2025-01-01 frequency=4 strike=0 vol=RATES; type=option quantity=1 underlying=S put_call=put strike=9 maturity=2025-01-01 vol=N1 | | takes N1 as a lognormal volatility, and trade 0 as a normal one
      type=fx_option underlying=EUR put_call=put strike=1 maturity=2025-01-01 vol=SMILE; type=fx_option quantity=1 currency=EUR underlying=USD put_call=put strike=1 maturity=2025-01-01 vol=SMILE | | takes the wrong wing
      type=cash | weekend = [fri] | monday
      type=cash | weekends = [friday] | is not by currency code
      type=cash | holidays = none.csv | none.csv
      """)
  void whatCannotBePricedIsRefused(String terms, String setting, String words) {
    run("var", "quantity=1 " + terms, Objects.toString(setting, "")).refused(words);
  }
}
