package io.tailgrid.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tailgrid.engine.math.Normal;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The standardised charge, from files, against published examples. */
class StandardChargeTest {
  private static final LocalDate AS_OF = Workspace.FIRST_DAY;
  private static final String DEBT =
      "trade_id,book,type,quantity,currency,maturity,coupon,frequency,issuer_category,rating,issue,fixing,underlying,strike";
  private static final Offset<Double> NEAR = within(1e-9);

  private Workspace work;

  /** Rates are 0, and each foreign currency is worth a dollar. */
  @BeforeEach
  void open(@TempDir Path folder) {
    work =
        new Workspace(folder)
            .market(
                "R,E,A,B,SPX,OIL,GOLD,V,EUR,GBP,JPY,CHF,CAD",
                List.of("0,0,1,1,1,500,1,0.2,1,1,1,1,1"))
            .write(
                "factors.csv",
                "factor,type,currency,base,tenor,category",
                "R,rate,USD,,1Y,",
                "E,rate,EUR,,1Y,",
                "SPX,equity,,,,index",
                "OIL,commodity,,,,",
                "GOLD,commodity,,,,gold",
                "V,vol,,,,",
                "EUR,fx,USD,EUR,,",
                "GBP,fx,USD,GBP,,",
                "JPY,fx,USD,JPY,,",
                "CHF,fx,USD,CHF,,",
                "CAD,fx,USD,CAD,,");
  }

  private Outcome capital(String... settings) {
    return work.job(
        "capital",
        "market = market.csv, factors = factors.csv, positions = positions.csv",
        String.join("\n", settings));
  }

  private static double[] amounts(Outcome run, String... components) {
    run.succeeded();
    return Arrays.stream(components)
        .mapToDouble(
            name ->
                run.number(
                    "select amount from {capital} where level = 0 and component = '" + name + "'"))
        .toArray();
  }

  private void positions(String header, Stream<String> rows) {
    int[] number = {0};
    work.write(
        "positions.csv",
        Stream.concat(Stream.of(header), rows.map(row -> ++number[0] + "," + row))
            .toArray(String[]::new));
  }

  /** Of this market value, with a yearly coupon of 4%. */
  private static String bond(double value, int months, String category) {
    return "A,bond,"
        + value / (1 + 0.04 * Math.ceil(months / 12.0))
        + ",USD,"
        + AS_OF.plusMonths(months)
        + ",0.04,1,"
        + category
        + ",AA,,,,";
  }

  /** The Central Bank of Iran's review of market risk (2008). */
  @Test
  void aLadderOfFifteenBonds() {
    int[] months = {1, 2, 5, 9, 18, 30, 42, 42, 54, 72, 100, 150, 150, 200, 300};
    double[] values = {
      5000, 5000, 4000, -7500, -2500, 2500, 2500, -2000, 1500, -1000, -1500, -1500, 1000, 1500, 1000
    };
    Map<Character, String> categories = Map.of('G', "government", 'Q', "qualifying", 'O', "other");
    positions(
        DEBT,
        IntStream.range(0, 15)
            .mapToObj(
                i -> bond(values[i], months[i], categories.get("GGQQGGGQGQGGOGQ".charAt(i)))));
    String[] components = {
      "rate.specific",
      "rate.net",
      "rate.vertical",
      "rate.within_zones",
      "rate.between_zones",
      "total"
    };
    Outcome basel = capital();
    assertThat(amounts(basel, components))
        .containsExactly(new double[] {229, 66, 9, 53.15, 12.25, 369.40}, NEAR);
    assertThat(amounts(capital("capital.rules = eu-crr"), components))
        .containsExactly(new double[] {229, 66, 9, 53.15, 13.625, 370.775}, NEAR);
    assertThat(amounts(capital("capital.rules = mar40"), "total"))
        .containsExactly(new double[] {1.3 * 369.40}, NEAR);
    assertThat(
            basel.numbers(
                "select long_amount, short_amount, charge from {capital_working} where level = 0 and item like 'band 7,%'"))
        .containsExactly(new double[] {56.25, 45, 4.5}, NEAR);
    assertThat(basel.number("select sum(charge) from {capital_working} where level = 0"))
        .isCloseTo(369.40, NEAR);
  }

  /** The 1996 amendment's example, with the future's two legs as bonds. */
  @Test
  void aSwapIsTwoLegs() {
    positions(
        DEBT,
        Stream.of(
            bond(40e6 / 3, 96, "qualifying"),
            bond(75e6, 2, "government"),
            bond(50e6, 42, "government"),
            bond(-50e6, 6, "government"),
            "A,swap,-150e6,USD," + AS_OF.plusMonths(93) + ",0.04,1,,,,0.04,,"));
    Outcome run = capital("capital.set.debt.legs-at-notional = true");
    assertThat(amounts(run, "rate.vertical", "rate.within_zones", "rate.between_zones", "rate.net"))
        .containsExactly(new double[] {50_000, 80_000, 1_450_000, 3_000_000}, within(1e-6));
    assertThat(
            capital()
                .succeeded()
                .numbers(
                    "select long_amount, short_amount from {capital_working} where level = 0 and item like 'band 4,%'"))
        .containsExactly(new double[] {150e6 * 1.04 * 0.007, 0}, within(1e-6));
  }

  /** The guidance of the DFSA's rulebook. */
  @Test
  void aLadderWithBothSidesInEveryBand() {
    int[] months = {1, 3, 6, 12, 24, 36, 48, 60, 84, 120, 180, 240, 241};
    double[] longs = {100, 200, 300, 400, 100, 200, 300, 100, 200, 300, 100, 200, 300};
    double[] shorts = {50, 100, 200, 300, 200, 300, 400, 100, 200, 100, 200, 100, 300};
    positions(
        DEBT,
        IntStream.range(0, 13)
            .boxed()
            .flatMap(
                i ->
                    Stream.of(
                        bond(longs[i], months[i], "government"),
                        bond(-shorts[i], months[i], "government"))));
    assertThat(
            amounts(
                capital(),
                "rate.vertical",
                "rate.within_zones",
                "rate.between_zones",
                "rate.net",
                "total"))
        .containsExactly(new double[] {5.535, 1.35, 0.52 + 1.58, 4.30, 13.285}, NEAR);
  }

  @ParameterizedTest
  @CsvSource({
    "government, AA-, 30, 0, 0", "government, Baa3, 6, 0.25, 0", "government, A+, 7, 1, 0",
        "government, B-, 30, 8, 0", "government, CCC, 30, 12, 0",
    "government, , 30, 8, 0", "qualifying, , 25, 1.6, 1.6", "other, BB-, 30, 8, 8",
        "other, B+, 30, 12, 8", "other, NR, 30, 8, 8"
  })
  void anIssueNetsAndTakesTheRateOfItsRating(
      String category, String rating, int months, double percent, double percentIn1996) {
    String terms =
        ",USD,"
            + AS_OF.plusMonths(months)
            + ",0,0,"
            + category
            + ","
            + Objects.toString(rating, "")
            + ",XS1,,,";
    positions(DEBT, Stream.of("A,bond,-130" + terms, "B,bond,30" + terms));
    assertThat(amounts(capital(), "rate.specific", "rate.vertical"))
        .containsExactly(new double[] {percent, 0}, NEAR);
    assertThat(amounts(capital("capital.rules = basel-1996"), "rate.specific"))
        .containsExactly(new double[] {percentIn1996}, NEAR);
  }

  @Test
  void currenciesTakeTheirGreaterSideAndGold() {
    List<String> cash =
        List.of(
            "A,cash,50,JPY,",
            "A,cash,100,EUR,",
            "A,cash,150,GBP,",
            "A,cash,-20,CAD,",
            "A,cash,-180,CHF,",
            "A,cash,999,USD,");
    positions(Markets.SHARES, cash.stream());
    assertThat(amounts(capital(), "fx", "total")).containsExactly(new double[] {24, 24}, NEAR);
    positions(Markets.SHARES, Stream.concat(cash.stream(), Stream.of("A,commodity,-35,USD,GOLD")));
    assertThat(amounts(capital(), "fx", "commodity")).containsExactly(new double[] {26.8, 0}, NEAR);
    positions(DEBT, Stream.of("A,fx_forward,100,USD," + AS_OF.plusMonths(23) + ",,,,,,,EUR,0.9"));
    assertThat(amounts(capital(), "fx", "rate.net"))
        .containsExactly(new double[] {8, 0.0175 * 190}, NEAR);
  }

  @Test
  void sharesNetByIssueAndMarketUnlessTheRulesSayOtherwise() {
    positions(
        Markets.SHARES,
        IntStream.rangeClosed(0, 4)
            .boxed()
            .flatMap(
                i ->
                    Stream.of(
                        "B" + i + ",equity,100,USD,A",
                        "B" + i + ",equity," + -25 * i + ",USD,A",
                        "C" + i + ",equity,-100,USD,B",
                        "C" + i + ",equity," + 25 * i + ",USD,B")));
    work.write(
        "iran.conf",
        "based-on = basel-1996",
        "equity { specific = 0.04, net-issues = false, net-markets = false }");
    assertThat(
            capital("capital.rules = iran.conf")
                .succeeded()
                .numbers("select amount from {capital} where component = 'total' order by book"))
        .containsExactly(new double[] {100, 12, 11, 10, 9, 8, 12, 11, 10, 9, 8}, NEAR);
    assertThat(amounts(capital(), "equity.specific", "equity.general"))
        .containsExactly(new double[] {40, 0}, NEAR);
    positions(
        Markets.SHARES + ",market",
        Stream.of(
            "A,equity,100,USD,A,US",
            "A,future,-60,USD,SPX,us",
            "A,equity,-10,USD,B,CA",
            "A,future,1,USD,OIL,",
            "A,commodity,-3,USD,OIL,"));
    assertThat(amounts(capital(), "equity.specific", "equity.general", "commodity"))
        .containsExactly(new double[] {8.8 + 1.2, 4, 150 + 60}, NEAR);
  }

  /** The 1996 amendment's written call, whose Greeks are printed to two and three digits. */
  @Test
  void anOptionIsItsDeltaItsGammaAndItsVega() {
    work.market("R,OIL,V", List.of(StrictMath.log(1.08) + ",500,0.2"));
    positions(
        Markets.SHARES + ",put_call,strike,maturity,vol",
        Stream.of("A,option,-1,USD,OIL,call,490," + AS_OF.plusDays(365) + ",V"));
    double d1 = StrictMath.log(500 * 1.08 / 490) / 0.2 + 0.1;
    double[] charges = amounts(capital(), "commodity", "gamma", "vega");
    assertThat(charges)
        .containsExactly(
            new double[] {
              75 * Normal.cumulative(d1),
              Normal.density(d1) / 100 * 75 * 75 / 2,
              500 * Normal.density(d1) * 0.05
            },
            NEAR);
    assertThat(charges).containsExactly(new double[] {54.075, 9.5625, 8.4}, within(0.12));
    assertThat(amounts(capital("capital.set.commodity.gross-includes-options = true"), "commodity"))
        .containsExactly(new double[] {90 * Normal.cumulative(d1)}, NEAR);
  }

  private double[] sampleTotals(String change) {
    Duck.execute(
        "copy (with p as (from read_csv("
            + Duck.literal(Workspace.PROJECT.resolve("data/positions.csv"))
            + ", all_varchar = true)) "
            + change
            + ") to "
            + Duck.literal(work.path("changed.csv")));
    return work.jobOn("capital", Workspace.SAMPLE, "positions=" + work.path("changed.csv"))
        .succeeded()
        .numbers("select amount from {capital} order by book, component");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void aChargeIsNeverNegativeScalesWithSizeAndSurvivesASplit(int seed) {
    String size = "quantity::double * (hash(trade_id, " + seed + ") % 21 * 1.0::double - 10)";
    double[] plain = sampleTotals("select * replace (" + size + " as quantity) from p");
    assertThat(Arrays.stream(plain))
        .allMatch(amount -> amount >= 0)
        .anyMatch(amount -> amount > 1e6);
    assertThat(sampleTotals("select * replace (3 * " + size + " as quantity) from p"))
        .containsExactly(Arrays.stream(plain).map(amount -> 3 * amount).toArray(), within(1e-5));
    assertThat(
            sampleTotals(
                "select p.* replace (trade_id || part as trade_id, part * "
                    + size
                    + " as quantity) from p, (values (0.3), (0.7)) t(part)"))
        .containsExactly(plain, within(1e-5));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      A,bond,1,USD,2025-01-01,0,0,,,,,,               |                                         | issuer_category is missing
      A,bond,1,USD,2025-01-01,0,0,bank,,,,,           |                                         | one of: government, qualifying, other
      A,bond,1,USD,2025-01-01,0,0,other,good,,,,      |                                         | rating is "good"
      A,future,1,USD,,,,,,,,A,                        |                                         | the class of "A" is unknown
      A,future,1,USD,,,,,,,,V,                        |                                         | has no rule for a position in one
      A,cash,1,USD,,,,,,,,,                           | capital.rules = basel-3                 | one of: basel-1996, basel-2
      A,cash,1,USD,,,,,,,,,                           | capital.rules = none.conf               | none.conf
      A,cash,1,USD,,,,,,,,,                           | capital.set.fx.rates = 0.1              | Did you mean "fx.rate"?
      A,cash,1,USD,,,,,,,,,                           | capital.set.debt.within-zones = [1, 2]  | has 2 values, and needs 3
      A,cash,1,USD,,,,,,,,,                           | capital.set.debt.specific.other = [{ down-to = D, rate = 1 }] | end with unrated
      A,cash,1,USD,,,,,,,,,                           | capital.bank.tier-2 = 5                 | capital.bank.tier-1 is not set
      """)
  void whatCannotBeClassifiedOrReadIsRefused(String position, String setting, String words) {
    positions(DEBT, Stream.of(position));
    capital(Objects.toString(setting, "")).refused(words);
  }

  /** The 1996 amendment's example, with a market charge of 350. */
  @Test
  void tiersAreEligibleWithinTheirLimits() {
    positions(Markets.SHARES, Stream.of("A,cash,4375,EUR,"));
    String figures =
        "select risk_weighted_assets, tier_1_for_market, tier_3_used, tier_3_spare, eligible_capital, ratio from {capital_ratio}";
    Outcome run =
        capital(
                "capital.bank { tier-1 = 700, tier-2 = 100, tier-3 = 600, credit-charge = 500, operational-charge = 100 }")
            .succeeded();
    assertThat(run.numbers(figures))
        .containsExactly(new double[] {11_875, 100, 250, 250, 1050, 1050 / 11_875.0}, NEAR);
    assertThat(run.out()).contains("8.84%");
    assertThat(work.jobOn("capital", run.settings()).succeeded().numbers(figures))
        .isEqualTo(run.numbers(figures));
    assertThat(
            capital(
                    "capital.bank { tier-1 = 320, tier-2 = 900, tier-3 = 600, credit-charge = 600 }")
                .succeeded()
                .numbers("select tier_2_eligible, tier_3_used from {capital_ratio}"))
        .containsExactly(new double[] {320, 100}, NEAR);
  }

  @Test
  void theCrrWaivesOnlyAFutureOnAnIndex() {
    positions(Markets.SHARES, Stream.of("A,future,1000,USD,SPX", "A,equity,100,USD,SPX"));
    assertThat(amounts(capital("capital.rules = eu-crr"), "equity.specific", "equity.general"))
        .containsExactly(new double[] {8, 88}, NEAR);
    assertThat(amounts(capital(), "equity.specific")).containsExactly(new double[] {22}, NEAR);
  }

  @Test
  void goldThatIsQuotedAsACurrencyStaysApartFromTheOthers() {
    work.write(
        "factors.csv",
        "factor,type,currency,base,category",
        "GOLD,fx,USD,XAU,gold",
        "EUR,fx,USD,EUR,");
    positions(Markets.SHARES, Stream.of("A,cash,100,EUR,", "A,cash,-50,XAU,"));
    assertThat(amounts(capital(), "fx")).containsExactly(new double[] {12}, NEAR);
  }

  @Test
  void aPriceOfAnotherRiskClassAndABrokenRuleFileAreRefused() {
    work.write("factors.csv", "factor,type,risk_class", "A,equity,rate")
        .write("broken.conf", "fx { rate = ")
        .write("open.conf", "based-on = basel-2", "fx.rate = ${nowhere}");
    positions(Markets.SHARES, Stream.of("A,future,1,USD,A"));
    capital().refused("has the risk_class rate");
    capital("capital.rules = broken.conf").refused("broken.conf");
    capital("capital.rules = open.conf").refused("nowhere");
  }
}
