package io.tailgrid.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each job's report in a browser, against its tables. */
class ReportTest {
  private static final String SCRIPT =
      "<script>window.hacked=1</script><img src=x onerror=window.hacked=1>{{name}}{a|b}'&amp;";
  private static final String PERSIAN = "سهام/بورس تهران";
  private static final String BOOKS = "table[data-name=risk] tbody tr";

  private static Browser browser;
  private static Workspace work;
  private static Outcome morning;

  @BeforeAll
  static void start(@TempDir Path folder) throws IOException, InterruptedException {
    browser = new Browser(folder.resolve("browser"));
    work = new Workspace(folder);
    String[] settings = {
      "name=morning", "monte-carlo.scenarios=10000", "by-risk-class=true", "as-of=2025-12-30"
    };
    Workspace.varInto(work.path("lake"), sampleOf("var"), settings).succeeded();
    morning =
        Workspace.varInto(work.path("lake"), sampleOf("var"), Arrays.copyOf(settings, 3))
            .succeeded();
  }

  @AfterAll
  static void stop() {
    if (browser != null) {
      browser.close();
    }
  }

  private static Path sampleOf(String job) {
    return Workspace.PROJECT.resolve("conf/samples/" + job + ".conf");
  }

  /** It must load nothing else, draw every chart that it shows, and fit the screen. */
  private static void open(Outcome run, int width) {
    browser.open(run.report(), width);
    assertThat(browser.requests())
        .filteredOn(address -> !address.startsWith("data:"))
        .singleElement()
        .asString()
        .endsWith("/report.html");
    assertChartsAreDrawn();
    assertThat(browser.evaluate("document.documentElement.scrollWidth").asInt())
        .isLessThanOrEqualTo(width);
  }

  private static void assertChartsAreDrawn() {
    assertThat(
            browser.shown(
                ".chart",
                "e => e.querySelectorAll('svg path').length > 3 && e.querySelectorAll('svg text').length > 2 && !e.innerHTML.includes('NaN')"))
        .isNotEmpty()
        .containsOnly("true");
    assertThat(browser.console()).isEmpty();
  }

  /**
   * A column of the tables of that name that are shown. What is read must be each figure, rounded.
   */
  private static double[] column(String table, String heading) {
    List<String> cells =
        browser.shown(
            "table[data-name=" + table + "] tbody tr",
            "row => { const cell = row.cells[[...row.closest('table').tHead.rows[0].cells].findIndex(h => h.textContent === `"
                + heading
                + "`)]; return cell.dataset.value + ' ' + cell.textContent }");
    assertThat(cells).isNotEmpty();
    return cells.stream()
        .map(cell -> cell.split(" ", -1))
        .filter(cell -> !cell[1].isEmpty())
        .mapToDouble(
            cell -> {
              BigDecimal read = new BigDecimal(cell[1].replace(",", "").replace("%", "e-2"));
              double exact = Double.parseDouble(cell[0]);
              assertThat(read.subtract(new BigDecimal(exact)).abs().doubleValue())
                  .as(cell[1])
                  .isLessThanOrEqualTo(0.500001 * read.ulp().doubleValue());
              return exact;
            })
        .toArray();
  }

  private static double[] today(String columns, String table, String condition) {
    return morning.numbers(
        "select " + columns + " from {" + table + "} where as_of = '2025-12-31' and " + condition);
  }

  @Test
  void theFirstScreenSaysHowMuchWhereAndWhatChanged() {
    open(morning, 1366);
    assertThat(
            browser.shown("h2", "e => e.getBoundingClientRect().bottom < 700 ? e.textContent : ''"))
        .contains("How much could we lose?", "Where?", "Limits", "Data warnings");
    assertThat(column("totals", "VaR"))
        .containsExactlyInAnyOrder(today("var", "risk", "level = 0"));
    assertThat(column("totals", "ES")).containsExactlyInAnyOrder(today("es", "risk", "level = 0"));
    assertThat(column("totals", "VaR change"))
        .containsExactlyInAnyOrder(
            morning.numbers(
                "select arg_max(var, as_of) - arg_min(var, as_of) from {risk} where level = 0 group by method, confidence"));
    assertThat(column("highest_limits", "Used"))
        .startsWith(today("utilisation", "limits", "breached"));
    assertThat(browser.shown(".tile", "e => e.textContent")).contains("Limit breaches1of 6 limits");
  }

  @Test
  void everyViewHasTheFiguresOfTheTables() {
    open(morning, 1366);
    List<String> keys =
        List.of(
            "historical' and confidence = 0.99",
            "historical' and confidence = 0.975",
            "parametric' and confidence = 0.99",
            "parametric' and confidence = 0.975",
            "monte-carlo' and confidence = 0.99");
    for (int view = 0; view < keys.size(); view++) {
      browser.click("main > .choice > label option:nth-child(" + (view + 1) + ")");
      String key = "method = '" + keys.get(view);
      assertChartsAreDrawn();
      assertThat(column("risk", "VaR"))
          .containsExactly(today("var", "risk", key + " order by book"));
      assertThat(column("risk", "ES contribution"))
          .containsExactly(today("es_contribution", "contributions", key + " order by book"));
      assertThat(column("risk", "Diversification"))
          .containsExactly(
              morning.numbers(
                  "select var - var_contribution from {risk} r join {contributions} using (run_id, method, confidence, book) where r.as_of = '2025-12-31' and r.level > 0 and "
                      + key
                      + " order by book"));
      assertThat(column("attribution", "Market levels"))
          .containsExactly(
              today("from_levels", "attribution", key + " and measure = 'var' order by book"));
      assertThat(column("risk_by_class", "ES"))
          .containsExactlyInAnyOrder(today("es", "risk_by_class", key + " and level = 0"));
      assertThat(column("trade_contributions", "To ES"))
          .startsWith(
              today("es_contribution", "trade_contributions", key + " order by 1 desc limit 10"))
          .endsWith(today("es_contribution", "trade_contributions", key + " order by 1 limit 10"));
    }
    assertThat(column("tail_scenarios", "P&L"))
        .containsExactly(today("pnl", "tail_scenarios", "rank <= 10 order by method, rank"));
    assertThat(browser.shown("table[data-name=tail_scenarios]", "e => e.textContent").get(0))
        .contains(
            morning.texts(
                "select scenario_date from {tail_scenarios} where as_of = '2025-12-31' and rank = 1 and method = 'historical'"));
    assertThat(column("errors", "Std error"))
        .containsExactlyInAnyOrder(
            today("var_std_error, es_std_error", "risk", "level = 0 and method = 'monte-carlo'"));
  }

  @Test
  void theTreeFoldsAndSortsWithinEachParent() {
    open(morning, 1366);
    String fold = "table[data-name=risk] tr[data-book=Equities] button";
    browser.click(fold);
    assertThat(browser.shown(BOOKS, "e => e.dataset.book"))
        .hasSize(12)
        .contains("Equities")
        .doesNotContain("Equities/Cash");
    browser.click("table[data-name=risk] th:nth-child(3)");
    browser.click(fold);
    assertThat(browser.shown(BOOKS, "e => e.dataset.book"))
        .hasSize(14)
        .startsWith(
            "(total)",
            "FX",
            "FX/Forwards",
            "FX/Cash",
            "FX/Options",
            "Equities",
            "Equities/Options",
            "Equities/Cash");
    browser.click("table[data-name=risk] th:nth-child(3)");
    assertThat(browser.shown(BOOKS, "e => e.dataset.book"))
        .startsWith("(total)", "Commodities", "Commodities/Futures");
    assertThat(new String(browser.print(), StandardCharsets.ISO_8859_1)).startsWith("%PDF");
    assertChartsAreDrawn();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"var", "backtest", "stress", "capital", "optimize", "volatility", "import"})
  void usersTextStaysTextAtAnySize(String job) {
    String factor = SCRIPT.replace("</script>", "");
    double[] shocks = new Random(1).doubles(130, -0.02, 0.02).toArray();
    Markets.write(work, factor + ",B", shocks, new Random(2).doubles(130, -0.02, 0.02).toArray())
        .write(
            "positions.csv",
            Markets.SHARES,
            SCRIPT + "," + SCRIPT + ",equity,3e13,USD," + factor,
            "2," + PERSIAN + ",equity,1e13,USD,B",
            "3,Tiny,cash,0.01,USD,");
    Outcome run =
        work.job(
                job,
                "name = \""
                    + SCRIPT
                    + "\", market = market.csv, positions = positions.csv, window = 100, monte-carlo.scenarios = 1000, backtest.days = 20, import.to = history",
                "stress.scenarios = [{ name = \""
                    + SCRIPT
                    + "\", shocks = [{ type = equity, relative = -0.1 }] }]")
            .succeeded();
    for (int width : new int[] {360, 1366}) {
      open(run, width);
    }
    assertThat(browser.evaluate("document.querySelector('h1 bdi').textContent").asText())
        .isEqualTo(SCRIPT);
    // Each chart's first point is hovered over.
    List<String> tips =
        browser.shown(
            ".chart",
            "e => { echarts.getInstanceByDom(e).dispatchAction({type: 'showTip', seriesIndex: 0, dataIndex: 0}); return e.lastChild.textContent }");
    assertThat(
            browser
                .evaluate("[window.hacked, document.scripts.length, document.images.length].join()")
                .asText())
        .isEqualTo(",3,0");
    assertThat(browser.console()).isEmpty();
    if (job.equals("var")) {
      assertThat(tips.get(0)).startsWith(SCRIPT);
      assertThat(browser.shown(BOOKS, "e => e.dataset.book")).contains(SCRIPT, PERSIAN);
      assertThat(browser.shown(BOOKS + " td", "e => e.textContent"))
          .contains("بورس تهران", "<script>window.hacked=1<", "0.01");
      assertThat(column("risk", "Market value"))
          .containsExactlyInAnyOrder(
              run.numbers("select any_value(market_value) from {risk} group by book"));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      backtest   | backtest.days=30 | backtest_summary  | Kupiec p | kupiec_p from {backtest_summary} where method = 'historical' and confidence = 0.99
      compare    | compare.days=3   | method_comparison | ES | es from {method_comparison} where confidence = 0.99
      stress     | window=100       | stress_ladder     | Vol +25% | pnl from {stress_ladder} where level = 0 and vol_move = 0.25
      capital    | capital.plus-factor=0 | components   | Amount | amount from {capital} where level = 0 and amount <> 0
      optimize   | window=100       | allocation        | Weight after | optimal_weight from {allocation} where optimal_weight is not null
      volatility | window=150       | volatility_models | Next deviation | sqrt(next_variance) from {volatility_models}
      """)
  void eachOtherJobShowsItsOwnFigures(
      String job, String assignment, String table, String heading, String query) {
    Outcome run = work.jobOn(job, sampleOf(job), assignment).succeeded();
    open(run, 360);
    open(run, 1366);
    assertThat(column(table, heading)).containsExactlyInAnyOrder(run.numbers("select " + query));
  }

  @ParameterizedTest
  @ValueSource(strings = {"pseudo-random", "sobol", "importance"})
  void aSampledHistogramHasTheMomentsOfAllTheScenarios(String sampling) {
    Outcome run =
        work.varOn(
                Workspace.SAMPLE,
                "methods=monte-carlo",
                "monte-carlo.scenarios=32768",
                "monte-carlo.sampling=" + sampling)
            .succeeded();
    open(run, 1366);
    String points =
        "JSON.parse(document.querySelectorAll('.chart')[1].dataset.chart).series[0].points";
    double deviation =
        run.number("select var from {risk} where level = 0 and confidence = 0.975") / 1.96;
    assertThat(browser.evaluate(points + ".reduce((sum, [x, y]) => sum + x * y, 0)").asDouble())
        .isCloseTo(
            run.number("select any_value(expected_pnl) from {risk} where level = 0"),
            within(0.05 * deviation));
    assertThat(
            browser
                .evaluate("Math.sqrt(" + points + ".reduce((sum, [x, y]) => sum + x * x * y, 0))")
                .asDouble())
        .isCloseTo(deviation, within(0.05 * deviation));
  }
}
