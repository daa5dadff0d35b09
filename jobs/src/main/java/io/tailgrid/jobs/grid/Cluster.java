package io.tailgrid.jobs.grid;

import io.tailgrid.engine.check.BadInputException;
import io.tailgrid.engine.math.KernelChoice;
import io.tailgrid.jobs.files.Credentials;
import io.tailgrid.jobs.report.Progress;
import io.tailgrid.jobs.report.Terminal;
import java.io.File;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import org.apache.hadoop.fs.Path;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkJobInfo;
import org.apache.spark.SparkStageInfo;
import org.apache.spark.api.java.JavaFutureAction;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.serializer.JavaSerializer;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * The Spark application. It starts when first needed, and is stopped only if it was started here.
 */
public final class Cluster implements AutoCloseable {
  private static final String LOOPBACK = "127.0.0.1";
  private static final String EXECUTOR_OPTIONS = "spark.executor.extraJavaOptions";

  /** Set by the launcher, which cannot see the executor options that Spark's own files give. */
  private static final String ADD_VECTOR_MODULE = "spark.tailgrid.addVectorModule";

  private static final String COMMAND_LINE = "sun.java.command";

  /** Assumed of a cluster that has not said how large it will be. */
  private static final int FEWEST_CLUSTER_CORES = 8;

  private static final long POLL_MILLISECONDS = 200;

  private final String applicationName;
  private final Terminal terminal;
  private final boolean borrowed = SparkSession.getDefaultSession().isDefined();
  private @Nullable SparkSession session;
  private @Nullable FutureTask<SparkSession> starting;

  public Cluster(String applicationName, Terminal terminal) {
    this.applicationName = applicationName;
    this.terminal = terminal;
  }

  /** Starts Spark on another thread, so that the caller can read its inputs meanwhile. */
  public void startEarly() {
    if (starting == null && !borrowed) {
      starting = new FutureTask<>(this::start);
      new Thread(starting, "tailgrid-spark-start").start();
    }
  }

  public SparkSession session() {
    if (session == null) {
      session = starting == null ? start() : started(starting);
    }
    return session;
  }

  private SparkSession start() {
    return borrowed
        ? SparkSession.getDefaultSession().get()
        : SparkSession.builder().config(configuration()).getOrCreate();
  }

  private static SparkSession started(Future<SparkSession> starting) {
    try {
      return starting.get();
    } catch (ExecutionException e) {
      throw new IllegalStateException("Spark did not start", e.getCause());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("Interrupted while Spark was starting", e);
    }
  }

  private SparkConf configuration() {
    // Spark shows the command line in its UI and its event log.
    System.setProperty(COMMAND_LINE, Credentials.strip(System.getProperty(COMMAND_LINE, "")));
    SparkConf conf = new SparkConf().setIfMissing("spark.master", "local[*]");
    if (conf.get("spark.app.name", "io.tailgrid").startsWith("io.tailgrid")) {
      conf.setAppName(applicationName);
    }
    if (conf.get("spark.master").startsWith("local")) {
      conf.setIfMissing("spark.ui.enabled", "false").setIfMissing("spark.driver.host", LOOPBACK);
      // Else a task that runs out of memory ends this very JVM, without a word.
      conf.setIfMissing("spark.executor.killOnFatalError.depth", "0");
    }
    // Else a query makes a folder for tables in the working one, and none is ever stored.
    conf.setIfMissing(
        "spark.sql.warehouse.dir",
        new Path("file", null, new File(System.getProperty("java.io.tmpdir")).getAbsolutePath())
            .toString());
    if (conf.getBoolean(ADD_VECTOR_MODULE, false)) {
      conf.set(
          EXECUTOR_OPTIONS,
          (conf.get(EXECUTOR_OPTIONS, "") + " " + KernelChoice.JVM_OPTION).strip());
    }
    // The Kryo that Spark ships cannot rebuild records, and gains nothing on arrays of numbers.
    return conf.set("spark.serializer", JavaSerializer.class.getName())
        .set("spark.ui.showConsoleProgress", "false");
  }

  JavaSparkContext context() {
    return JavaSparkContext.fromSparkContext(session().sparkContext());
  }

  /**
   * The cores to cut work for. Executors may still be starting, so what was asked for counts too.
   */
  int cores() {
    JavaSparkContext context = context();
    if (context.isLocal()) {
      return context.defaultParallelism();
    }
    SparkConf conf = context.getConf();
    int asked =
        Math.max(
            conf.getInt("spark.cores.max", 0),
            conf.getInt("spark.executor.instances", 0) * conf.getInt("spark.executor.cores", 1));
    return Math.max(FEWEST_CLUSTER_CORES, Math.max(asked, context.defaultParallelism()));
  }

  /** Runs a Spark job under a name, showing the progress of its first stage. */
  <T> List<T> collect(String step, Supplier<JavaRDD<T>> work) {
    JavaSparkContext context = context();
    context.setJobDescription(step);
    context.setCallSite(step);
    try (Progress progress = terminal.progress(step)) {
      JavaFutureAction<List<T>> job = work.get().collectAsync();
      while (true) {
        try {
          return job.get(POLL_MILLISECONDS, TimeUnit.MILLISECONDS);
        } catch (TimeoutException stillRunning) {
          // The driver is always among the executors listed.
          if (!context.isLocal() && context.sc().statusTracker().getExecutorInfos().length <= 1) {
            progress.waiting();
          } else {
            progress.update(shareDone(job));
          }
        }
      }
    } catch (ExecutionException e) {
      throw Failures.causeOf(e, BadInputException.class)
          .map(RuntimeException.class::cast)
          .orElseGet(() -> new IllegalStateException("Spark failed at " + step, e));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("Interrupted at " + step, e);
    } finally {
      context.clearCallSite();
    }
  }

  private double shareDone(JavaFutureAction<?> job) {
    SparkJobInfo info =
        job.jobIds().isEmpty() ? null : context().statusTracker().getJobInfo(job.jobIds().get(0));
    SparkStageInfo stage =
        info == null
            ? null
            : context()
                .statusTracker()
                .getStageInfo(Arrays.stream(info.stageIds()).min().orElse(-1));
    return stage == null
        ? 0
        : Math.min(1, (double) stage.numCompletedTasks() / Math.max(1, stage.numTasks()));
  }

  @Override
  public void close() {
    if ((session != null || starting != null) && !borrowed) {
      try {
        session().stop();
      } catch (RuntimeException e) {
        // The results may be committed by now, and a failure would have the run repeated.
        LoggerFactory.getLogger(Cluster.class).warn("Spark did not stop cleanly", e);
      }
    }
  }
}
