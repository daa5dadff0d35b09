package io.tailgrid.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Bad tables end with status 2 and a message that says where, what and how to mend it. */
class BadInputTest {
  private static final String POSITIONS =
      "trade_id,book,type,quantity,currency,underlying,maturity,strike,put_call,vol,coupon,frequency,extra";
  private static final String SOUND = "T0,A,equity,1,USD,S,,,,,,,";
  private static final String FACTORS = "factor,type,currency,base,tenor,scale,quote";
  private static final String SETTINGS = "methods = historical, confidence = 0.5, window = 2";

  private Workspace work;

  @BeforeEach
  void open(@TempDir Path folder) {
    work =
        new Workspace(folder)
            .market("S,R,BP", List.of("10,0.01,5", "11,0.01,5", "12,0.01,5"))
            .write("factors.csv", FACTORS, "R,rate,USD,,1Y,,", "BP,equity,GBP,,,,")
            .write("positions.csv", POSITIONS, SOUND);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      T1,A,bond,1,USD,,31/02/2027,,,,0.01,2,      | maturity "31/02/2027" is not a date
      T1,A,bond,1,USD,,2027-02-31,,,,0.01,2,      | maturity "2027-02-31" is not a date
      T1,A,bond,1,USD,,1404-12-30,,,,0.01,2,      | maturity "1404-12-30" is not a date
      T1,A,bond,1,USD,,2027-02-01,,,,0.01,5,      | frequency is "5". It must be
      T1,A,bond,1,USD,,2027-02-01,,,,,2,          | coupon is empty
      T1,A,swap,1,USD,,2027-02-01,,,,0.01,2,      | fixing is missing
      T1,A,bond,1,EUR,,2027-02-01,,,,0.01,2,      | there is no curve "EUR"
      T1,A,equity,NaN,USD,S,,,,,,,                | quantity "NaN" is not a finite number
      T1,A,equity,1e999,USD,S,,,,,,,              | quantity "1e999" is not a finite number
      T1,A,equity,10d,USD,S,,,,,,,                | quantity "10d" is not a finite number
      T1,A,equity,1e308,USD,S,,,,,,,              | its value is too large
      T1,A,equity,1,USD,SS,,,,,,,                 | which is not in the market history. Did you mean "S"?
      T1,A,equity,1,USD,bp,,,,,,,                 | differs only in letter case from the factor "BP"
      T1,A,equity,1,USD,BP,,,,,,,                 | its currency is USD, but BP is quoted in GBP
      T1,A,equity,1,GBp,BP,,,,,,,                 | BP is quoted in whole GBP
      T1,A,equity,1,EUR,S,,,,,,,                  | S is taken as a price in EUR here, and in USD by trade T0
      T1,A,cash,1,CHF,,,,,,,,                     | no exchange rate leads from CHF to the reporting currency USD
      T1,A,cash,1,$,,,,,,,,                       | It must be a currency code
      T1,A//B,cash,1,USD,,,,,,,,                  | has an empty part
      T1,(total),cash,1,USD,,,,,,,,               | starts with the name of the total
      T1,A,cds,1,USD,,,,,,,,                      | It must be one of: bond, cap, cash
      T1,A,option,1,USD,S,2027-01-01,-1,put,0.2,,,| strike is "-1"
      T1,A,option,1,USD,S,2027-01-01,9,both,0.2,,,| It must be one of: call, put
      T1,A,option,1,USD,S,2027-01-01,9,put,-0.2,,,| vol is "-0.2"
      T1,A,option,1,USD,S,2027-01-01,9%,put,20%,,,| strike "9%" is a percentage
      T1,A,option,1,GBp,S,2027-01-01,£9,put,0.2,,,| without a currency sign
      T1,#REF!,cash,1,USD,,,,,,,,                 | book "#REF!" is a formula that failed
      T1,A,option,1,USD,S,2027-01-01,9,put,VIX,,, | vol "VIX" is neither a number nor in the factors table
      T1,A,bond,1,USD,,2027-02-01,,,,0.01,semi,   | frequency is "semi". It must be the payments in a year
      T1,A,fx_forward,1,USD,EURUSD,2027-01-01,1,,,,, | and not a pair
      T1,A,option,1,USD,S,2027-01-01,9,put,R,,,   | is a factor of type rate
      T1,A,fx_forward,1,USD,USD,2027-01-01,1,,,,, | another currency than the position's own
      """)
  void aBadPositionIsNamedWithItsLine(String line, String message) {
    work.write("positions.csv", POSITIONS, SOUND, "", line)
        .var(SETTINGS)
        .refused("positions.csv line 4 (trade T1): ", message);
  }

  @ParameterizedTest
  @CsvSource({
    "exercise,bermudan,option",
    "payoff,asian,option",
    "model,heston,option",
    "barrier_type,sideways,option",
    "day_count,ACT/ACT,bond",
    "roll,nearest,bond",
    "margin,0.01,bond",
    "model,black-76,cap",
    "exercise,american,floor",
    "barrier,1,fx_forward",
    "exercise,american,bond",
    "spread,USD,equity"
  })
  void aTermThatCannotBeHonouredIsRefused(String column, String value, String type) {
    work.write(
            "positions.csv",
            POSITIONS.replace("extra", column),
            "T1,A," + type + ",1,USD,S,2027-01-01,9,put,0.2,0.01,2," + value)
        .var(SETTINGS)
        .refused("(trade T1): " + column, value);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      X,stock,,,,,          | (factor X): type is "stock"
      X,fx,USD,,,,          | (factor X): base is empty
      X,rate,USD,,ON,,      | (factor X): tenor is "ON"
      X,rate,USD,,15M,,par  | a whole number of half years
      X,equity,GBp,,,0.01,  | would scale it twice
      X,equity,,,,0,        | scale is "0"
      R,rate,USD,,2Y,,      | factor is also on factors.csv line 2
      """)
  void aBadFactorIsNamedWithItsLine(String line, String message) {
    work.write("factors.csv", FACTORS, "R,rate,USD,,1Y,,", line)
        .var(SETTINGS)
        .refused("factors.csv line 3", message);
  }

  @Test
  void aCurveHasOneSpelling() {
    work.write("factors.csv", "factor,type,curve,tenor", "R,rate,USD,1Y", "X,rate,usd,5Y")
        .var(SETTINGS)
        .refused("line 3 (factor X): curve \"usd\" differs only in letter case from \"USD\"");
  }

  @Test
  void twoPillarsMayNotShareADate() {
    work.write("factors.csv", FACTORS, "R,rate,USD,,1Y,,", "BP,rate,USD,,12M,,")
        .write("positions.csv", POSITIONS, "T1,A,bond,1,USD,,2027-02-01,,,,,0,")
        .var(SETTINGS)
        .refused("Curve USD has two pillars on 2021-01-03: BP and R");
  }

  @Test
  void problemsOfEveryKindAreListedTogether() {
    work.market("S", List.of("10", "-1", "12"))
        .write(
            "positions.csv",
            POSITIONS,
            SOUND,
            "T0,A,bond,x,USD,,y,,,,0.01,2,",
            "T2,A,equity,1,USD,MISSING,,,,,,,",
            "T3,A,cash,1,JPY,,,,,,,,")
        .var(SETTINGS)
        .refused(
            "Found 6 problems",
            "trade_id is also on positions.csv line 2",
            "quantity \"x\"",
            "maturity \"y\"",
            "MISSING",
            "JPY",
            "S is -1 on 2020-01-02, so it has no log shock");
  }

  @Test
  void badPositionsMayBeLeftOutCountedAndListed() {
    String exclude = "on-bad-position = exclude";
    List<String> alone = work.var(SETTINGS).succeeded().digest();
    String bad =
        String.join(
            "\n",
            "T1,B,bond,x,USD,,y,,,,0.01,2,",
            "T2,B,equity,1,USD,MISSING,,,,,,,",
            "T3,B,option,1,JPY,S2,2027-01-01,9,put,0.2,,,",
            "T4,B,swap,1,USD,,2027-02-01,,,,0.01,2,",
            ",B,cash,1,USD,,,,,,,,",
            ",B,cash,2,USD,,,,,,,,");
    Outcome run =
        work.write("positions.csv", POSITIONS, bad, SOUND).var(SETTINGS, exclude).succeeded();
    assertThat(run.digest()).isEqualTo(alone);
    assertThat(run.numbers("select positions, excluded from {runs}")).containsExactly(1, 6);
    assertThat(
            run.texts("select subject from {data_quality} where check_name = 'excluded_position'"))
        .containsExactlyInAnyOrder(
            "T1", "T2", "T3", "T4", "positions.csv line 6", "positions.csv line 7");
    assertThat(run.texts("select message from {data_quality} where subject = 'T1'").get(0))
        .contains("line 2", "quantity \"x\"", "maturity \"y\"");
    assertThat(run.out()).contains("6 bad positions");

    work.write("positions.csv", POSITIONS, bad)
        .var(SETTINGS, exclude)
        .refused("Every position is bad", "MISSING");
    work.write("positions.csv", POSITIONS, SOUND, SOUND, "T5,cut short")
        .var(SETTINGS, exclude)
        .refused("trade_id is also on", "line 4 has 2 cells");
  }

  @Test
  void theFirstFiftyProblemsAreListed() {
    Outcome run =
        work.write(
                "positions.csv",
                POSITIONS,
                IntStream.range(0, 70)
                    .mapToObj(trade -> trade + ",A,cash,,USD,,,,,,,,")
                    .collect(Collectors.joining("\n")))
            .var(SETTINGS);
    run.refused("Found 70 problems", "line 51 (trade 49)", "and 20 more");
    assertThat(run.err()).doesNotContain("line 52");
  }

  @Test
  void noRowIsLostToADamagedFile() throws IOException {
    work.write("positions.csv", POSITIONS, SOUND + "\"unclosed", "T1,A,cash,1,USD,,,,,,,,")
        .var(SETTINGS)
        .refused("positions.csv cannot be read from line 2");
    work.write("positions.csv", POSITIONS, SOUND, "T1,A,cash,1,000,USD,,,,,,,,", "T2,A,cash,1")
        .var(SETTINGS)
        .refused("line 3 has 14 cells", "line 4 has 4 cells");
    work.write("positions.csv", POSITIONS).var(SETTINGS).refused("has no positions");
    work.write("positions.csv").var(SETTINGS).refused("positions.csv is empty");
    work.write("positions.csv", "trade_id,book,type,qty,currency", "1,A,cash,1,USD")
        .var(SETTINGS)
        .refused("has no column quantity");
    work.write("positions.csv", POSITIONS + ",Quantity", SOUND + ",2")
        .var(SETTINGS)
        .refused("2 columns named \"quantity\"");
    Files.writeString(
        work.path("positions.csv"), POSITIONS + "\nT1,Zürich/Genève,cash,1,USD,,,,,,,,\n");
    Files.writeString(
        work.path("positions.csv"),
        "T2,Zürich,cash,1,USD,,,,,,,,\n",
        StandardCharsets.ISO_8859_1,
        StandardOpenOption.APPEND);
    work.var(SETTINGS).refused("line 3 is not UTF-8");

    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream zipped = new GZIPOutputStream(bytes)) {
      zipped.write((POSITIONS + "\n" + SOUND + "\n").getBytes(StandardCharsets.UTF_8));
    }
    Files.write(work.path("positions.csv"), bytes.toByteArray());
    work.var(SETTINGS).succeeded();
    Files.write(work.path("positions.csv"), Arrays.copyOf(bytes.toByteArray(), bytes.size() - 12));
    work.var(SETTINGS).refused("positions.csv cannot be read");
  }

  @Test
  void aBadMarketValueIsNamedAndNaNIsAGap() {
    work.market("S", List.of("10", "1O", "12"))
        .var(SETTINGS)
        .refused("market.csv line 3 (S on 2020-01-02): \"1O\" is not a finite number");
    work.market("S", List.of("10", "inf", "12")).var(SETTINGS).refused("S on 2020-01-02");
    assertThat(
            work.market("S", List.of("10", "11", "NaN", "12"))
                .var(SETTINGS)
                .succeeded()
                .texts("select scenario_date from {tail_scenarios}"))
        .containsExactlyInAnyOrder("2020-01-02", "2020-01-04");
  }

  @Test
  void aPathThatLeadsNowhereIsNamed() throws IOException {
    work.var(SETTINGS, "market = \"file://data/prices.csv\"")
        .refused("market file://data/prices.csv cannot be read");
    work.var(SETTINGS, "market = \"nosuch:/prices.csv\"")
        .refused("market nosuch:/prices.csv cannot be read");
    Files.createSymbolicLink(
        work.write("desks/a.csv", POSITIONS, SOUND).path("desks/b.csv"), work.path("gone.csv"));
    work.var(SETTINGS, "positions = desks").refused("b.csv is a link to nothing");
    work.var(SETTINGS, "market = nowhere.parquet")
        .refused("market " + work.path("nowhere.parquet") + " does not exist");
    work.write("broken.parquet", "PAR1 and no more")
        .var(SETTINGS, "market = broken.parquet")
        .refused("broken.parquet cannot be read as Parquet");
    work.write("file", "").var(SETTINGS).succeeded();
    Workspace.varInto(work.path("file/out"), work.path("run.conf")).refused("cannot be written to");
  }

  @Test
  void aPnlThatOverflowsOnAnExecutorIsBadInputToo() {
    work.market("S", List.of("1", "1e200", "1e-100"))
        .write("positions.csv", POSITIONS, "T0,A,future,1e250,USD,S,,,,,,,")
        .var(SETTINGS)
        .refused("Scenario 0 (2020-01-02) gives book A a P&L that is not a finite number");
  }

  @Test
  void aSuppliedCovarianceMustBeWholeAndPossible() {
    work.write("factors.csv", FACTORS)
        .write(
            "positions.csv",
            POSITIONS,
            SOUND,
            "T1,A,equity,1,USD,R,,,,,,,",
            "T2,A,equity,1,USD,BP,,,,,,,");
    String settings = "methods = parametric, covariance { model = file, file = pairs.csv }";
    String variances = "factor_a,factor_b,covariance\nS,S,1\nR,R,1\nBP,BP,1";
    work.write("pairs.csv", variances, "S,R,0.9", "S,BP,0.9", "R,BP,-0.9")
        .var(settings)
        .refused("eigenvalue -0.8", "covariance.repair");
    assertThat(work.var(settings, "covariance.repair = true").succeeded().err())
        .contains("moves a correlation by up to 0.4");
    work.write("pairs.csv", variances, "S,R,0.1", "R,S,0.2")
        .var(settings)
        .refused("R and S have two covariances", "no covariance for BP and R");
    work.write("pairs.csv", variances.replace("\nR,R,1", ""))
        .var(settings)
        .refused("no variance for R");
    work.write("pairs.csv", variances, "S,UNUSED,0")
        .var(settings)
        .refused("no covariance for R and S");
    assertThat(work.write("pairs.csv", variances).var(settings).succeeded().err())
        .contains("taken as uncorrelated");
  }
}
