package io.tailgrid.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Positions and factors as people keep them, in whole runs. */
class UsersTablesTest {
  private static final String POSITIONS = "trade_id,book,type,quantity,currency,underlying";
  private static final String SETTINGS = "methods = historical, confidence = 0.5, window = 2";
  private static final String VALUES = "select market_value from {valuations} order by trade_id";

  private Workspace work;

  @BeforeEach
  void open(@TempDir Path folder) {
    work = new Workspace(folder).market("S,NA", List.of("10,1", "11,1", "12,1"));
  }

  @Test
  void headingsTotalsAndNotesAreNoTrades() {
    Outcome run =
        work.write(
                "positions.csv",
                "Positions at close, 3 January",
                "",
                "Trade ID;Book;Type;Quantity;Currency;Underlying;Multiplier",
                "Equities;;;;;;",
                "=\"007\";A;Equity;1.500,5;usd;S;N/A",
                "7;A;EQUITY;(2);USD;NA;#N/A",
                "Total;;;1.498,5;;;",
                "* not audited")
            .var(SETTINGS)
            .succeeded();
    assertThat(run.texts("select trade_id, market_value from {valuations} order by 1"))
        .containsExactly("007 18006.0", "7 -2.0");
    assertThat(run.err())
        .contains(
            "line 4, \"Equities\", is taken for a note",
            "multiplier is taken as 1 where it is #N/A");
  }

  @Test
  void aTradeIsNeverTakenForANote() {
    work.write(
            "positions.csv",
            "1,A,equity,1,USD,S",
            POSITIONS,
            "2,A,equity,1,USD,S",
            "T3",
            "Total return swap,A,equity,,USD,S")
        .var(SETTINGS)
        .refused(
            "line 1 holds data, but stands above the header",
            "line 4 has 1 cell",
            "line 5 (trade Total return swap): quantity is empty");
  }

  @Test
  void aValueIsNeverScaledTwice() {
    work.market("R", List.of("5%", "5%", "5%"))
        .write(
            "positions.csv",
            "trade_id,book,type,quantity,currency,maturity,frequency",
            "1,A,bond,1,USD,2021-01-02,0");
    assertThat(
            work.write("factors.csv", "factor,type,currency,tenor", "R,rate,USD,1Y")
                .var(SETTINGS)
                .succeeded()
                .number(VALUES))
        .isCloseTo(StrictMath.exp(-0.05), within(1e-15));
    work.write("factors.csv", "factor,type,currency,tenor,scale", "R,rate,USD,1Y,0.01")
        .var(SETTINGS)
        .refused("\"5%\" (market.csv line 2) is a percentage", "scale it twice");
    work.market("S", List.of("£2.5", "£2.6", "£2.7"))
        .write("positions.csv", POSITIONS, "1,A,equity,1,GBp,S")
        .var(SETTINGS, "currency = GBP")
        .refused("bears the sign of a whole currency");
  }

  /**
   * A week from Saturday to Wednesday, a share that is halted for most of it, and both forms of yeh
   * and kaf.
   */
  @Test
  void anIranianBanksFilesAreMeasured() {
    Outcome run =
        work.write(
                "market.csv",
                "تاریخ,شاخص کل,بانك ملي",
                "۱۴۰۲/۱۲/۲۱,۲٬۰۰۰٬۰۰۰,۴٬۰۰۰",
                "۱۴۰۲/۱۲/۲۲,۲٬۰۰۰٬۰۰۰,-",
                "۱۴۰۲/۱۲/۲۳,۲٬۰۰۰٬۰۰۰,-",
                "۱۴۰۲/۱۲/۲۶,۱٬۹۰۰٬۰۰۰,-",
                "۱۴۰۲/۱۲/۲۷,۱٬۹۰۰٬۰۰۰,۴٬۰۰۰")
            .write(
                "factors.csv",
                "factor,type,currency,proxy",
                "شاخص كل,equity,IRR,",
                "بانک ملی,equity,IRR,شاخص کل")
            .write(
                "positions.csv",
                POSITIONS,
                "۱,خزانه/بانكي,equity,۲۵۰٬۰۰۰٬۰۰۰٬۰۰۰,IRR,بانک ملي",
                "۲,خزانه/بانکی,cash,۱٬۰۰۰٬۰۰۰٬۰۰۰٬۰۰۰٬۰۰۱,IRR,")
            .var(
                "methods = historical, confidence = 0.75, window = 4, max-gap = 1, currency = IRR",
                "calendar = \"شاخص كل\", as-of = \"1402/12/27\"")
            .succeeded();
    assertThat(run.numbers(VALUES)).containsExactly(1e15, 1e15 + 1);
    assertThat(run.texts("select distinct book from {valuations}")).containsExactly("خزانه/بانکی");
    assertThat(run.texts("select book from {risk} order by level"))
        .containsExactly("(total)", "خزانه", "خزانه/بانکی");
    assertThat(run.number("select var from {risk} where level = 0"))
        .isCloseTo(0.05e15, withinPercentage(1e-10));
    assertThat(
            run.texts(
                "select strftime(scenario_date, '%a %Y-%m-%d') from {tail_scenarios} where rank = 1"))
        .containsExactly("Sat 2024-03-16");
  }

  @Test
  void aRepeatedRunSaysWhichInputsHaveChanged() {
    work.write("positions.csv", POSITIONS, "1,A,equity,1,USD,S")
        .write("s.csv", "d;Kurs", "01.01.2020;1", "02.01.2020;2", "03.01.2020;3");
    Outcome first =
        work.var(
                SETTINGS,
                "market = [market.csv, { path = s.csv, date-format = \"dd.MM.yyyy\", rename { Kurs = \"K.1\" } }]")
            .succeeded();
    Path repeat = first.settings();
    Function<String, List<String>> changed =
        setting ->
            work.varOn(repeat, setting)
                .succeeded()
                .texts("select subject from {data_quality} where check_name = 'inputs_changed'");

    work.market("S,NA", List.of("10,2", "11,2", "12,2", "13,2"));
    assertThat(changed.apply("window=2")).as("later and unused values").isEmpty();
    work.market("S", List.of("10", "11.5", "12", "13"));
    assertThat(changed.apply("window=2")).containsExactly("market");
    work.write("positions.csv", POSITIONS, "1,A,equity,2,USD,S");
    assertThat(changed.apply("window=2")).containsExactlyInAnyOrder("market", "positions");
    assertThat(changed.apply("as-of=2020-01-04")).isEmpty();
  }
}
