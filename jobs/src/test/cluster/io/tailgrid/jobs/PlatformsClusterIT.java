package io.tailgrid.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The one jar on other Sparks, JVMs and instruction sets, and as a distribution. */
class PlatformsClusterIT {
  private static final String SAMPLE = Workspace.SAMPLE.toString();

  private static List<String> reference;

  @TempDir Path folder;

  @BeforeAll
  static void runTheSample(@TempDir Path home) {
    reference = new Workspace(home).varOn(Workspace.SAMPLE).succeeded().digest();
  }

  /** Spark 3.5 gives no JVM the vector module by itself. */
  @Test
  void theOldestSparksExecutorsGetTheVectorModuleBesideTheUsersOptions() throws Exception {
    String options = "-XX:+IgnoreUnrecognizedVMOptions -XX:UseAVX=2 -Xlog:gc:file=" + folder;
    Submit submit =
        Submit.start(
            folder,
            oldestSpark(),
            "var",
            "--config",
            SAMPLE,
            "--",
            "--master",
            "local-cluster[2,1,1024]",
            "--driver-java-options",
            options + "/driver.gc",
            "--conf",
            "spark.executor.extraJavaOptions=" + options + "/executor.gc");
    Outcome run = submit.finish().succeeded();
    assertThat(submit.log()).contains("Running Spark version 3.5.");
    assertThat(List.of(folder.resolve("driver.gc"), folder.resolve("executor.gc")))
        .allMatch(Files::exists);
    assertThat(run.texts("select kernel from {runs}")).containsExactly("vector");
    assertThat(run.digest()).isEqualTo(reference);
  }

  @Test
  void executorsWithoutTheVectorModuleGiveTheSameBitsAndOneWarning() throws Exception {
    Outcome run =
        Submit.in(
                folder,
                oldestSpark(),
                "var",
                "--config",
                SAMPLE,
                "--",
                "--master",
                "local-cluster[2,1,1024]",
                "--conf",
                "spark.tailgrid.addVectorModule=false")
            .succeeded();
    assertThat(run.err()).containsOnlyOnce("the slower scalar ones ran");
    assertThat(run.digest()).isEqualTo(reference);
  }

  private Map<String, String> oldestSpark() throws IOException {
    Path home = Files.createDirectories(folder.resolve("spark"));
    Files.createSymbolicLink(
        home.resolve("jars"), Path.of(System.getProperty("oldest.spark"), "jars"));
    Files.createFile(home.resolve("RELEASE"));
    return Standalone.environmentOf(home);
  }

  @Test
  void jdk25GivesTheSameBits() throws Exception {
    Optional<Path> jdk =
        Optional.ofNullable(System.getenv("JAVA_25_HOME"))
            .map(Path::of)
            .or(
                () ->
                    Stream.ofNullable(new File("/usr/lib/jvm").listFiles())
                        .flatMap(Arrays::stream)
                        .filter(home -> home.getName().contains("-25-"))
                        .map(File::toPath)
                        .findFirst());
    if (jdk.isEmpty()) {
      System.err.println(
          "Skipping JDK 25: there is none in /usr/lib/jvm, and JAVA_25_HOME is not set");
    }
    assumeTrue(jdk.isPresent(), "there is no JDK 25");
    Submit submit =
        Submit.start(
            folder,
            Map.of("JAVA_HOME", jdk.get().toString()),
            "var",
            "--config",
            SAMPLE,
            "--set",
            "grid.kernel=vector");
    assertThat(submit.finish().succeeded().digest()).isEqualTo(reference);
    assertThat(submit.log()).contains("Java version 25");
  }

  /** Maven and the compiler are replaced by commands that fail. */
  @Test
  void theDistributionRunsAnywhereWithoutBuildTools() throws Exception {
    Path unpacked = folder.resolve("any where");
    Submit.launch(
            unpacked,
            Map.of(),
            List.of(
                "tar",
                "-xzf",
                Path.of("target/tailgrid-dist.tar.gz").toAbsolutePath().toString(),
                "--strip-components=1"))
        .finish()
        .succeeded();
    Path tools = Files.createDirectory(folder.resolve("bin"));
    for (String tool : List.of("mvn", "javac")) {
      Files.createSymbolicLink(tools.resolve(tool), Path.of("/bin/false"));
    }
    Submit submit =
        Submit.launch(
            unpacked,
            Map.of("PATH", tools + ":" + System.getenv("PATH")),
            List.of("./submit.sh", "var", "--config", "conf/sample.conf"));
    assertThat(submit.finish().succeeded().digest()).isEqualTo(reference);
    assertThat(submit.log()).contains("any%20where/lib/tailgrid.jar");
    assertThat(submit.err()).doesNotContain("INFO");
  }

  @Test
  void aRunThatIsToldToStopCleansUp() throws Exception {
    try (Submit submit =
        Submit.start(
            folder,
            Map.of(),
            "var",
            "--config",
            SAMPLE,
            "--set",
            "monte-carlo.scenarios=50000000")) {
      submit.await("the simulation", () -> submit.err().contains("monte-carlo: scenarios"));
      assertThat(Workspace.filesUnder(folder.resolve("out/_staging"))).isNotEmpty();
      submit.process().destroy();
      assertThat(submit.finish().status()).isNotZero();
    }
    assertThat(folder.resolve("out/_staging")).isEmptyDirectory();
  }

  /**
   * One matrix of 4,900 factors takes 190 MB: little enough to be let in, but four are too many.
   */
  @Test
  void runningOutOfMemorySaysSo() throws Exception {
    List<String> names = IntStream.range(0, 4900).mapToObj(i -> "S" + i).toList();
    new Workspace(folder)
        .market(
            String.join(",", names),
            Collections.nCopies(3, String.join(",", Collections.nCopies(names.size(), "1"))))
        .write(
            "positions.csv",
            "trade_id,book,type,quantity,currency,underlying",
            names.stream()
                .map(name -> name + ",A,equity,1,USD," + name)
                .collect(Collectors.joining("\n")))
        .write(
            "run.conf",
            "market = market.csv, positions = positions.csv, methods = parametric, window = 2");
    Outcome run =
        Submit.in(folder, Map.of(), "var", "--config", "run.conf", "--", "--driver-memory", "500m");
    assertThat(run.err()).contains("Give it more memory");
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.root().resolve("_staging")).isEmptyDirectory();
  }

  /**
   * The shocks alone take 1.6 GB. Only the last share's count, and they lose 0 to 9,999,999 in some
   * order.
   */
  @Test
  void tenMillionSuppliedScenariosFitASmallHeap() throws Exception {
    List<String> names = IntStream.range(0, 20).mapToObj(i -> "S" + i).toList();
    Workspace work =
        new Workspace(folder)
            .market(
                String.join(",", names), List.of(String.join(",", Collections.nCopies(20, "1"))))
            .write("factors.csv", "factor,type,shock", "S19,equity,absolute")
            .write(
                "positions.csv",
                Markets.SHARES,
                names.stream()
                    .map(
                        name -> name + ",A,equity," + (name.equals("S19") ? 1 : 0) + ",USD," + name)
                    .collect(Collectors.joining("\n")))
            .write(
                "run.conf",
                "market = market.csv, factors = factors.csv, positions = positions.csv",
                "methods = supplied, supplied.scenarios = own.parquet, confidence = 0.99");
    Duck.execute(
        "copy (select i as scenario, -(i * 7919 % 10000000) as S19, "
            + names.stream()
                .limit(19)
                .map(name -> "i % 11 / 100 as " + name)
                .collect(Collectors.joining(", "))
            + " from range(10000000) t(i)) to "
            + Duck.literal(work.path("own.parquet")));
    Outcome run =
        Submit.in(folder, Map.of(), "var", "--config", "run.conf", "--", "--driver-memory", "2g")
            .succeeded();
    assertThat(run.numbers("select var, es from {risk} where level = 0"))
        .containsExactly(9_900_000, 9_949_999.5);
    assertThat(run.number("select sum(es_contribution) from {trade_contributions}"))
        .isCloseTo(9_949_999.5, within(1e-4));
  }
}
