package io.tailgrid.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Portfolios on real market history, against figures from another engine. They are kept beside the
 * project.
 */
class SharedCasesIT {
  private static final Path CASES = Workspace.PROJECT.resolveSibling("shared/cases");

  /** The expected and the measured rows side by side, with the total's figures for scale. */
  private static final String RISK =
      """
      from expected e left join {risk} r using (method, confidence, book) left join {contributions} c using (method, confidence, book)
      join (select method, confidence, var as total_var, es as total_es from expected where book = '(total)') using (method, confidence)""";

  /** Unlike greatest, it is null if any part is. */
  private static final String WORST =
      "create macro worst(a, b, c) as greatest(a, b, c) + 0 * (a + b + c); ";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"equities-2008", "desk-2020", "desk-2020-10-day", "bank"})
  void matchesInA2GigabyteHeap(String name) throws Exception {
    if (!Files.isDirectory(CASES)) {
      System.err.println("Skipping the case " + name + ": there is no " + CASES);
    }
    assumeTrue(Files.isDirectory(CASES), "there is no " + CASES);
    Path expected = CASES.resolve(name).resolve("expected");
    Outcome run =
        Submit.in(
                folder,
                Map.of(),
                "var",
                "--config",
                CASES.resolve(name).resolve("run.conf").toString(),
                "--",
                "--driver-memory",
                "2g")
            .succeeded();

    Path risk = expected.resolve("risk.csv");
    String gaps =
        "worst(abs(r.var - e.var), abs(r.es - e.es), abs(c.es_contribution - e.es_contribution))";
    assertWithin(
        run,
        risk,
        "if(method = 'monte-carlo', worst(abs(r.var - e.var) / abs(e.var), abs(r.es - e.es) / abs(e.es), abs(c.es_contribution - e.es_contribution) / total_es) / 0.01, "
            + gaps
            + " / total_var / if(method = 'historical', 1e-9, 1e-6))",
        RISK);
    assertThat(run.number("select count(*) from {risk}"))
        .isEqualTo(Files.readAllLines(risk).size() - 1);

    assertWithin(
        run,
        expected.resolve("historical-var-contributions.csv"),
        "worst(abs(c.var_contribution - e.var_contribution), abs(c.incremental_var - e.incremental_var), 0) / t.var / 1e-9",
        "from expected e left join (from {contributions} where method = 'historical') c using (confidence, book) join (from {risk} where method = 'historical' and level = 0) t using (confidence)");

    if (Files.exists(expected.resolve("trades.csv"))) {
      assertWithin(
          run,
          expected.resolve("trades.csv"),
          "abs(v.market_value - e.market_value) / greatest(1e-6, 1e-9 * abs(e.market_value))",
          "from expected e left join {valuations} v using (trade_id)");
      assertWithin(
          run,
          expected.resolve("trades.csv"),
          "abs(c.es_contribution - e.historical_es_99_contribution) / t.var / 1e-9",
          "from expected e left join (from {trade_contributions} where method = 'historical' and confidence = 0.99) c using (trade_id), (from {risk} where method = 'historical' and confidence = 0.99 and level = 0) t");
    }
    for (String table :
        List.of(
            "runs",
            "valuations",
            "trade_contributions",
            "tail_scenarios",
            "pnl",
            "scenarios",
            "data_quality")) {
      assertThat(run.number("select count(hash(t)) from {" + table + "} t"))
          .as(table)
          .isGreaterThanOrEqualTo(table.equals("data_quality") ? 0 : 1);
    }
  }

  /**
   * The expression gives each expected row's gap as a share of its tolerance, or null if it has no
   * match.
   */
  private static void assertWithin(Outcome run, Path expected, String share, String from)
      throws IOException {
    double[] shares =
        run.numbers(
            WORST
                + "with expected as (from "
                + Duck.literal(expected)
                + ") select coalesce("
                + share
                + ", 'inf'::double) "
                + from);
    assertThat(shares).hasSize(Files.readAllLines(expected).size() - 1);
    assertThat(Arrays.stream(shares).max().orElseThrow())
        .as("the worst gap to %s, in tolerances", expected)
        .isLessThanOrEqualTo(1);
  }
}
