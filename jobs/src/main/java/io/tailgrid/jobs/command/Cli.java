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
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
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

  private static final Map<String, Job> JOBS =
      new TreeMap<>(
          Map.of(
              "var",
              new VarJob(),
              "backtest",
              new BacktestJob(),
              "compare",
              new CompareJob(),
              "stress",
              new StressJob(),
              "capital",
              new CapitalJob(),
              "optimize",
              new OptimizeJob(),
              "volatility",
              new VolatilityJob(),
              "import",
              new ImportJob(),
              "generate",
              new GenerateJob(),
              "clean",
              new CleanJob()));

  private final Terminal terminal;

  /** What picocli fills in. */
  @CommandLine.Command(
      name = "submit.sh",
      customSynopsis =
          "submit.sh JOB [--config FILE] [--set KEY=VALUE]... [-- SPARK-SUBMIT OPTIONS]",
      description = {
        "",
        "Jobs:",
        "  var          VaR, expected shortfall and contributions, by book and trade",
        "  backtest     each day's P&L against the VaR of the day before, with the tests",
        "  compare      the methods side by side over several windows",
        "  stress       P&L under given shocks and past crises, and the likeliest cause of a loss",
        "  capital      standardised, internal-models, FRTB and economic capital",
        "  optimize     the weights of least variance or least ES, and the trades to make",
        "  volatility   tests each factor's shocks, and fits ARMA and GARCH models",
        "  import       adds market files, cleaned, to one long Parquet history",
        "  generate     a synthetic market and bank of any size",
        "  clean        lists and removes what killed runs have left",
        "",
        "Options:"
      },
      footer = {
        "",
        "Exit status: 0 done; 2 bad input or settings; 3 a limit is breached; 1 anything else.",
        "",
        "A killed run commits nothing, but leaves OUTPUT/_staging/RUN_ID and perhaps table folders.",
        "  find them:    submit.sh clean --set output=OUTPUT",
        "  remove them:  submit.sh clean --set output=OUTPUT --set clean.remove=RUN_ID",
        "",
        "Try: ./submit.sh var --config conf/sample.conf",
        "The settings are listed in docs/settings.md."
      },
      sortOptions = false)
  private static final class Arguments {
    @CommandLine.Parameters(arity = "0..1", hidden = true)
    private @Nullable String job;

    @CommandLine.Option(
        names = "--config",
        paramLabel = "FILE",
        description = "The settings, in HOCON: a path or a URI.")
    private @Nullable String config;

    @CommandLine.Option(
        names = "--set",
        paramLabel = "KEY=VALUE",
        description = "Overrides one setting. May be repeated.")
    private List<String> assignments = new ArrayList<>();

    @CommandLine.Option(
        names = {"-h", "--help"},
        description = "Shows this text.")
    private boolean help;

    @CommandLine.Option(names = "--version", description = "Shows the version.")
    private boolean version;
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
        new CommandLine(arguments)
            .setExpandAtFiles(false)
            .setInterpolateVariables(false)
            .setUsageHelpWidth(100);
    try {
      line.parseArgs(Arrays.stream(args).map(credentials::dropFrom).toArray(String[]::new));
    } catch (CommandLine.UnmatchedArgumentException e) {
      // Only up to the value, which in a misplaced option for Spark may be a secret.
      throw new BadInputException(
          Words.quoted(e.getUnmatched().get(0).replaceFirst("=.*", "=..."))
              + " is no option here. See --help; options for Spark go after --.");
    } catch (CommandLine.ParameterException e) {
      throw new BadInputException(e.getMessage() + ". See --help; options for Spark go after --.");
    }
    if (arguments.help) {
      line.getUsageMessage(CommandLine.Help.Ansi.OFF).lines().forEach(terminal::result);
    } else if (arguments.version) {
      terminal.result("Tailgrid " + RunRecord.version());
    } else {
      Job job = jobNamed(arguments.job);
      SparkConf spark = new SparkConf();
      Storage storage = new Storage(spark);
      try (Cluster cluster = new Cluster("tailgrid " + arguments.job, terminal)) {
        // YARN fails a driver that starts Spark late or never, whatever else it has done.
        if (storage.driverIsRemote() && spark.get("spark.master", "").equals("yarn")) {
          cluster.session();
        }
        job.run(
            Settings.load(
                storage, credentials, Optional.ofNullable(arguments.config), arguments.assignments),
            storage,
            terminal);
      }
    }
  }

  private static Job jobNamed(@Nullable String name) {
    Job job = name == null ? null : JOBS.get(name);
    if (job == null) {
      throw new BadInputException(
          (name == null
                  ? "No job is named."
                  : "This version has no job " + Words.quoted(name) + ".")
              + " The jobs are "
              + String.join(", ", JOBS.keySet())
              + "; see --help.");
    }
    return job;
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
