package io.tailgrid.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.spi.ToolProvider;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The example of an instrument type, built against the packaged jar and added with {@code --jars}.
 */
class AddedTypeIT {
  private static final Path SOURCE = Workspace.PROJECT.resolve("jobs/src/test/plugin");
  private static final NormalDistribution NORMAL = new NormalDistribution();

  private static Workspace work;
  private static double[] shocks;

  @BeforeAll
  static void build(@TempDir Path folder) {
    shocks = new Random(1).doubles(110, -0.03, 0.03).toArray();
    work =
        Markets.write(new Workspace(folder), "A,B", shocks, new double[110])
            .write("factors.csv", "factor,type", "A,equity", "B,equity")
            .write(
                "positions.csv",
                Markets.SHARES + ",delivered,maturity,vol",
                "1,X,exchange_option,-10,USD,A,B,"
                    + Workspace.FIRST_DAY.plusDays(110 + 365)
                    + ",0.2")
            .write(
                "run.conf",
                "market = market.csv, factors = factors.csv, positions = positions.csv, window = 100, confidence = 0.99, methods = historical, backtest.days = 3");
    String classes = work.path("classes").toString();
    tool(
        "javac",
        "-proc:none",
        "-cp",
        Workspace.PROJECT.resolve("jobs/target/tailgrid.jar").toString(),
        "-d",
        classes,
        SOURCE + "/example/ExchangeOption.java",
        SOURCE + "/example/ExchangeOptionType.java");
    tool(
        "jar",
        "cf",
        work.path("own.jar").toString(),
        "-C",
        classes,
        ".",
        "-C",
        SOURCE.toString(),
        "META-INF");
  }

  private static void tool(String name, String... args) {
    assertThat(ToolProvider.findFirst(name).orElseThrow().run(System.out, System.err, args))
        .isZero();
  }

  private static Outcome run(String job) throws IOException, InterruptedException {
    return Submit.in(
            work.path(job),
            Map.of(),
            job,
            "--config",
            work.path("run.conf").toString(),
            "--",
            "--jars",
            work.path("own.jar").toString())
        .succeeded();
  }

  private static double margrabe(double shock) {
    return 100
        * (StrictMath.exp(shock) * NORMAL.cumulativeProbability(shock / 0.2 + 0.1)
            - NORMAL.cumulativeProbability(shock / 0.2 - 0.1));
  }

  @Test
  void itIsRevaluedInEveryScenario() throws IOException, InterruptedException {
    Outcome run = run("var");
    assertThat(run.numbers("select pnl from {pnl} where level = 0 order by scenario"))
        .containsExactly(
            Arrays.stream(shocks, 10, 110)
                .map(shock -> -10 * (margrabe(shock) - margrabe(0)))
                .toArray(),
            within(1e-10));
    assertThat(
            run.numbers(
                "select delta from {sensitivities} where level = 0 and factor in ('A', 'B') order by factor"))
        .containsExactly(
            new double[] {
              -10 * NORMAL.cumulativeProbability(0.1), 10 * NORMAL.cumulativeProbability(-0.1)
            },
            within(1e-12));
    work.varOn(work.path("run.conf")).refused("type is \"exchange_option\"");
  }

  @Test
  void itTravelsToTheTasksOfABacktest() throws IOException, InterruptedException {
    assertThat(run("backtest").numbers("select var from {backtest_days} where level = 0"))
        .hasSize(3)
        .doesNotContain(0);
  }

  @Test
  void itIsChargedByItsGreeks() throws IOException, InterruptedException {
    double density = 1000 * NORMAL.density(0.1);
    assertThat(
            run("capital")
                .numbers(
                    "select amount from {capital} where level = 0 and component in ('equity.specific', 'gamma', 'vega') order by component"))
        .containsExactly(
            new double[] {80, 2 * density / 0.2 * 0.08 * 0.08 / 2, density * 0.05}, within(1e-9));
  }
}
