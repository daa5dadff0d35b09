package io.tailgrid.engine.timeseries;

import io.tailgrid.engine.math.Minimum;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Maximum likelihood fits to one series, whose mean is 0 and whose variance is 1. */
final class Fits {
  /** The sums of the alphas and of the betas that a search starts from: usual, slow and quick. */
  private static final double[][] STARTS = {{0.1, 0.8}, {0.02, 0.97}, {0.3, 0.1}};

  /**
   * Shocks that are all equal for a time let the variance go to 0, and the likelihood grow without
   * bound.
   */
  private static final double COLLAPSED = 1e-6;

  private final double[] series;
  private final Map<Orders, Minimum> means = new HashMap<>();

  Fits(double[] series) {
    this.series = series;
  }

  /** With a constant variance, by the exact likelihood. Empty if the search does not converge. */
  Optional<VolatilityModel> arma(Orders orders) {
    Minimum found = bestMean(orders);
    Innovations innovations = Innovations.of(series, found.point(), orders);
    return Optional.of(
            new VolatilityModel(
                Arma.at(found.point(), orders),
                Garch.constant(innovations.variance()),
                innovations.errors(),
                innovations.logLikelihood()))
        .filter(model -> found.converged());
  }

  /** It starts from no terms, and from the better of the two models that have one fewer. */
  private Minimum bestMean(Orders orders) {
    Minimum found = means.get(orders);
    if (found == null) {
      ToDoubleFunction<double[]> misfit =
          point -> -Innovations.of(series, point, orders).logLikelihood() / series.length;
      List<double[]> nested = new ArrayList<>();
      if (orders.first() > 0 && orders.sum() > 1) {
        nested.add(
            withZero(
                bestMean(new Orders(orders.first() - 1, orders.second())).point(), orders.first()));
      }
      if (orders.second() > 0 && orders.sum() > 1) {
        nested.add(
            withZero(
                bestMean(new Orders(orders.first(), orders.second() - 1)).point(), orders.sum()));
      }
      found =
          Minimum.fromEach(
              misfit,
              Stream.concat(
                      Stream.of(new double[1 + orders.sum()]),
                      nested.stream().min(Comparator.comparingDouble(misfit)).stream())
                  .toList());
      means.put(orders, found);
    }
    return found;
  }

  private static double[] withZero(double[] point, int place) {
    double[] longer = new double[point.length + 1];
    Arrays.setAll(longer, i -> i == place ? 0 : point[i < place ? i : i - 1]);
    return longer;
  }

  /**
   * The mean and the variance together. Empty if the search does not converge, or the variance
   * collapses.
   */
  Optional<VolatilityModel> garch(Orders ofMean, Orders orders) {
    double[] mean = bestMean(ofMean).point();
    double level = Innovations.of(series, mean, ofMean).variance();
    Minimum found =
        Minimum.fromEach(
            point ->
                -Garch.at(point, mean.length, orders)
                        .logLikelihood(Arma.at(point, ofMean).residuals(series))
                    / series.length,
            Arrays.stream(STARTS)
                .map(sums -> start(orders, sums[0], orders.second() == 0 ? 0 : sums[1], level))
                .map(
                    start ->
                        DoubleStream.concat(Arrays.stream(mean), Arrays.stream(start.point()))
                            .toArray())
                .toList());
    Arma fitted = Arma.at(found.point(), ofMean);
    return Optional.of(
            new VolatilityModel(
                fitted,
                Garch.at(found.point(), mean.length, orders),
                fitted.residuals(series),
                -found.value() * series.length))
        .filter(model -> found.converged())
        .filter(
            model ->
                Arrays.stream(model.variances(1))
                    .allMatch(variance -> variance > COLLAPSED * level));
  }

  private static Garch start(Orders orders, double alphas, double betas, double level) {
    return new Garch(
        level * (1 - alphas - betas),
        halving(alphas, orders.first()),
        halving(betas, orders.second()));
  }

  /** So many terms with that sum, each half of the one before. */
  private static double[] halving(double sum, int count) {
    return IntStream.range(0, count)
        .mapToDouble(i -> Math.scalb(sum, -1 - i) / (1 - Math.scalb(1.0, -count)))
        .toArray();
  }
}
