package io.tailgrid.engine.measure;

import io.tailgrid.engine.check.BadInputException;
import io.tailgrid.engine.math.Normal;
import io.tailgrid.engine.math.Sums;
import io.tailgrid.engine.valuation.ValuationPlan;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Regressions on a benchmark's shock: what that explains is systematic, and the rest specific.
 *
 * @param factors of each one's one-day shock
 * @param nodes of each one's linear P&amp;L over the horizon
 */
public record BenchmarkSplit(String benchmark, List<Regression> factors, List<Regression> nodes) {

  /**
   * Moments of one day's shocks.
   *
   * @param covariances with each factor
   * @param variances of each factor
   */
  public record Benchmark(String name, double variance, double[] covariances, double[] variances) {
    public Benchmark {
      if (!(variance > 0)) {
        throw new BadInputException(
            "benchmark "
                + name
                + " does not move, so nothing has a beta to it. Name an index that does.");
      }
    }

    /** Of something with this covariance and deviation. */
    private Regression regress(double beta, double covariance, double deviation) {
      double systematic = Math.min(deviation, Math.abs(covariance) / Math.sqrt(variance));
      return new Regression(
          beta, systematic, Math.sqrt((deviation - systematic) * (deviation + systematic)));
    }
  }

  /**
   * One of them.
   *
   * @param beta the slope on the benchmark's shock
   * @param systematic the deviation of the part that it explains
   * @param specific that of the rest
   */
  public record Regression(double beta, double systematic, double specific) {
    /** Of the variance; empty if there is none. */
    public Optional<Double> systematicShare() {
      double variance = systematic * systematic + specific * specific;
      return variance > 0 ? Optional.of(systematic * systematic / variance) : Optional.empty();
    }

    public double systematicVar(Confidence confidence) {
      return -Normal.quantile(confidence.tail().doubleValue()) * systematic;
    }

    public double specificVar(Confidence confidence) {
      return -Normal.quantile(confidence.tail().doubleValue()) * specific;
    }
  }

  /** The stretches take each factor's shock from the run's horizon to its own. */
  public static BenchmarkSplit of(
      Benchmark benchmark,
      ValuationPlan plan,
      ParametricRisk linear,
      double[] stretches,
      int horizonDays) {
    double[] covariances = benchmark.covariances();
    double[] overHorizon =
        IntStream.range(0, stretches.length)
            .mapToDouble(f -> covariances[f] * stretches[f] * Math.sqrt(horizonDays))
            .toArray();
    double[][] exposures = plan.sensitivities().byNode();
    return new BenchmarkSplit(
        benchmark.name(),
        IntStream.range(0, stretches.length)
            .mapToObj(
                f ->
                    benchmark.regress(
                        covariances[f] / benchmark.variance(),
                        covariances[f],
                        Math.sqrt(benchmark.variances()[f])))
            .toList(),
        IntStream.range(0, exposures.length)
            .mapToObj(
                node ->
                    benchmark.regress(
                        Sums.dot(exposures[node], covariances) / benchmark.variance(),
                        Sums.dot(exposures[node], overHorizon),
                        linear.deviation(node)))
            .toList());
  }
}
