package io.tailgrid.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Settings and units that change a result, each against a figure worked out by hand. */
class ConventionsTest {
  private static final String POSITIONS =
      "trade_id,book,type,quantity,currency,underlying,maturity,strike,put_call,vol,frequency";
  private static final String HISTORICAL = "methods = historical, confidence = 0.5, window = 2";
  private static final String TOTAL_PNL = "select pnl from {pnl} where level = 0 order by scenario";
  private static final String VALUES = "select market_value from {valuations} order by trade_id";

  private Workspace work;

  @BeforeEach
  void open(@TempDir Path folder) {
    work = new Workspace(folder);
  }

  @ParameterizedTest
  @CsvSource({"GBp,,", "GBX,,", "GBP,GBp,", "GBX,GBp,", "GBP,GBP,0.01", "GBp,GBP,0.01", "GBp,'',"})
  void penceAreNeverPounds(String position, String factor, String scale) {
    work.market("BP", List.of("240", "245", "250"))
        .write(
            "positions.csv",
            POSITIONS,
            "1,A,equity,10," + position + ",BP,,,,,",
            "2,A,cash,300,GBp,,,,,,");
    if (factor != null) {
      work.write(
          "factors.csv",
          "factor,type,currency,scale",
          "BP,equity," + factor + "," + Objects.toString(scale, ""));
    }
    assertThat(work.var(HISTORICAL, "currency = GBP").succeeded().numbers(VALUES))
        .containsExactly(25, 3);
  }

  @Test
  void aStrikeIsInThePositionsOwnUnit() {
    Outcome run =
        work.market("BP,R", List.of("240,0", "245,0", "250,0"))
            .write("factors.csv", "factor,type,currency,tenor", "BP,equity,GBp,", "R,rate,GBP,1Y")
            .write(
                "positions.csv",
                POSITIONS,
                "1,A,option,1,GBp,BP,2020-01-03,200,call,0.2,",
                "2,A,option,1,GBP,BP,2020-01-03,2,CALL,0.2,")
            .var(HISTORICAL, "currency = GBP")
            .succeeded();
    assertThat(run.numbers(VALUES)).containsExactly(0.5, 0.5);
  }

  @Test
  void theHorizonIsReplayedOrScaled() {
    oil("10", "11", "13", "9", "12", "20");
    assertThat(work.var(HISTORICAL, "horizon-days = 4").succeeded().numbers(TOTAL_PNL))
        .containsExactly(2, 9);
    Outcome scaled =
        work.var(HISTORICAL, "horizon-days = 4, horizon-scaling = sqrt-time").succeeded();
    assertThat(scaled.numbers(TOTAL_PNL)).containsExactly(6, 16);
    assertThat(scaled.numbers("select shock from {scenarios} order by scenario"))
        .containsExactly(3, 8);
    assertThat(scaled.numbers("select es_contribution from {trade_contributions}"))
        .containsExactly(-6);
  }

  @Test
  void theMeanIsZeroTheSamplesOrTheFactorsOwn() {
    oil("10", "11", "14");
    String settings =
        "methods = [parametric, monte-carlo], window = 2, confidence = 0.99, horizon-days = 2";
    String figures = "select expected_pnl, var from {risk} where level = 0 order by method desc";
    double spread = 2.326348 * 2;
    assertThat(work.var(settings).succeeded().numbers(figures))
        .containsExactly(new double[] {0, spread, 0, spread}, within(0.08));
    assertThat(work.var(settings, "mean = sample").succeeded().numbers(figures))
        .containsExactly(new double[] {4, spread - 4, 4, spread - 4}, within(0.08));
    work.write("factors.csv", "factor,type,shock,mean", "OIL,commodity,absolute,-1");
    assertThat(work.var(settings, "mean = sample").succeeded().numbers(figures))
        .containsExactly(new double[] {-2, spread + 2, -2, spread + 2}, within(0.08));
  }

  @Test
  void aFactorMayGiveTheCalendar() {
    oil().market("OIL,INDEX", List.of("10,1", "11,", "13,1", "17,", ",1", "30,"));
    Outcome run = work.var(HISTORICAL, "calendar = INDEX").succeeded();
    assertThat(run.texts("select scenario_date, pnl from {pnl} where level = 0 order by scenario"))
        .containsExactly("2020-01-03 3.0", "2020-01-05 4.0");
  }

  @Test
  void historyIsReadAsFarBackAsItTakes() {
    oil()
        .write(
            "market.csv",
            "date,factor,value",
            "2000-01-01,OIL,junk",
            "2001-01-01,OIL,10",
            "2010-01-01,OIL,12",
            "2020-01-01,OIL,9",
            "2020-01-01,OTHER,junk",
            "2021-01-01,OIL,junk");
    Outcome run = work.var(HISTORICAL, "as-of = 2020-01-01").succeeded();
    assertThat(run.numbers(TOTAL_PNL)).containsExactly(2, -3);
    assertThat(run.err())
        .contains("2 holes of a week or more, the longest from 2010-01-01 to 2020-01-01");
  }

  @Test
  void aMaturedTradeIsWorthNothingNeedsNothingAndIsReported() {
    Outcome run =
        oil("10", "11", "13")
            .write(
                "positions.csv",
                POSITIONS,
                "1,A,future,1,USD,OIL,,,,,",
                "2,B,option,1,CHF,GONE,2020-01-02,5,put,GONE_VOL,",
                "3,B,bond,1,SEK,,2020-01-03,,,,0")
            .var(HISTORICAL)
            .succeeded();
    assertThat(run.numbers(VALUES)).containsExactly(0, 0, 0);
    assertThat(run.texts("select check_name, subject from {data_quality} order by subject"))
        .containsExactly("matured_trade 2", "matured_trade 3");
    assertThat(run.err()).contains("positions.csv line 3 (trade 2): it has matured");
    assertThat(run.number("select warnings from {runs}")).isEqualTo(2);
  }

  @Test
  void theDefaultAsOfDateIsNotHeldBackByMaturedTrades() {
    oil()
        .market("OIL,A,B", List.of("10,1,1", "11,1,1", "13,1,1", "14,,", "18,,", ",1,"))
        .write(
            "positions.csv",
            "trade_id,book,type,quantity,currency,underlying,maturity,coupon,frequency",
            "1,A,future,1,USD,OIL,,,",
            "2,A,future,1,USD,A,2020-01-04,,",
            "3,A,future,1,USD,B,2020-01-04,,",
            "4,A,swap,1,USD,,2020-01-02,0.01,2");
    assertThat(work.var(HISTORICAL).succeeded().numbers(TOTAL_PNL)).containsExactly(1, 4);
  }

  @Test
  void theFoldersOfCsvFilesAreColumnsToo() {
    oil("10", "11", "13")
        .write(
            "desks/book=A %2F B/multiplier=100/part.csv",
            "trade_id,type,quantity,currency,underlying", "1,equity,1,USD,OIL")
        .write("desks/other.csv", "trade_id,book,type,quantity,currency", "2,A/C,cash,1,USD");
    assertThat(
            work.var(HISTORICAL, "positions = desks")
                .succeeded()
                .texts("select book, market_value from {risk} where level > 0 order by book"))
        .containsExactly("A 1301.0", "A/B 1300.0", "A/C 1.0");
  }

  @Test
  void aPortfolioWithoutFactorsHasNoRisk() {
    Outcome run =
        oil("10", "11", "13")
            .write("positions.csv", POSITIONS, "1,A,cash,7,USD,,,,,,")
            .var("window = 2, confidence = 0.5")
            .succeeded();
    assertThat(run.texts("select distinct market_value, var, es, as_of from {risk}"))
        .containsExactly("7.0 0.0 0.0 2020-01-03");
  }

  @Test
  void usersTextStaysText() {
    Outcome run =
        oil("10", "11", "13")
            .write(
                "positions.csv",
                "\uFEFF Trade_ID ,BOOK,type,quantity,currency,underlying,note",
                "007,007,future,1,USD,OIL,\"two\nlines\"",
                "7,7,Future,2,usd,OIL,",
                "#8,\"ارز/\u001b[2J \"\"a\"\", b\",future,4,USD,OIL,")
            .var(HISTORICAL)
            .succeeded();
    assertThat(
            run.texts("select book, parent, level, var from {risk} where level > 0 order by book"))
        .containsExactly(
            "007 (total) 1 -1.0",
            "7 (total) 1 -2.0",
            "ارز (total) 1 -4.0",
            "ارز/\u001b[2J \"a\", b ارز 2 -4.0");
    assertThat(run.out()).contains("ارز").doesNotContain("\u001b");
  }

  @Test
  void likelySlipsAreWarnedOfAndLeftAsTheyAre() {
    Outcome run =
        work.market("S,R", List.of("100,4", "50,4", "51,4"))
            .write("factors.csv", "factor,type,currency,tenor", "R,rate,EUR,1Y")
            .write(
                "positions.csv",
                POSITIONS + ",multipler,curve",
                "1,A,option,1,USD,S,2021-01-01,50,put,25,2,100,EUR")
            .var(
                "methods = historical, window = 2, confidence = 0.05, covariance { model = ewma, file = pairs.csv }")
            .succeeded();
    assertThat(
            run.texts("select check_name, subject from {data_quality} where severity = 'warning'"))
        .containsExactlyInAnyOrder(
            "jump S",
            "looks_like_percent R",
            "looks_like_percent 1",
            "unknown_column positions.csv",
            "low_confidence confidence",
            "odd_curve 1",
            "ignored_term 1",
            "unused_setting covariance.file");
  }

  @Test
  void quietFaultsInFactorsAndHistoryAreWarnedOf() {
    List<String> days =
        new ArrayList<>(
            IntStream.range(0, 25)
                .mapToObj(day -> (100 + Math.min(day, 5)) + ",1.1," + (100 + Math.min(day, 6)))
                .toList());
    days.add(",,107");
    Outcome run =
        work.market("VOD,EURUSD,S", days)
            .write(
                "factors.csv",
                "factor,type,currency,base",
                "VOD.L,equity,GBp,",
                "EURUSD,fx,EUR,USD")
            .write(
                "positions.csv",
                "trade_id,book,type,quantity,currency,underlying,Buy/Sell",
                "1,A,equity,1,EUR,VOD,SELL",
                "2,A,equity,1,USD,S,BUY")
            .var("methods = parametric, window = 24, covariance.decay = 0.9")
            .succeeded();
    assertThat(run.texts("select severity, check_name, subject from {data_quality}"))
        .containsExactlyInAnyOrder(
            "warning no_factor_row VOD",
            "warning inverted_pair EURUSD",
            "warning flat_run VOD",
            "info flat_run EURUSD",
            "warning later_values as-of",
            "warning unknown_column positions.csv",
            "warning unused_setting covariance.decay");
  }

  private Workspace oil(String... prices) {
    return work.market("OIL", List.of(prices))
        .write("factors.csv", "factor,type,shock", "OIL,commodity,absolute")
        .write("positions.csv", POSITIONS, "1,A,future,1,USD,OIL,,,,,");
  }
}
