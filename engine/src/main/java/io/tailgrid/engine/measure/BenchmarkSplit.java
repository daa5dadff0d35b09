package io.tailgrid.engine.measure;

import io.tailgrid.engine.check.BadInputException;
import io.tailgrid.engine.math.Normal;
import io.tailgrid.engine.math.Sums;
import java.util.ArrayList;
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
   * One of them.
   *
   * @param beta the slope on the benchmark's shock
   * @param systematic the deviation of the part that it explains
   * @param specific that of the rest
   */
  public record Regression(double beta, double systematic, double specific) {
    private static Regression of(double beta, double systematic, double variance) {
      return new Regression(
          beta, Math.abs(systematic), Math.sqrt(Math.max(0, variance - systematic * systematic)));
    }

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

  /**
   * The covariance is of one day's shocks: of the used factors first, and of the benchmark at its
   * place.
   *
   * @param exposures by node, then by used factor
   * @param stretches by used factor: what takes its one-day shock to its horizon
   */
  public static BenchmarkSplit of(
      String name, int place, double[][] covariance, double[][] exposures, double[] stretches) {
    double[] withBenchmark = covariance[place];
    double variance = withBenchmark[place];
    if (!(variance > 0)) {
      throw new BadInputException(
          "benchmark "
              + name
              + " does not move, so nothing has a beta to it. Name an index that does.");
    }
    List<Regression> nodes = new ArrayList<>();
    for (double[] own : exposures) {
      double[] stretched =
          IntStream.range(0, own.length).mapToDouble(f -> own[f] * stretches[f]).toArray();
      double[] image =
          IntStream.range(0, own.length)
              .mapToDouble(f -> own[f] == 0 ? 0 : Sums.dot(stretched, covariance[f]))
              .toArray();
      nodes.add(
          Regression.of(
              Sums.dot(own, withBenchmark) / variance,
              Sums.dot(stretched, withBenchmark) / Math.sqrt(variance),
              Sums.dot(stretched, image)));
    }
    return new BenchmarkSplit(
        name,
        IntStream.range(0, stretches.length)
            .mapToObj(
                f ->
                    Regression.of(
                        withBenchmark[f] / variance,
                        withBenchmark[f] / Math.sqrt(variance),
                        covariance[f][f]))
            .toList(),
        nodes);
  }
}
