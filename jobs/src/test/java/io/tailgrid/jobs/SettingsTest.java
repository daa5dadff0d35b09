package io.tailgrid.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The command line and the config file. */
class SettingsTest {
  private Workspace work;
  private Path config;

  @BeforeEach
  void open(@TempDir Path folder) {
    work =
        new Workspace(folder.resolve("a b%20[1]#c:d"))
            .market("S", List.of("10", "11", "12"))
            .write(
                "positions.csv",
                "trade_id,book,type,quantity,currency,underlying",
                "1,A,equity,1,USD,S")
            .write(
                "nightly.conf",
                "market = market.csv",
                "positions = positions.csv",
                "methods = parametric",
                "window = 2",
                "backtest.from = \"2008-01-02\"");
    config = work.path("nightly.conf");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      windw=3                            | --set: there is no setting "windw". Did you mean "window"?
      scenarios=3                        | Did you mean "monte-carlo.scenarios"?
      confidence=99                      | confidence is "99". Set it to a decimal between 0 and 1
      confidence=[]                      | confidence is empty
      confidence=1e-999999999            | Set it to a decimal between 0 and 1
      window=2.5                         | Set it to a whole number from 2
      window={a=1}                       | Set it to a whole number from 2
      methods=[parametric, garch]        | Set it to one of: parametric, historical, monte-carlo
      as-of=2020-02-30                   | Set it to a date such as
      as-of=2020-02-03                   | set as-of to 2020-01-03
      currency=GBp                       | the code of a whole currency
      covariance.model=file              | covariance.file is not set
      monte-carlo.degrees-of-freedom=2 | a number above 2
      positions=                         | positions is not set
      calendar=SS                        | calendar is "SS", which is not in the market history
      window                             | is not KEY=VALUE
      methods=[a                         | cannot be read
      """)
  void aBadSettingSaysWhatToSet(String assignment, String message) {
    varOn(config, assignment).refused(message);
  }

  @Test
  void everyBadSettingIsListedWithItsLine() {
    work.write(
        "bad.conf",
        "include \"nightly.conf\"",
        "quantile = median",
        "monte-carlo { scenarios = 100, sead = 2 }",
        "methods = monte-carlo",
        "confidence = 0.995");
    varOn(work.path("bad.conf"))
        .refused(
            "Found 3 problems",
            "bad.conf line 2: quantile",
            "line 3: monte-carlo.scenarios is 100, but a confidence of 99.5% needs at least 200",
            "Did you mean \"monte-carlo.seed\"");
  }

  @Test
  void aConfigThatCannotBeReadIsBadInput() {
    varOn(work.path("none.conf")).refused("none.conf cannot be read");
    varOn(work.write("a.conf", "window = [").path("a.conf")).refused("a.conf");
    varOn(work.write("a.conf", "include \"a.conf\"").path("a.conf")).refused("includes itself");
    varOn(work.write("a.conf", "include url(\"file:/none.conf\")").path("a.conf"))
        .refused("includes a URL, which is not allowed");
  }

  @Test
  void theCommandLineExplainsItself() {
    Path none = work.path("none");
    assertThat(Workspace.run(none, "--help").succeeded().out())
        .contains("--config", "generate", "Exit status");
    assertThat(Workspace.run(none, "--version").succeeded().out())
        .matches("Tailgrid \\d+\\.\\d+\\.\\d+\\s+");
    Workspace.run(none).refused("No job is named");
    Workspace.run(none, "vra").refused("no job \"vra\"");
    Workspace.run(none, "var", "--master", "local").refused("--master", "go after --");
    Workspace.run(none, "var").refused("market is not set", "positions is not set");
  }

  @Test
  void aRunThatChangesWhatIsMeasuredIsAdHoc() {
    assertThat(
            nameWith("as-of=2020-01-03", "grid.partitions=3", "market=" + work.path("market.csv")))
        .isEqualTo("nightly");
    assertThat(nameWith("confidence=0.9,0.95")).isEqualTo("nightly-adhoc");
    assertThat(nameWith("confidence=0.9", "name=what if: 1$")).isEqualTo("what if: 1$");
  }

  @Test
  void aPathStartsFromTheFileThatGivesItOrFromTheWorkingFolder() {
    work.write("deeper/outer.conf", "include \"../nightly.conf\"", "factors = factors.csv")
        .write("deeper/factors.csv", "factor,type,scale", "S,equity,2");
    assertThat(
            varOn(work.path("deeper/outer.conf"))
                .succeeded()
                .number("select market_value from {valuations}"))
        .isEqualTo(24);
    varOn(config, "positions=positions.csv")
        .refused(Path.of("positions.csv").toAbsolutePath() + " does not exist");
  }

  @Test
  void parquetIsFoundInAFolderWithAnyName() {
    Duck.execute(
        "copy (select date '2020-01-01' + i::int as date, 7.0 + i as S from range(3) t(i)) to "
            + Duck.literal(work.path("market.parquet")));
    assertThat(
            varOn(config, "market=" + work.path("market.parquet"))
                .succeeded()
                .number("select market_value from {valuations}"))
        .isEqualTo(9);
  }

  private String nameWith(String... assignments) {
    return varOn(config, assignments).succeeded().texts("select name from {runs}").get(0);
  }

  /** The output goes beside the oddly named folder, since DuckDB would take that name as a glob. */
  private Outcome varOn(Path file, String... assignments) {
    return Workspace.varInto(
        config.getParent().resolveSibling("out" + UUID.randomUUID()), file, assignments);
  }
}
