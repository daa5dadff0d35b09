package io.tailgrid.jobs;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * A real standalone master and two workers of one core each, on loopback, from a folder of Spark's
 * jars.
 */
final class Standalone implements AutoCloseable {
  /** For drivers and executors, which live for seconds and share the machine's few cores. */
  static final Map<String, String> QUICK_START =
      Map.of(
          "JAVA_TOOL_OPTIONS",
          "-XX:+UseSerialGC -XX:MetaspaceSize=256m -XX:+UnlockDiagnosticVMOptions -XX:-DisplayVMOutput"
              + " \"-XX:CompilerDirectivesFile="
              + Workspace.PROJECT.resolve("conf/jit-directives.json")
              + '"');

  private static final Pattern ADDRESS =
      Pattern.compile("Starting Spark master at (spark://127\\.0\\.0\\.1:\\d+)");

  private final Path folder;
  private final Path home;
  private final List<Submit> daemons = new ArrayList<>();
  private String url = "";

  Standalone(Path folder, Path home) {
    this.folder = folder;
    this.home = home;
  }

  /** Each worker has room for a driver beside its executor. */
  void start() throws IOException, InterruptedException {
    Submit master = daemon("master", "org.apache.spark.deploy.master.Master", "--port", "0");
    master.await("the master", () -> ADDRESS.matcher(master.err()).find());
    url = ADDRESS.matcher(master.err()).results().findFirst().orElseThrow().group(1);
    for (String name : List.of("first", "second")) {
      daemon(
          name,
          "org.apache.spark.deploy.worker.Worker",
          "--cores",
          "2",
          "--memory",
          "2g",
          "--work-dir",
          folder.resolve("work").resolve(name).toString(),
          url);
    }
    master.await(
        "the workers",
        () -> Pattern.compile("Registering worker").matcher(master.err()).results().count() == 2);
  }

  /** Options for spark-submit that get an executor on each worker before any work starts. */
  List<String> options() {
    return List.of(
        "--master",
        url,
        "--executor-cores",
        "1",
        "--total-executor-cores",
        "2",
        "--executor-memory",
        "1g",
        "--driver-memory",
        "1g",
        "--conf",
        "spark.scheduler.minRegisteredResourcesRatio=1",
        "--conf",
        "spark.ui.enabled=false",
        "--conf",
        "spark.master.rest.enabled=false");
  }

  /** The executors that this cluster's workers have started, and that still live. */
  List<ProcessHandle> executors() {
    return daemons.stream()
        .flatMap(daemon -> daemon.process().children())
        .filter(
            child -> argumentsOf(child).stream().anyMatch(word -> word.endsWith("ExecutorBackend")))
        .toList();
  }

  static List<String> argumentsOf(ProcessHandle process) {
    // Java's own view of a command line is cut short after one page.
    return List.of(
        Workspace.textUnder(Path.of("/proc", Long.toString(process.pid()), "cmdline"))
            .split("\0", -1));
  }

  /** What the daemons, the executors and any driver on the cluster have printed. */
  String logs() {
    return Workspace.filesUnder(folder).stream()
        .filter(file -> file.getFileName().toString().startsWith("std"))
        .map(Workspace::textUnder)
        .collect(Collectors.joining());
  }

  private Submit daemon(String name, String mainClass, String... args) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Submit.JAVA,
                "-Xmx256m",
                "-XX:TieredStopAtLevel=1",
                "-Dspark.master.rest.enabled=false",
                "-cp",
                home + "/jars/*"));
    command.addAll(Submit.openedPackages());
    command.addAll(List.of(mainClass, "--host", "127.0.0.1", "--webui-port", "0"));
    command.addAll(List.of(args));
    Map<String, String> environment = environmentOf(home);
    environment.put("SPARK_SCALA_VERSION", "2.13");
    environment.put("SPARK_LOCAL_IP", "127.0.0.1");
    Submit daemon = Submit.launch(folder.resolve(name), environment, command);
    daemons.add(daemon);
    return daemon;
  }

  @Override
  public void close() {
    daemons.forEach(Submit::close);
  }

  /** For a process that runs on this installation of Spark. The caller may add to it. */
  static Map<String, String> environmentOf(Path home) {
    Map<String, String> environment = new HashMap<>(QUICK_START);
    environment.put("SPARK_HOME", home.toString());
    return environment;
  }
}
