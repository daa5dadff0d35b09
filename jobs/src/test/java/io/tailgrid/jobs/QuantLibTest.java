package io.tailgrid.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each further term and type, from files, against QuantLib's values today and under shocks. */
class QuantLibTest {
  private static final Path DATA = Workspace.PROJECT.resolve("jobs/src/test/quantlib");
  private static final String EXPECTED =
      " read_csv(" + Duck.literal(DATA.resolve("values.csv")) + ") e ";

  private static Workspace work;
  private static Outcome run;

  @BeforeAll
  static void revalue(@TempDir Path folder) {
    work = new Workspace(folder);
    run = work.varOn(DATA.resolve("run.conf"), "grid.kernel=vector").succeeded();
  }

  /**
   * The notional of an option is its spot, of about 100, and that of all else 1; the stricter
   * serves for both.
   */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "bond",
        "swap",
        "frn",
        "fra",
        "cap",
        "floor",
        "swaption",
        "american",
        "digital",
        "barrier",
        "black-76",
        "bachelier",
        "surface"
      })
  void valuesAgree(String kind) {
    String gaps =
        "select trade_id, e.scenario, value, market_value + coalesce(pnl, 0) as own, abs(own - value) / if(spot is null, 1e-9, greatest(0.002 * value, 0.0001 * spot)) as gap from"
            + EXPECTED
            + "join {valuations} v using (trade_id) left join {pnl} p on p.book = trade_id and p.scenario = e.scenario where trade_id like '"
            + kind
            + "/%'";
    assertThat(run.rows(gaps)).hasSize(24 * 5);
    assertThat(run.texts("from (" + gaps + ") where not gap <= 1")).isEmpty();
  }

  @Test
  void soDoesAccruedInterest() {
    assertThat(
            run.numbers(
                "select accrued_interest - accrued, clean_value - (market_value - accrued) from"
                    + EXPECTED
                    + "join {valuations} using (trade_id) where scenario = 0"))
        .containsExactly(new double[2 * 13 * 24], within(1e-14));
    assertThat(run.number("select count(*) from {valuations} where accrued_interest <> 0"))
        .isGreaterThan(40);
  }

  @Test
  void theScalarKernelsAndARepeatGiveTheSameBits() {
    assertThat(work.varOn(run.settings(), "grid.kernel=scalar").succeeded().digest())
        .isEqualTo(run.digest());
  }

  /** On 120 days of a random walk that ends in that market. */
  @ParameterizedTest
  @ValueSource(
      strings = {"var", "backtest", "compare", "stress", "capital", "optimize", "volatility"})
  void everyJobTakesThemAll(String job) {
    Duck.execute(
        "copy (with today as (unpivot read_csv("
            + Duck.literal(DATA.resolve("market.csv"))
            + ") on columns(* exclude date) into name factor value level)"
            + " select date - back::int as date, factor, level * (1 + least(back, 1) * (hash(factor, back) % 101 * 1.0 - 50) / 2000) as value from today, range(120) t(back)) to "
            + Duck.literal(work.path("history.csv")));
    Duck.execute(
        "copy (select *, 'qualifying' as issuer_category from read_csv("
            + Duck.literal(DATA.resolve("positions.csv"))
            + ", all_varchar = true) where trade_id < split_part(trade_id, '/', 1) || '/06') to "
            + Duck.literal(work.path("some.csv")));
    Outcome outcome =
        work.job(
                job,
                "include \"" + DATA.resolve("run.conf") + "\"",
                "market = history.csv, positions = some.csv, supplied.scenarios = null, window = 100, confidence = 0.95",
                "methods = [historical, parametric, delta-gamma, monte-carlo], monte-carlo { scenarios = 1024, sampling = importance }, by-risk-class = true, backtest.days = 2, compare { windows = [40, 50], days = 1 }",
                "capital { approaches = [standardised, internal-models, frtb, economic], plus-factor = 0, set { stress-days = 100, internal-models.average-days = 2 } }",
                "stress { reverse.loss = 20, scenarios = [{ name = Smile, shocks = [{ curve = SMILE, relative = 0.2 }] }] }, volatility { arma = [0, 0], garch = [0, 0] }")
            .succeeded();
    String figures =
        Map.of(
                "var",
                "var from {risk}",
                "backtest",
                "var from {backtest_days}",
                "compare",
                "var from {method_comparison}",
                "stress",
                "pnl from {stress} where scenario_name = 'Smile' and book like 'surface%'",
                "capital",
                "amount from {capital} where component = 'total' and level = 1 and approach = 'standardised'",
                "optimize",
                "var from {allocation_risk}",
                "volatility",
                "next_variance from {volatility_models}")
            .get(job);
    assertThat(
            outcome.number(
                "select median(x) from (select "
                    + figures.replaceFirst(" from", " as x from")
                    + ")"))
        .isPositive();
  }
}
