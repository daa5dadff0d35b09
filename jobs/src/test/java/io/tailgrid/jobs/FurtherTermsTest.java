package io.tailgrid.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The further terms where QuantLib has no answer: the standardised charge, surfaces, and the other
 * jobs.
 */
class FurtherTermsTest extends SmallDesk {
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

  /** A call on a euro at 1.21 is a put on 1.21 dollars. */
  @Test
  void aSmileWithABaseServesBothDirectionsOfItsPair() {
    work.market("R,E,FX,A,B", Collections.nCopies(3, "0.03,0.01,1.1,0.14,0.08"))
        .write(
            "factors.csv",
            "factor,type,currency,base,curve,tenor,moneyness",
            "R,rate,USD,,,1Y,",
            "E,rate,EUR,,,1Y,",
            "FX,fx,USD,EUR,,,",
            "A,vol,,EUR,SMILE,1Y,0.9",
            "B,vol,,EUR,SMILE,1Y,1.2");
    String option = "type=fx_option vol=SMILE maturity=" + IN_A_YEAR;
    double[] values =
        run(
                "var",
                option
                    + " quantity=1 underlying=EUR put_call=call strike=1.21; "
                    + option
                    + " quantity=1.21 currency=EUR underlying=USD put_call=put strike="
                    + 1 / 1.21)
            .succeeded()
            .numbers("select market_value from {valuations}");
    assertThat(values[0]).isPositive().isCloseTo(values[1], within(1e-14));
  }

  @Test
  void aNearlyWorthlessOptionIsNotWeighed() {
    Outcome run =
        run(
                "optimize",
                "type=equity quantity=1000 underlying=S; type=cash quantity=1000; "
                    + "type=option quantity=100 underlying=S put_call=put strike=85 vol=0.25 maturity=2020-01-05; "
                    + "type=option quantity=100 underlying=S put_call=put strike=85 vol=0.25 maturity="
                    + IN_A_YEAR)
            .succeeded();
    assertThat(run.texts("select subject from {data_quality} where check_name = 'not_weighed'"))
        .containsExactly("2");
    assertThat(run.number("select max(optimal_quantity) from {allocation}")).isLessThan(2e5);
  }

  /** The deviations of the two are independent, so each one's share is its square. */
  @Test
  void theDriversOfALossThatJumpsShareItsDistance() {
    work.market("R,S,T", List.of("0,100,100"))
        .write("pairs.csv", "factor_a,factor_b,covariance", "R,R,1e-8", "S,S,1e-4", "T,T,1e-4");
    double[] found =
        run(
                "stress",
                "type=equity quantity=10 underlying=T; "
                    + "type=option quantity=-1000 underlying=S put_call=call payoff=digital strike=102 vol=0.2 maturity=2020-01-01",
                "covariance.file = pairs.csv, stress.reverse.loss = 1010")
            .succeeded()
            .numbers(
                "select share, deviations * deviations from {stress_shocks} where scenario_name like 'Reverse%' and factor in ('S', 'T') order by factor");
    assertThat(found[2])
        .isGreaterThan(0.1)
        .isCloseTo(found[3] / (found[1] + found[3]), within(1e-3));
  }

  /** The near leg lies in one band for a coupon of 5%, and in the next for none. */
  @Test
  void aFixingThatIsNotYetDueChangesNoCharge() {
    String swap =
        "type=swap quantity=1000 start=2021-12-15 maturity=2026-12-15 frequency=1 coupon=4.5%";
    assertThat(charges(swap + " fixing=5%", "rate.net")).isEqualTo(charges(swap, "rate.net"));
  }
}
