package io.tailgrid.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import io.tailgrid.jobs.files.Credentials;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What changes when Spark's settings say that the run is on a cluster. */
class DeploymentTest {
  private static final String SECRET = "wJalr/XUtnFEMI";

  private final Set<String> properties = new HashSet<>();
  private Workspace work;

  @BeforeEach
  void open(@TempDir Path folder) {
    Workspace.spark();
    work = new Workspace(folder);
  }

  @AfterEach
  void restore() {
    properties.forEach(System::clearProperty);
  }

  @Test
  void theDriverReadsAndStoresWhatExecutorsCannotSee() {
    Outcome shared = work.varOn(Workspace.SAMPLE, "methods=historical").succeeded();
    setSpark("spark.tailgrid.sharedDisk", "false");
    assertThat(work.varOn(Workspace.SAMPLE, "methods=historical").succeeded().digest())
        .isEqualTo(shared.digest());
    assertThat(
            work.varOn(
                    Workspace.SAMPLE,
                    "methods=supplied",
                    "supplied.scenarios=" + shared.root().resolve("scenarios"))
                .succeeded()
                .numbers("select es from {risk} order by book, confidence"))
        .isEqualTo(shared.numbers("select es from {risk} order by book, confidence"));
    assertThat(work.varOn(ParquetForms.write(work)).succeeded().texts(ParquetForms.PNL_BY_BOOK))
        .containsExactlyInAnyOrderElementsOf(ParquetForms.expected());
  }

  @Test
  void filesThatWereSentAreFoundByName() {
    work.write(
            "a/nightly.conf",
            "market = prices/market.csv, positions = book.csv, methods = parametric, window = 2")
        .market("S", List.of("10", "11", "13"))
        .write(
            "b/positions.csv",
            "trade_id,book,type,quantity,currency,underlying",
            "1,A,equity,1,USD,S");
    setSpark(
        "spark.files",
        work.path("a/nightly.conf").toUri()
            + ","
            + work.path("market.csv")
            + ","
            + work.path("b/positions.csv").toUri()
            + "#book.csv");
    Outcome run = work.varOn(Path.of("nightly.conf")).succeeded();
    assertThat(run.number("select market_value from {valuations}")).isEqualTo(13);
    assertThat(run.err()).contains("prices/market.csv is not there, so " + work.path("market.csv"));
    work.varOn(Path.of("nightly.conf"), "market=[eq/market.csv, fx/market.csv]")
        .refused("would both be");
    work.varOn(Path.of("nightly.conf"), "market=/elsewhere/market.csv")
        .refused("/elsewhere/market.csv does not exist");
    work.varOn(Path.of("other.conf"))
        .refused(
            Path.of("other.conf").toAbsolutePath() + " cannot be read",
            "sent with --files: book.csv, market.csv, nightly.conf");
    work.write("a/book.csv", "yesterday's")
        .varOn(Path.of("nightly.conf"))
        .refused(work.path("a/book.csv") + " and " + work.path("b/positions.csv"), "differ");
  }

  @ParameterizedTest
  @CsvSource({"spark.submit.deployMode, cluster", "spark.kubernetes.submitInDriver, true"})
  void aDriverOnTheClusterKeepsNoResultsInItsOwnFolder(String key, String value) {
    setSpark(key, value);
    Workspace.run(work.path("none"), "var", "--config", Workspace.SAMPLE.toString())
        .refused("working folder of a driver on the cluster");
    Workspace.varInto(Path.of("relative"), Workspace.SAMPLE)
        .refused("working folder of a driver on the cluster");
    setSpark("spark.tailgrid.sharedDisk", "false");
    assertThat(work.varOn(Workspace.SAMPLE, "methods=parametric").succeeded().err())
        .contains("the disk of whichever node runs the driver");
  }

  @Test
  void credentialsReachNoMessageAndNoFile() {
    setSpark("spark.hadoop.fs.s3a.secret.key", SECRET);
    String store = "store://AKIA:" + SECRET + "@" + work.path("");
    work.market("S", List.of("10", "11", "13"))
        .write(
            "positions.csv",
            "trade_id,book,type,quantity,currency,underlying",
            "1,A,equity,1,USD,S");
    Outcome good =
        work.var(
                "methods = parametric, window = 2",
                "market = \"" + store + "/market.csv?sv=1&sig=" + SECRET + "\"",
                "positions = \"store://AKIA:\"${?NO_SUCH_VARIABLE}\""
                    + SECRET
                    + "@"
                    + work.path("positions.csv")
                    + "\"")
            .succeeded();
    assertThat(good.err()).containsOnlyOnce("Credentials in a URI are dropped");
    assertThat(Workspace.textUnder(good.root())).doesNotContain(SECRET);

    Path config = work.path("run.conf");
    for (Outcome run :
        List.of(
            good,
            work.varOn(config, "market=" + store + "/none"),
            work.varOn(config, "window=" + store),
            work.varOn(config, store),
            Workspace.run(good.root(), "var", "--config", store + "/none.conf"),
            Workspace.run(good.root(), "var", "--conf=fs.s3a.secret.key=" + SECRET))) {
      assertThat(run.out() + run.err()).doesNotContain(SECRET.substring(0, 5));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "hdfs://node:8020/team@risk/a:b@c",
        "abfss://lake@account.example/a",
        "file:///a:b@c",
        "hdfs://[::1]:8020/a@b",
        "s3a://lake/day=2020-0?/key=EQ/part-*"
      })
  void whatOnlyLooksLikeCredentialsIsKept(String uri) {
    assertThat(Credentials.strip(uri)).isEqualTo(uri);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
    s3a://AK:SK@bucket/jo@bank/out          | s3a://bucket/jo@bank/out
    s3a://AK:/abc@bucket/jo@bank            | s3a://bucket/jo@bank
    s3a://AK:7/abc@bucket/x                 | s3a://bucket/x
    hdfs://me@corp:p,w@node:8020/team@risk  | hdfs://node:8020/team@risk
    webhdfs://node/a?/b?op=OPEN&delegation=x/y | webhdfs://node/a?/b
    """)
  void onlyTheCredentialsAreDropped(String uri, String stripped) {
    assertThat(Credentials.strip(uri)).isEqualTo(stripped);
  }

  @Test
  void mainReturnsOnSuccess() {
    // A call of System.exit would end this JVM, and so fail the build.
    assertThatCode(() -> Main.main(new String[] {"--version"})).doesNotThrowAnyException();
  }

  @Test
  void theReferenceConfigHoldsEverySettingAtItsDefault() throws IOException {
    Path reference = Workspace.PROJECT.resolve("conf/reference.conf");
    String[] inputs = {
      "name=same",
      "methods=parametric",
      "market=" + Workspace.PROJECT.resolve("data/market.parquet"),
      "positions=" + Workspace.PROJECT.resolve("data/positions.csv"),
      "factors=" + Workspace.PROJECT.resolve("data/factors.csv")
    };
    List<String> defaults =
        settingsOf(work.varOn(work.write("empty.conf").path("empty.conf"), inputs));
    assertThat(settingsOf(work.varOn(reference, inputs))).isEqualTo(defaults);
    for (String line : defaults) {
      String key = line.substring(0, line.indexOf(' '));
      assertThat(reference).content().containsPattern("(?m)^(# )?" + key + " = ");
      assertThat(Workspace.PROJECT.resolve("docs/settings.md"))
          .content()
          .containsPattern("`\\.?" + key + "`");
    }
  }

  private static List<String> settingsOf(Outcome run) throws IOException {
    return Files.readAllLines(run.succeeded().settings()).stream()
        .filter(line -> !line.startsWith("output") && !line.startsWith("fingerprint."))
        .toList();
  }

  private void setSpark(String key, String value) {
    properties.add(key);
    System.setProperty(key, value);
  }
}
