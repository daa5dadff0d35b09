package io.tailgrid.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The launcher and the packaged jar. Tests in this JVM run on the oldest Spark, and these on the
 * newest.
 */
class SubmitIT {
  @TempDir Path folder;

  @Test
  void theSampleRunsFromAnyFolderWithTheSameBitsOnBothSparks() throws Exception {
    Outcome run =
        Submit.in(folder, Map.of(), "var", "--config", Workspace.SAMPLE.toString()).succeeded();
    assertThat(run.out())
        .contains(
            "sample, as of 2025-12-31", "monte-carlo", "(total)", folder.resolve("out").toString());
    assertThat(run.err())
        .contains("monte-carlo: scenarios")
        .doesNotContain("INFO", "\r", "Warning:");
    assertThat(run.texts("select name, kernel from {runs}")).containsExactly("sample vector");
    assertThat(Workspace.filesUnder(folder.resolve("log files")))
        .singleElement()
        .satisfies(
            log ->
                assertThat(log)
                    .content()
                    .contains("Running Spark version 4.", "127.0.0.1")
                    .doesNotContain("SparkUI"));
    assertThat(run.digest())
        .isEqualTo(new Workspace(folder).varOn(Workspace.SAMPLE).succeeded().digest());
  }

  /** Spark 4 gives every JVM the vector module, so this is the oldest Spark, in a bare JVM. */
  @Test
  void withoutTheVectorModuleTheBitsAreTheSameAndThereIsOneWarning() throws Exception {
    String[] args = {
      "var", "--config", Workspace.SAMPLE.toString(), "--set", "monte-carlo.scenarios=1000"
    };
    Outcome run = Submit.withoutVectorModule(folder, args).succeeded();
    assertThat(run.err()).containsOnlyOnce("the slower scalar ones ran");
    assertThat(run.texts("select kernel, warnings from {runs}")).containsExactly("scalar 1");
    assertThat(run.digest())
        .isEqualTo(
            new Workspace(folder)
                .varOn(Workspace.SAMPLE, "monte-carlo.scenarios=1000")
                .succeeded()
                .digest());

    Path other = Files.createDirectory(folder.resolve("other"));
    Submit.withoutVectorModule(
            other, "var", "--config", Workspace.SAMPLE.toString(), "--set", "grid.kernel=vector")
        .refused("the vector kernels cannot run here");
  }

  @Test
  void everyFormOfParquetIsRead() throws Exception {
    Path config = ParquetForms.write(new Workspace(folder));
    Outcome run =
        Submit.in(
                folder,
                Map.of("TZ", "America/New_York"),
                "var",
                "--config",
                config.toString(),
                "--",
                "--conf",
                "spark.serializer=org.apache.spark.serializer.KryoSerializer",
                "--conf",
                "spark.tailgrid.driverCells=0")
            .succeeded();
    assertThat(run.texts(ParquetForms.PNL_BY_BOOK))
        .containsExactlyInAnyOrderElementsOf(ParquetForms.expected());
  }

  /** The weights and directions come from the driver, and so from either Spark's libraries. */
  @Test
  void aUsersOwnCollectorStaysAndImportanceSamplingKeepsItsBits() throws Exception {
    String sampling = "monte-carlo.sampling=importance";
    Outcome run =
        Submit.in(
                folder,
                Map.of(),
                "var",
                "--config",
                Workspace.SAMPLE.toString(),
                "--set",
                sampling,
                "--",
                "--driver-java-options",
                "-XX:+UseG1GC")
            .succeeded();
    assertThat(run.digest())
        .isEqualTo(new Workspace(folder).varOn(Workspace.SAMPLE, sampling).succeeded().digest());
  }

  /** So a cluster's own versions of the bundled libraries cannot clash with them. */
  @Test
  void everyClassInTheJarIsUnderItsOwnName() throws IOException {
    try (JarFile jar = new JarFile("target/tailgrid.jar")) {
      assertThat(jar.stream().map(JarEntry::getName).filter(name -> name.endsWith(".class")))
          .allMatch(name -> name.startsWith("io/tailgrid/"))
          .anyMatch(name -> name.contains("/shaded/config/"));
    }
  }

  @Test
  void badSettingsEndWithStatus2() throws Exception {
    Submit.in(
            folder,
            Map.of("LC_ALL", "C"),
            "var",
            "--config",
            Workspace.SAMPLE.toString(),
            "--set",
            "window=a few")
        .refused("window is \"a few\"");
  }
}
