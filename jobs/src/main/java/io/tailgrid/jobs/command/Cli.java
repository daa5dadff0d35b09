package io.tailgrid.jobs.command;

import io.tailgrid.engine.check.BadInputException;
import io.tailgrid.engine.check.Words;
import io.tailgrid.jobs.config.Settings;
import io.tailgrid.jobs.files.Credentials;
import io.tailgrid.jobs.files.Storage;
import io.tailgrid.jobs.grid.Cluster;
import io.tailgrid.jobs.grid.Failures;
import io.tailgrid.jobs.lake.RunRecord;
import io.tailgrid.jobs.report.Terminal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.apache.hadoop.fs.FSError;
import org.apache.spark.SparkConf;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import picocli.CommandLine;

/** Reads the command line, runs the job, and turns its outcome into an exit status. */
public final class Cli {
  public static final int DONE = 0;
  public static final int FAILED = 1;
  public static final int BAD_INPUT = 2;
  public static final int BREACH = 3;

  private final Terminal terminal;

  /** What picocli fills in. */
  private static final class Arguments {
    @CommandLine.Parameters(index = "0", arity = "0..1")
    private @Nullable String job;

    @CommandLine.Parameters(index = "1", arity = "0..1")
    private @Nullable String sql;

    @CommandLine.Option(names = "--config")
    private @Nullable String config;

    @CommandLine.Option(names = "--set")
    private List<String> assignments = new ArrayList<>();

    @CommandLine.Option(names = "--format")
    private @Nullable String format;

    @CommandLine.Option(names = "--check")
    private boolean check;

    @CommandLine.Option(names = {"-h", "--help"})
    private boolean help;

    @CommandLine.Option(names = "--version")
    private boolean version;

    /** With those that a query's own arguments stand for. */
    List<String> assignmentsFor(JobKind kind) {
      if (kind != JobKind.QUERY && (sql != null || format != null)) {
        throw noOption(sql == null ? "--format" : sql);
      }
      List<String> all = new ArrayList<>(assignments);
      Optional.ofNullable(sql).ifPresent(text -> all.add(Settings.assignment("query.sql", text)));
      Optional.ofNullable(format)
          .ifPresent(text -> all.add(Settings.assignment("query.format", text)));
      return all;
    }
  }

  public Cli(Terminal terminal) {
    this.terminal = terminal;
  }

  public int run(String... args) {
    try {
      execute(args);
      return DONE;
    } catch (LimitBreach e) {
      terminal.note(Objects.requireNonNull(e.getMessage()));
      return BREACH;
    } catch (BadInputException e) {
      terminal.problems(e);
      return BAD_INPUT;
    } catch (Exception | OutOfMemoryError | FSError e) {
      reportFailure(e);
      return FAILED;
    }
  }

  private void execute(String... args) {
    Credentials credentials = new Credentials(warning -> terminal.note("Warning: " + warning));
    Arguments arguments = new Arguments();
    CommandLine line =
        new CommandLine(arguments).setExpandAtFiles(false).setInterpolateVariables(false);
    try {
      line.parseArgs(Arrays.stream(args).map(credentials::dropFrom).toArray(String[]::new));
    } catch (CommandLine.UnmatchedArgumentException e) {
      throw noOption(e.getUnmatched().get(0));
    } catch (CommandLine.ParameterException e) {
      throw new BadInputException(e.getMessage() + ". See --help; options for Spark go after --.");
    }
    if (arguments.help) {
      (arguments.job == null ? JobKind.overview() : JobKind.named(arguments.job).help())
          .lines()
          .forEach(terminal::result);
    } else if (arguments.version) {
      terminal.result("Tailgrid " + RunRecord.version());
    } else {
      JobKind kind = JobKind.named(arguments.job);
      List<String> assignments = arguments.assignmentsFor(kind);
      SparkConf spark = new SparkConf();
      Storage storage = new Storage(spark);
      try (Cluster cluster = new Cluster("tailgrid " + arguments.job, terminal)) {
        // YARN fails a driver that starts Spark late or never, whatever else it has done.
        if (storage.driverIsRemote() && spark.get("spark.master", "").equals("yarn")) {
          cluster.session();
        }
        Settings settings =
            Settings.load(storage, credentials, Optional.ofNullable(arguments.config), assignments);
        kind.job().run(arguments.check ? settings.toCheck() : settings, storage, terminal);
      }
    }
  }

  /** It is quoted only up to its value, which in a misplaced option for Spark may be a secret. */
  private static BadInputException noOption(String argument) {
    return new BadInputException(
        Words.quoted(argument.replaceFirst("(?s)=.*", "=..."))
            + " is no option here. See --help; options for Spark go after --.");
  }

  /** The stack trace goes to the log, where whoever needs it will look. */
  private void reportFailure(Throwable failure) {
    LoggerFactory.getLogger(Cli.class).error("The run failed", failure);
    String reason = Failures.reason(failure);
    String context =
        failure.getCause() == null
            ? ""
            : Objects.requireNonNullElse(failure.getMessage(), "")
                .lines()
                .findFirst()
                .map(line -> line + ": ")
                .orElse("");
    terminal.note(
        "The run failed, and no results were written. " + Credentials.strip(context + reason));
    if (Failures.chain(failure).stream()
        .anyMatch(cause -> cause.toString().contains("OutOfMemoryError"))) {
      terminal.note(
          "Give it more memory: -- --driver-memory 8g, or on a cluster --executor-memory too.");
    }
    Optional.ofNullable(System.getenv("TAILGRID_LOG"))
        .ifPresent(log -> terminal.note("The details are in " + log));
  }
}
