package io.tailgrid.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The samplings and the target for the error, in whole runs of the sample. */
class SamplingRunsTest {
  private static final String TOTAL = " from {risk} where level = 0 and confidence = 0.99";

  private Workspace work;

  @BeforeEach
  void open(@TempDir Path folder) {
    work = new Workspace(folder);
  }

  private Outcome run(String... settings) {
    return work.varOn(
        Workspace.SAMPLE,
        Stream.concat(Stream.of("methods=monte-carlo"), Arrays.stream(settings))
            .toArray(String[]::new));
  }

  @ParameterizedTest
  @ValueSource(strings = {"sobol", "importance"})
  void aSamplingAgreesWithPlainDrawsAndKeepsItsBits(String name) {
    String sampling = "monte-carlo.sampling=" + name;
    String count = "monte-carlo.scenarios=40001";
    Outcome plain = run(count).succeeded();
    Outcome one = run(sampling, count, "grid.partitions=1").succeeded();
    assertThat(run(sampling, count, "grid.partitions=7", "grid.kernel=scalar").succeeded().digest())
        .isEqualTo(one.digest());
    double error = plain.number("select var_std_error" + TOTAL);
    assertThat(one.number("select var" + TOTAL))
        .isCloseTo(plain.number("select var" + TOTAL), within(4 * error));
    assertThat(one.number("select var_std_error" + TOTAL)).isLessThan(error / 1.5);
  }

  @Test
  void theWeightsInTheLakeGiveTheFigures() {
    Outcome run =
        run(
                "monte-carlo.sampling=importance",
                "monte-carlo.scenarios=3000",
                "write-pnl=true",
                "write-scenarios=true")
            .succeeded();
    assertThat(run.number("select sum(weight) from {pnl} where level = 0"))
        .isCloseTo(1, within(1e-12));
    assertThat(
            run.number(
                "select count(distinct (scenario, weight)) from (select scenario, weight from {pnl} union select scenario, weight from {scenarios})"))
        .isEqualTo(3000);
    assertThat(
            run.number(
                "select -min(pnl) from (select pnl, sum(weight) over (order by pnl, scenario) as reached from {pnl} where level = 0) where reached >= 0.01"))
        .isEqualTo(run.number("select var" + TOTAL));
    assertThat(
            run.number(
                "select sum(var_contribution) from {trade_contributions} where confidence = 0.99"))
        .isCloseTo(run.number("select var" + TOTAL), withinPercentage(1e-9));
  }

  @ParameterizedTest
  @CsvSource({"pseudo-random, 0.006", "importance, 0.0007"})
  void aTargetStopsWhereAPlainRunOfThatSizeWould(String name, double target) {
    String sampling = "monte-carlo.sampling=" + name;
    String[] settings = {
      sampling,
      "monte-carlo.scenarios=1000000000",
      "monte-carlo.target-error=" + target,
      "grid.partitions=3"
    };
    Outcome run = run(settings).succeeded();
    long count = (long) run.number("select scenarios" + TOTAL);
    assertThat(count).isBetween(10_241L, 200_000L);
    assertThat(run.number("select max(var_std_error / var) from {risk} where level = 0"))
        .isBetween(target / 3, target);
    assertThat(
            run(sampling, "monte-carlo.scenarios=" + count)
                .succeeded()
                .texts("from {risk} select book, var, es order by all"))
        .isEqualTo(run.texts("from {risk} select book, var, es order by all"));
    settings[3] = "grid.partitions=5";
    assertThat(run(settings).succeeded().digest()).isEqualTo(run.digest());
  }

  @Test
  void aTargetThatIsMissedIsWarnedOf() {
    Outcome run = run("monte-carlo.scenarios=12345", "monte-carlo.target-error=0.0001").succeeded();
    assertThat(run.number("select scenarios" + TOTAL)).isEqualTo(12_345);
    assertThat(run.err()).contains("With 12,345 scenarios", "above the target of 0.0001");
  }

  @Test
  void weightedScenariosHaveOnlyTheEmpiricalQuantile() {
    run("monte-carlo.sampling=importance", "quantile=linear")
        .refused("needs scenarios of equal weight");
  }
}
