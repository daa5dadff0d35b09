package io.tailgrid.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code --check} and {@code --help}, on each job's sample. */
class CheckTest {
  @TempDir private Path folder;

  private Outcome check(String job, String... assignments) {
    Path root = folder.resolve("out");
    return Workspace.run(
        root,
        Stream.concat(
                Stream.of(
                    job,
                    "--check",
                    "--config",
                    Workspace.PROJECT.resolve("conf/samples/" + job + ".conf").toString()),
                Stream.concat(
                        Stream.of("output=" + root, "import.to=" + folder.resolve("history")),
                        Arrays.stream(assignments))
                    .flatMap(assignment -> Stream.of("--set", assignment)))
            .toArray(String[]::new));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      var | positions 240 books 13 used factors 59 historical 500 scenarios parametric closed form monte-carlo 100,000 scenarios
      backtest | dates 250
      compare | windows 4 dates 101
      stress | scenarios 6 losses to seek 1
      capital | approaches standardised, internal-models
      optimize | historical 500 scenarios
      volatility | factors 59 shocks of each 750
      import | series 59 new values 47,200
      generate | trades 2,000
      query | Its columns: name, as_of
      """)
  void aCheckGivesTheSizeAndWritesNothing(String job, String words) {
    assertThat(check(job).succeeded().out()).containsIgnoringWhitespaces(words);
    assertThat(folder).isEmptyDirectory();
    assertThat(Workspace.run(folder, job, "--help").succeeded().out())
        .contains("./submit.sh " + job + " --config conf/", "--check");
  }

  @Test
  void aCheckFindsWhatARunWould() {
    Workspace work =
        new Workspace(folder)
            .write("file", "")
            .write(
                "bonds.csv",
                "trade_id,book,type,quantity,currency,maturity,coupon,frequency",
                "1,A,bond,1,USD,2030-01-01,0.03,2");
    check("var", "window=5000").refused("window");
    check("var", "output=" + work.path("file/out")).refused("cannot be written to");
    check("capital", "positions=" + work.path("bonds.csv")).refused("issuer_category is missing");
    check("stress", "stress.scenarios=[{ name = x, shocks = [{ factor = NONE, relative = 1 }] }]")
        .refused("NONE");
    Workspace.run(folder.resolve("out"), "var", "select 1").refused("is no option here");
    Workspace.run(folder.resolve("out"), "strss", "--help").refused("Did you mean \"stress\"?");
  }
}
