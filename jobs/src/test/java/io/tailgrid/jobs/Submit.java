package io.tailgrid.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/**
 * A run in a process of its own. Its folder is its working folder, so results go to {@code out}
 * there.
 */
record Submit(Process process, Path folder) implements AutoCloseable {
  static final String JAVA = Path.of(System.getProperty("java.home"), "bin", "java").toString();

  private static final Duration PATIENCE = Duration.ofMinutes(8);

  /**
   * Runs submit.sh as a user does: the packaged jar, on the embedded Spark unless the environment
   * names another.
   */
  static Outcome in(Path folder, Map<String, String> environment, String... args)
      throws IOException, InterruptedException {
    return start(folder, environment, args).finish();
  }

  static Submit start(Path folder, Map<String, String> environment, String... args)
      throws IOException {
    return launch(
        folder,
        environment,
        Stream.concat(
                Stream.of(Workspace.PROJECT.resolve("submit.sh").toString()), Arrays.stream(args))
            .toList());
  }

  /** Runs the main class on this JVM's class path and with its options, less the vector module. */
  static Outcome withoutVectorModule(Path folder, String... args)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of(JAVA));
    command.addAll(openedPackages());
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
    command.addAll(List.of(args));
    return launch(folder, Map.of(), command).finish();
  }

  static List<String> openedPackages() {
    return ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
        .filter(option -> option.startsWith("--add-opens"))
        .toList();
  }

  static Submit launch(Path folder, Map<String, String> environment, List<String> command)
      throws IOException {
    Files.createDirectories(folder);
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectOutput(folder.resolve("stdout").toFile())
            .redirectError(folder.resolve("stderr").toFile());
    builder.environment().remove("SPARK_HOME");
    builder.environment().put("TAILGRID_LOG_DIR", folder.resolve("log files").toString());
    builder.environment().putAll(environment);
    return new Submit(builder.start(), folder);
  }

  /** Waits for something that must happen while the process lives. */
  void await(String what, BooleanSupplier condition) throws InterruptedException {
    Instant deadline = Instant.now().plus(PATIENCE);
    while (!condition.getAsBoolean()) {
      assertThat(process.isAlive() && Instant.now().isBefore(deadline))
          .as(() -> "waiting for " + what + "\n" + err())
          .isTrue();
      Thread.sleep(50);
    }
  }

  String err() {
    return Workspace.textUnder(folder.resolve("stderr"));
  }

  String log() {
    return Workspace.textUnder(folder.resolve("log files"));
  }

  Outcome finish() throws IOException, InterruptedException {
    try {
      assertThat(process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS))
          .as("the run ends")
          .isTrue();
    } finally {
      close();
    }
    return new Outcome(
        process.exitValue(),
        Files.readString(folder.resolve("stdout")),
        err(),
        folder.resolve("out"));
  }

  /** Kills it, and whatever it started. */
  @Override
  public void close() {
    List<ProcessHandle> started = process.descendants().toList();
    process.destroyForcibly().onExit().join();
    started.forEach(ProcessHandle::destroyForcibly);
  }
}
