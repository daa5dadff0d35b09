package io.tailgrid.bench;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs {@link KernelBenchmarks}, and sets each kernel beside a library's way to do the same. */
final class KernelSuite {
  /**
   * Two benchmarks by name.
   *
   * @param products the multiplications and multiply-adds in one operation of the kernel
   */
  private record Pair(
      String subject, String kernel, double products, String library, String libraryName) {}

  private static final List<Pair> PAIRS =
      List.of(
          new Pair(
              "an option in the narrow band", "narrowOption", 30, "finmathOption", "finmath-lib"),
          new Pair("an option in the wide band", "wideOption", 52, "finmathOption", "finmath-lib"),
          new Pair(
              "an option by the general formula",
              "generalOption",
              60,
              "finmathOption",
              "finmath-lib"),
          new Pair("exp", "exp", 15, "commonsExp", "Commons Math"),
          new Pair("log", "log", 11, "commonsLog", "Commons Math"),
          new Pair("a normal draw", "normalDraw", 41, "commonsNormalDraw", "Commons Math"),
          new Pair(
              "a scenario of 500 factors, with its draws",
              "scenario",
              500 * (41 + 501 / 2.0),
              "commonsScenario",
              "Commons Math"));

  private KernelSuite() {}

  static void run() {
    Map<String, Double> nanoseconds = new HashMap<>();
    for (RunResult result : results()) {
      nanoseconds.put(result.getPrimaryResult().getLabel(), result.getPrimaryResult().getScore());
    }
    ToDoubleFunction<String> cost = name -> Objects.requireNonNull(nanoseconds.get(name), name);
    double peak = 1 / cost.applyAsDouble("multiplyAdd");
    Printout table =
        new Printout(
            "operation",
            "nanoseconds",
            "percent of " + Printout.text(peak) + " multiply-adds a nanosecond",
            "library",
            "nanoseconds",
            "ratio");
    for (Pair pair : PAIRS) {
      double own = cost.applyAsDouble(pair.kernel());
      double other = cost.applyAsDouble(pair.library());
      table.row(
          pair.subject(),
          own,
          Math.round(100 * pair.products() / own / peak),
          pair.libraryName(),
          other,
          other / own);
    }
  }

  private static Collection<RunResult> results() {
    try {
      return new Runner(
              new OptionsBuilder()
                  .include(KernelBenchmarks.class.getName())
                  .forks(1)
                  .warmupIterations(2)
                  .warmupTime(TimeValue.seconds(1))
                  .measurementIterations(3)
                  .measurementTime(TimeValue.milliseconds(500))
                  .shouldFailOnError(true)
                  .verbosity(VerboseMode.SILENT)
                  .build())
          .run();
    } catch (RunnerException e) {
      throw new IllegalStateException(e);
    }
  }
}
