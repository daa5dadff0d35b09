package io.tailgrid.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Runs each command and query of the README, the docs and the help that needs only the sample. */
class DocumentedCommandsIT {
  private static final Pattern COMMAND =
      Pattern.compile("(?m)^ {2,4}\\./submit\\.sh ((?:.*\\\\\\n)*[^#\\n]*)");
  private static final Pattern QUERY = Pattern.compile("(?s)```sql\\n(.*?)```");
  private static final Pattern WORD = Pattern.compile("\"([^\"]*)\"|(\\S+)");
  private static final Pattern OTHER_DATA =
      Pattern.compile("^JOB|hdfs:|\\.\\./shared|nightly\\.conf|=(prices|gold)\\.csv");

  @TempDir private static Path folder;

  private static String manual() throws IOException {
    StringBuilder text =
        new StringBuilder(Files.readString(Workspace.PROJECT.resolve("README.md")));
    for (String place : List.of("docs", "jobs/src/main/resources/io/tailgrid/jobs/command")) {
      for (Path page : Workspace.filesUnder(Workspace.PROJECT.resolve(place))) {
        text.append(page.toString().endsWith(".png") ? "" : Files.readString(page));
      }
    }
    return text.toString();
  }

  /** Queries come last, so that they have results to read. */
  @TestFactory
  Stream<DynamicTest> eachRuns() throws IOException {
    String manual = manual();
    List<String> commands =
        COMMAND
            .matcher(manual)
            .results()
            .map(found -> found.group(1).replace("\\\n", " ").strip())
            .filter(command -> !OTHER_DATA.matcher(command).find())
            .distinct()
            .sorted(Comparator.comparing(command -> command.startsWith("query")))
            .toList();
    List<String> queries = QUERY.matcher(manual).results().map(found -> found.group(1)).toList();
    assertThat(commands).hasSizeGreaterThan(20);
    assertThat(queries).hasSizeGreaterThan(3);
    return Stream.concat(
        commands.stream().map(command -> DynamicTest.dynamicTest(command, () -> run(command))),
        queries.stream().map(sql -> DynamicTest.dynamicTest(sql, () -> ask(sql))));
  }

  /**
   * In this JVM, unless Spark is given options, with the paths that the temporary folder stands in
   * for.
   */
  private static void run(String command) throws IOException, InterruptedException {
    List<String> args =
        new ArrayList<>(
            WORD.matcher(command)
                .results()
                .map(word -> Objects.requireNonNullElse(word.group(1), word.group(2)))
                .map(
                    word ->
                        word.startsWith("conf/")
                            ? Workspace.PROJECT.resolve(word).toString()
                            : word.endsWith(".conf")
                                ? folder.resolve(word).toString()
                                : word.replaceFirst(
                                    "^(generate|import)\\.to=",
                                    "$0" + Matcher.quoteReplacement(folder + "/")))
                .toList());
    args.addAll(1, List.of("--set", "output=" + folder.resolve("out")));
    String[] words = args.toArray(String[]::new);
    Outcome run =
        (args.contains("--")
                ? Submit.in(folder, Map.of(), words)
                : Workspace.run(folder.resolve("out"), words))
            .succeeded();
    if (command.equals("var --config conf/sample.conf")) {
      assertThat(Files.readString(Workspace.PROJECT.resolve("README.md")))
          .contains(
              run.out()
                  .lines()
                  .limit(9)
                  .map(line -> ("    " + line).stripTrailing())
                  .collect(Collectors.joining("\n")));
    } else if (command.startsWith("query")) {
      assertThat(run.out().lines()).hasSizeGreaterThan(3);
    }
  }

  private static void ask(String sql) {
    Outcome answer =
        Workspace.run(
                folder.resolve("out"),
                "query",
                "--set",
                "output=" + folder.resolve("out"),
                "--format",
                "csv",
                sql)
            .succeeded();
    assertThat(answer.onViews(sql)).isNotEmpty().hasSize((int) answer.out().lines().count() - 1);
  }
}
