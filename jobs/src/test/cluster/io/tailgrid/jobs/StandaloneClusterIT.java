package io.tailgrid.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The packaged jar on a real master and two workers, against one core with scalar kernels. */
class StandaloneClusterIT {
  private static final String SECRET = "wJalrXUtnFEMI";
  private static final Path DATA = Workspace.PROJECT.resolve("data");
  private static final String INPUTS =
      "market = market.parquet, factors = factors.csv, positions = positions.csv, as-of = 2025-12-31";

  private static Standalone cluster;
  private static List<String> reference;

  @TempDir Path folder;

  @BeforeAll
  static void start(@TempDir Path home) throws Exception {
    cluster =
        new Standalone(
            home.resolve("cluster"), Path.of(System.getProperty("newest.spark")).normalize());
    cluster.start();
    reference =
        Submit.in(
                home.resolve("reference"),
                Map.of(),
                "var",
                "--config",
                Workspace.SAMPLE.toString(),
                "--set",
                "grid.kernel=scalar",
                "--set",
                "grid.partitions=1",
                "--",
                "--master",
                "local[1]")
            .succeeded()
            .digest();
  }

  @AfterAll
  static void stop() {
    cluster.close();
  }

  /** Under /proc/self/cwd each process sees its own working folder, as if each had its own disk. */
  @Test
  void inClientModeTheDriversDiskIsItsOwn() throws Exception {
    copySample(folder);
    Submit submit =
        submit(
            List.of(
                "--config",
                "/proc/self/cwd/run.conf",
                "--set",
                "output=/proc/self/cwd/out",
                "--set",
                "grid.partitions=13",
                "--set",
                "grid.kernel=vector"),
            "--conf",
            "spark.hadoop.fs.s3a.secret.key=" + SECRET);
    Outcome run = submit.finish().succeeded();
    assertThat(run.digest()).isEqualTo(reference);
    assertThat(submit.log()).contains("executor 0", "executor 1", "(monte-carlo: scenarios)");
    assertThat(submit.log() + cluster.logs() + Workspace.textUnder(run.root()))
        .doesNotContain(SECRET);
  }

  @Test
  void inClusterModeTheConfigAndDataComeByFiles() throws Exception {
    Path config = new Workspace(folder).write("conf/run.conf", INPUTS).path("conf/run.conf");
    String files =
        config
            + ","
            + Stream.of("market.parquet", "factors.csv", "positions.csv")
                .map(name -> DATA.resolve(name).toString())
                .collect(Collectors.joining(","));
    Outcome run =
        submit(
                List.of("--config", "run.conf", "--set", "output=" + folder.resolve("out").toUri()),
                "--deploy-mode",
                "cluster",
                "--files",
                files,
                "--conf",
                "spark.driver.extraJavaOptions=-Dmine=kept",
                "--conf",
                "spark.hadoop.fs.s3a.secret.key=" + SECRET)
            .finish()
            .succeeded();
    assertThat(run.root().resolve("runs")).as(cluster::logs).exists();
    assertThat(run.digest()).isEqualTo(reference);
    assertThat(cluster.logs())
        .contains("run, as of 2025-12-31", "\"--add-modules=jdk.incubator.vector\" \"-Dmine=kept\"")
        .doesNotContain(SECRET);

    Outcome lost =
        Submit.in(
            folder.resolve("lost"),
            Standalone.QUICK_START,
            arguments(
                List.of(
                    "--config",
                    "lost.conf",
                    "--set",
                    "market=s3a://risk:" + SECRET + "@lake/market"),
                "--deploy-mode",
                "cluster",
                "--files",
                files));
    assertThat(lost.status()).as(lost.err()).isEqualTo(1);
    assertThat(lost.err() + cluster.logs()).doesNotContain(SECRET);
    assertThat(cluster.logs())
        .contains(
            "lost.conf cannot be read",
            "sent with --files: factors.csv",
            "The driver runs on the cluster");
  }

  @Test
  void configDataAndResultsMayAllBeOnHdfs() throws Exception {
    Configuration settings = new Configuration();
    try (MiniDFSCluster hdfs =
        new MiniDFSCluster.Builder(settings, folder.resolve("hdfs").toFile()).build()) {
      copySample(folder.resolve("in"));
      FileSystem system = hdfs.getFileSystem();
      system.copyFromLocalFile(hadoop(folder.resolve("in").toUri()), hadoop("/in"));
      String lake = "hdfs://risk:" + SECRET + "@127.0.0.1:" + hdfs.getNameNodePort();
      Submit submit =
          submit(
              List.of("--config", lake + "/in/run.conf", "--set", "output=" + lake + "/out"),
              "--conf",
              "spark.hadoop.dfs.replication=1");
      Outcome run = submit.finish().succeeded();
      system.copyToLocalFile(false, hadoop("/out"), hadoop(run.root().toUri()), true);
      assertThat(run.digest()).isEqualTo(reference);
      assertThat(
              run.out()
                  + run.err()
                  + submit.log()
                  + cluster.logs()
                  + Workspace.textUnder(run.root()))
          .doesNotContain(SECRET);
    }
  }

  /** The cluster runs the newest Spark, and this JVM the oldest. */
  @Test
  void executorsFitModelsAndReadSuppliedScenarios() throws Exception {
    Workspace work = new Workspace(folder);
    Outcome earlier =
        work.varOn(Workspace.SAMPLE, "methods=historical", "historical.weighting=age").succeeded();
    List<String> settings =
        List.of(
            "methods=supplied,delta-gamma,monte-carlo",
            "supplied.scenarios=" + earlier.root().resolve("scenarios"),
            "covariance.model=garch",
            "monte-carlo.distribution=student-t",
            "monte-carlo.scenarios=5000");
    List<String> job = new ArrayList<>(List.of("--config", Workspace.SAMPLE.toString()));
    settings.forEach(setting -> job.addAll(List.of("--set", setting)));
    assertThat(
            submit(job, "--conf", "spark.tailgrid.sharedDisk=true").finish().succeeded().digest())
        .isEqualTo(
            work.varOn(Workspace.SAMPLE, settings.toArray(String[]::new)).succeeded().digest());
  }

  @Test
  void anExecutorMayBeKilledInMidRun() throws Exception {
    String scenarios = "monte-carlo.scenarios=3000000";
    try (Submit submit =
        submit(
            List.of(
                "--config",
                Workspace.SAMPLE.toString(),
                "--set",
                scenarios,
                "--set",
                "grid.partitions=40"))) {
      // Some tasks must have finished, so that their shuffle files are lost too.
      submit.await(
          "scenarios to be under way",
          () ->
              Pattern.compile("Finished task .*\\(6/40\\)")
                  .matcher(
                      submit.log().replaceFirst("(?s).*?\\(monte-carlo: scenarios\\)|(?s).+", ""))
                  .find());
      assertThat(cluster.executors()).hasSize(2);
      // A kill may fall before a task has begun, which Spark counts as no failure. Then try again.
      for (ProcessHandle executor : cluster.executors()) {
        int seen = submit.log().length();
        executor.destroyForcibly();
        submit.await(
            "the loss to be noticed", () -> submit.log().indexOf("Executor lost: ", seen) >= 0);
        if (submit.log().contains("ExecutorLostFailure")) {
          break;
        }
      }
      Outcome run = submit.finish().succeeded();
      assertThat(submit.log()).contains("ExecutorLostFailure");
      assertThat(run.digest())
          .isEqualTo(new Workspace(folder).varOn(Workspace.SAMPLE, scenarios).succeeded().digest());
    }
  }

  @Test
  void aDriverKilledWhileItCommitsToASlowStoreHarmsNothing() throws Exception {
    Path root = folder.resolve("out");
    Outcome lake = Workspace.varInto(root, Workspace.SAMPLE, "methods=parametric").succeeded();
    Map<Path, byte[]> earlier = new HashMap<>(Workspace.contentsOf(root));
    // The views belong to no run, and name the root as the newest run spells it.
    earlier.keySet().removeIf(file -> file.startsWith(root.resolve("views")));
    String classes = Path.of("target/test-classes").toAbsolutePath().toString();
    List<String> job =
        List.of("--config", Workspace.SAMPLE.toString(), "--set", "output=store:" + root);
    String[] store = {
      "--driver-class-path",
      classes,
      "--conf",
      "spark.executor.extraClassPath=" + classes,
      "--conf",
      "spark.hadoop." + ObjectStore.RENAME_MILLISECONDS + "=400"
    };

    try (Submit doomed = submit(job, store)) {
      doomed.await(
          "the commit to be half way",
          () -> Workspace.filesUnder(root.resolve("risk")).size() == 2);
    }
    assertThat(
            lake.numbers(
                "select (select count(*) from {runs}), count(distinct run_id) from {risk}"))
        .containsExactly(1, 2);

    submit(job, store).finish().succeeded();
    String left =
        Workspace.run(root, "clean", "--set", "output=" + root).succeeded().out().split(" ", -1)[0];
    Workspace.run(root, "clean", "--set", "output=" + root, "--set", "clean.remove=" + left)
        .succeeded();
    assertThat(Workspace.contentsOf(root)).containsAllEntriesOf(earlier);
    for (Path file : earlier.keySet()) {
      Files.delete(file);
    }
    assertThat(lake.digest()).isEqualTo(reference);
  }

  private Submit submit(List<String> job, String... sparkOptions) throws IOException {
    return Submit.start(folder, Standalone.QUICK_START, arguments(job, sparkOptions));
  }

  private static String[] arguments(List<String> job, String... sparkOptions) {
    return Stream.of(List.of("var"), job, List.of("--"), cluster.options(), List.of(sparkOptions))
        .flatMap(List::stream)
        .toArray(String[]::new);
  }

  /** With its rows in another order. */
  private static void copySample(Path to) throws IOException {
    Workspace work = new Workspace(to).write("run.conf", INPUTS).writeShuffledSample();
    Files.copy(DATA.resolve("market.parquet"), work.path("market.parquet"));
  }

  private static org.apache.hadoop.fs.Path hadoop(Object uri) {
    return new org.apache.hadoop.fs.Path(uri.toString());
  }
}
