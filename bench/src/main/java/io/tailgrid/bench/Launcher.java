package io.tailgrid.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileUtil;

/** Runs whole commands, each in a process of its own, and times them. */
final class Launcher implements AutoCloseable {
  private final Path root;
  private final Path scratch;
  private int folders;

  /** A command's wall time, and its standard output. */
  record Timed(double seconds, String out) {}

  Launcher(Path root) {
    this.root = root;
    try {
      this.scratch = Files.createTempDirectory("tailgrid-bench");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Path sample() {
    return root.resolve("conf/sample.conf");
  }

  Path newFolder() {
    return scratch.resolve("folder" + ++folders);
  }

  /** Returns the bank's config. */
  Path generate(String... settings) {
    Path config = newFolder().resolve("run.conf");
    List<String> command = submit("generate", "--set", "generate.to=" + config.getParent());
    Arrays.stream(settings).forEach(setting -> command.addAll(List.of("--set", setting)));
    time(command, Map.of());
    return config;
  }

  /** The {@code var} job, with every table that its config asks for. */
  List<String> tailgrid(Path config, int scenarios) {
    return submit(
        "var",
        "--config",
        config.toString(),
        "--set",
        "output=" + newFolder(),
        "--set",
        "monte-carlo.scenarios=" + scenarios);
  }

  /** A job of this module, on the same Spark, with the JVM's own defaults. */
  Timed baseline(Class<?> job, String... arguments) {
    List<String> command = submit(arguments);
    command.addAll(List.of("--", "--class", job.getName(), "--conf", "spark.ui.enabled=false"));
    return time(
        command,
        Map.of(
            "TAILGRID_JAR",
            root.resolve("bench/target/bench.jar").toString(),
            "TAILGRID_TUNE",
            "false"));
  }

  private List<String> submit(String... arguments) {
    return Stream.concat(Stream.of(root.resolve("submit.sh").toString()), Arrays.stream(arguments))
        .collect(Collectors.toCollection(ArrayList::new));
  }

  Timed time(List<String> command, Map<String, String> environment) {
    Path out = scratch.resolve("out.txt");
    Path err = scratch.resolve("err.txt");
    ProcessBuilder builder =
        new ProcessBuilder(command).redirectOutput(out.toFile()).redirectError(err.toFile());
    builder.environment().putAll(environment);
    builder.environment().put("TAILGRID_LOG_DIR", scratch.toString());
    // Where these are set, they hold NumPy to an older processor's code.
    builder.environment().keySet().removeAll(List.of("OPENBLAS_CORETYPE", "OPENBLAS_L2_SIZE"));
    try {
      long start = System.nanoTime();
      int status = builder.start().waitFor();
      double seconds = (System.nanoTime() - start) / 1e9;
      if (status != 0) {
        throw new IllegalStateException(
            String.join(" ", command) + " failed:\n" + Files.readString(err));
      }
      return new Timed(seconds, Files.readString(out));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(e);
    }
  }

  @Override
  public void close() {
    FileUtil.fullyDelete(scratch.toFile());
  }
}
