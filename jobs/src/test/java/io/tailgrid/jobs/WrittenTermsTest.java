package io.tailgrid.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Terms as people write them: other spellings, likely slips, and what is refused. */
class WrittenTermsTest extends SmallDesk {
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
  void aBarrierThatWasBeyondAnEarlierSpotIsWarnedOf() {
    work.market("R,S", List.of("0,99", "0.001,101", "0,100", "0.001,102", "0,98"));
    String option =
        "type=option quantity=1 underlying=S put_call=call strike=90 vol=0.2 barrier=101 barrier_type=up-out maturity="
            + IN_A_YEAR;
    assertThat(
            run(
                    "capital",
                    option,
                    "capital { approaches = [internal-models], rules = basel-1996, plus-factor = 0, set.internal-models.average-days = 2 }, horizon-scaling = sqrt-time")
                .succeeded()
                .err())
        .contains("on 2020-01-04 the spot has reached its barrier");
    work.write("nightly.conf", SETTINGS, "attribution.since = previous");
    Workspace.varInto(work.path("lake"), work.path("nightly.conf"), "as-of=2020-01-04").succeeded();
    assertThat(Workspace.varInto(work.path("lake"), work.path("nightly.conf")).succeeded().err())
        .contains("trade 0 is beyond its barrier, and today it is not");
  }

  @Test
  void aSpreadThatDoublesEveryDayHasNoJump() {
    work.market(
            "S",
            IntStream.range(0, 40)
                .mapToObj(day -> day == 30 ? "40" : day % 2 == 0 ? "0.4" : "-0.1")
                .toList())
        .write("factors.csv", "factor,type,shock", "S,commodity,absolute");
    assertThat(
            run("var", "type=future quantity=1 underlying=S", "window = 39")
                .succeeded()
                .texts("select date from {data_quality} where check_name = 'jump'"))
        .containsExactly("2020-01-31", "2020-02-01");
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

  /** With rates of 0 the value is the coupon's days. */
  @Test
  void holidaysMayBeASingleColumn() {
    String bond =
        "type=bond quantity=360 start=2020-01-03 maturity=2020-04-01 frequency=1 coupon=10% day_count=ACT/360 roll=following";
    work.write("holidays.csv", "date", "2020-04-01");
    assertThat(
            run("var", bond, "holidays = holidays.csv")
                .succeeded()
                .number("select market_value from {valuations}"))
        .isCloseTo(360 + 9.0, within(1e-11));
    work.write(
        "holidays.csv", "date;name", "1 päivä huhtikuuta 2020;Aprillipäivä", "2020-05-01;Vappu");
    run("var", bond, "holidays = holidays.csv").refused("line 2", "is not a date");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"Contract_Multiplier", "Trade_Side", "Buy/Sell_Indicator", "Position_Date"})
  void aColumnThatLooksLikeASizeIsWarnedOf(String heading) {
    assertThat(
            run("var", "type=equity quantity=1 underlying=S " + heading + "=5").succeeded().err())
        .contains(heading + "\" is unknown");
  }

  @Test
  void aColumnThatLooksLikeATermIsWarnedOf() {
    assertThat(
            run(
                    "var",
                    "type=future quantity=1 underlying=S maturity=2021-01-01 Effective_Date=2021-01-01 rebate=5 cap=1 trader=me")
                .succeeded()
                .texts("select message from {data_quality} where check_name = 'unknown_column'"))
        .hasSize(3)
        .anyMatch(message -> message.endsWith("from the column start."));
    assertThat(
            run("var", "type=equity quantity=1 underlying=S style=growth cap=large")
                .succeeded()
                .err())
        .doesNotContain("is unknown");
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
      type=cap start=2021-01-01 maturity=2025-01-01 frequency=4 strike=0 vol=N1; type=option quantity=1 underlying=S put_call=put strike=9 maturity=2025-01-01 vol=N1 | on-bad-position = exclude | as a lognormal volatility
      type=bond maturity=2025-01-01 frequency=1.2M coupon=0 | | the payments in a year
      type=cash | weekend = [fri] | monday
      type=cash | weekends = [friday] | is not by currency code
      type=cash | holidays = none.csv | none.csv
      """)
  void whatCannotBePricedIsRefused(String terms, String setting, String words) {
    run("var", "quantity=1 " + terms, Objects.toString(setting, "")).refused(words);
  }

  @Test
  void aHistoryThatEndsInTheFutureIsWarnedOf() {
    work.write("market.csv", "date,S", "2567-01-15,99", "2567-01-16,101", "2567-01-17,100");
    assertThat(run("var", "type=equity quantity=1 underlying=S").succeeded().err())
        .contains("2567-01-17, which is yet to come");
  }
}
