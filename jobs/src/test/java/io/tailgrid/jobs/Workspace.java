package io.tailgrid.jobs;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.tailgrid.jobs.command.Cli;
import io.tailgrid.jobs.report.Terminal;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;

/**
 * A folder of input files, and runs on them in this JVM, on one Spark session that all tests share.
 */
final class Workspace {
  static final Path PROJECT = Path.of("").toAbsolutePath().getParent();
  static final Path SAMPLE = PROJECT.resolve("conf/sample.conf");
  static final LocalDate FIRST_DAY = LocalDate.of(2020, 1, 1);

  private final Path folder;
  private int runs;

  Workspace(Path folder) {
    this.folder = folder;
  }

  static synchronized SparkSession spark() {
    return SparkSession.builder()
        .master("local[2]")
        .config("spark.ui.enabled", "false")
        .config("spark.driver.host", "127.0.0.1")
        .getOrCreate();
  }

  Path path(String name) {
    return folder.resolve(name);
  }

  Workspace write(String name, String... lines) {
    try {
      Files.createDirectories(path(name).getParent());
      Files.write(path(name), List.of(lines));
      return this;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Writes market.csv, with a row for each day from the first on. */
  Workspace market(String factors, List<String> days) {
    return write(
        "market.csv",
        Stream.concat(
                Stream.of("date," + factors),
                IntStream.range(0, days.size())
                    .mapToObj(day -> FIRST_DAY.plusDays(day) + "," + days.get(day)))
            .toArray(String[]::new));
  }

  /** Runs {@code var} on market.csv, positions.csv and any factors.csv, with further settings. */
  Outcome var(String... settings) {
    List<String> lines =
        new ArrayList<>(List.of("market = market.csv", "positions = positions.csv"));
    if (Files.exists(path("factors.csv"))) {
      lines.add("factors = factors.csv");
    }
    lines.addAll(List.of(settings));
    write("run.conf", lines.toArray(String[]::new));
    return varOn(path("run.conf"));
  }

  /** Runs another job on these settings alone. */
  Outcome job(String job, String... settings) {
    return jobOn(job, write("job.conf", settings).path("job.conf"));
  }

  Outcome jobOn(String job, Path config, String... assignments) {
    return jobInto(job, path("out" + ++runs), config, assignments);
  }

  /** Each run has an output root of its own. */
  Outcome varOn(Path config, String... assignments) {
    return varInto(path("out" + ++runs), config, assignments);
  }

  static Outcome varInto(Path root, Path config, String... assignments) {
    return jobInto("var", root, config, assignments);
  }

  private static Outcome jobInto(String job, Path root, Path config, String... assignments) {
    List<String> args =
        new ArrayList<>(List.of(job, "--config", config.toString(), "--set", "output=" + root));
    Arrays.stream(assignments).forEach(assignment -> args.addAll(List.of("--set", assignment)));
    return run(root, args.toArray(String[]::new));
  }

  static Outcome importInto(Path root, Path history, String... assignments) {
    return run(
        root,
        Stream.concat(
                Stream.of("import"),
                Stream.concat(
                        Stream.of("output=" + root, "import.to=" + history),
                        Arrays.stream(assignments))
                    .flatMap(assignment -> Stream.of("--set", assignment)))
            .toArray(String[]::new));
  }

  /** Real data, which may not be redistributed. A test that needs them is skipped without them. */
  static Path sharedData(String subject) {
    Path data = PROJECT.resolveSibling("shared/data");
    if (!Files.isDirectory(data)) {
      System.err.println("Skipping " + subject + ": there is no " + data);
    }
    assumeTrue(Files.isDirectory(data), "there is no " + data);
    return data;
  }

  static Outcome run(Path root, String... args) {
    spark();
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int status =
        new Cli(
                new Terminal(
                    new PrintStream(out, true, StandardCharsets.UTF_8),
                    new PrintStream(err, true, StandardCharsets.UTF_8),
                    false))
            .run(args);
    return new Outcome(
        status, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8), root);
  }

  /** Writes the sample's positions.csv and factors.csv, with their rows in another order. */
  Workspace writeShuffledSample() throws IOException {
    for (String table : List.of("positions.csv", "factors.csv")) {
      List<String> lines =
          new ArrayList<>(Files.readAllLines(PROJECT.resolve("data").resolve(table)));
      Collections.shuffle(lines.subList(1, lines.size()), new Random(1));
      write(table, lines.toArray(String[]::new));
    }
    return this;
  }

  static Map<Path, byte[]> contentsOf(Path root) {
    return filesUnder(root).stream()
        .collect(
            Collectors.toMap(
                file -> file,
                file -> {
                  try {
                    return Files.readAllBytes(file);
                  } catch (IOException e) {
                    throw new UncheckedIOException(e);
                  }
                }));
  }

  /** Of one file, or of all under a folder. */
  static String textUnder(Path root) {
    return contentsOf(root).values().stream()
        .map(bytes -> new String(bytes, StandardCharsets.UTF_8))
        .collect(Collectors.joining());
  }

  static List<Path> filesUnder(Path root) {
    if (!Files.exists(root)) {
      return List.of();
    }
    try (Stream<Path> paths = Files.walk(root)) {
      return paths.filter(Files::isRegularFile).sorted().toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
