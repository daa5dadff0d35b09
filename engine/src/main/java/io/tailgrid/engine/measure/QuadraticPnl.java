package io.tailgrid.engine.measure;

import io.tailgrid.engine.math.Correlations;
import io.tailgrid.engine.math.Directions;
import io.tailgrid.engine.math.Matrices;
import io.tailgrid.engine.math.Sums;
import io.tailgrid.engine.valuation.Curvatures;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The P&amp;L {@code d'x + x'G x / 2} of normal shocks x with the mean m and the covariance C.
 * About the mean its slope is {@code e = d + G m}, and with {@code B = C G} its r-th cumulant is
 * {@code r! e' B^(r-2) C e / 2 + (r - 1)! trace(B^r) / 2}.
 */
final class QuadraticPnl {
  /**
   * A sum that is no more than this part of its terms' sizes is what rounding leaves of a perfect
   * hedge.
   */
  private static final double ROUNDING = 1e-13;

  private final double[] means;
  private final double[][] covariance;
  private final double[][] product;
  private final double[][] square;

  /** {@code C e}, {@code B C e} and {@code B^2 C e}. */
  private final double[][] images = new double[3][];

  private final Cumulants cumulants;

  /** The second derivatives are by pair. */
  QuadraticPnl(
      double[] deltas,
      List<Curvatures.Pair> pairs,
      double[] gammas,
      double[] means,
      double[][] covariance) {
    this.means = means;
    this.covariance = covariance;
    int size = deltas.length;
    double[][] turned = new double[size][size];
    double[] slope = deltas.clone();
    for (int pair = 0; pair < gammas.length; pair++) {
      int factor = pairs.get(pair).factor();
      int other = pairs.get(pair).other();
      Directions.addScaled(gammas[pair], covariance[other], turned[factor]);
      slope[factor] += gammas[pair] * means[other];
      if (other != factor) {
        Directions.addScaled(gammas[pair], covariance[factor], turned[other]);
        slope[other] += gammas[pair] * means[factor];
      }
    }
    product = Matrices.transpose(turned);
    square = Matrices.product(product, product);
    images[0] = Matrices.times(covariance, slope);
    images[1] = Matrices.times(product, images[0]);
    images[2] = Matrices.times(product, images[1]);
    double[] traces = new double[Cumulants.COUNT];
    for (int i = 0; i < size; i++) {
      traces[0] += product[i][i];
      traces[1] += square[i][i];
      traces[2] += Sums.dot(square[i], turned[i]);
      for (int j = 0; j < size; j++) {
        traces[3] += square[i][j] * square[j][i];
      }
    }
    double[] deviations = Correlations.deviations(covariance);
    double grossDelta = Sums.dot(Arrays.stream(slope).map(Math::abs).toArray(), deviations);
    double grossGamma = 0;
    double[] bent = new double[size];
    for (int pair = 0; pair < gammas.length; pair++) {
      int factor = pairs.get(pair).factor();
      int other = pairs.get(pair).other();
      grossGamma += Math.abs(gammas[pair]) * deviations[factor] * deviations[other];
      bent[factor] += gammas[pair] * images[0][other];
      bent[other] += other == factor ? 0 : gammas[pair] * images[0][factor];
    }
    double variance =
        beyondRounding(
            Sums.dot(slope, images[0]) + traces[1] / 2,
            grossDelta * grossDelta + grossGamma * grossGamma);
    cumulants =
        new Cumulants(
            (Sums.dot(deltas, means) + Sums.dot(slope, means) + traces[0]) / 2,
            Math.max(0, variance),
            3 * Sums.dot(bent, images[0])
                + beyondRounding(traces[2], StrictMath.pow(grossGamma, 3)),
            12 * Sums.dot(bent, images[1])
                + 3 * beyondRounding(traces[3], StrictMath.pow(grossGamma, 4)));
  }

  /** Divided by a variance that is itself near 0, such a rest would make any skewness at all. */
  private static double beyondRounding(double sum, double gross) {
    return Math.abs(sum) > ROUNDING * gross ? sum : 0;
  }

  /** The same, worked out on only the factors that move and that it depends on. */
  static Cumulants cumulantsOf(
      double[] deltas,
      List<Curvatures.Pair> pairs,
      double[] gammas,
      double[] means,
      double[][] covariance) {
    IntPredicate moves = factor -> covariance[factor][factor] > 0 || means[factor] != 0;
    int[] held =
        IntStream.range(0, gammas.length)
            .filter(
                pair ->
                    gammas[pair] != 0
                        && moves.test(pairs.get(pair).factor())
                        && moves.test(pairs.get(pair).other()))
            .toArray();
    BitSet counts = new BitSet();
    IntStream.range(0, deltas.length)
        .filter(factor -> deltas[factor] != 0)
        .filter(moves)
        .forEach(counts::set);
    for (int pair : held) {
      counts.set(pairs.get(pair).factor());
      counts.set(pairs.get(pair).other());
    }
    int[] factors = counts.stream().toArray();
    return new QuadraticPnl(
            picked(deltas, factors),
            Arrays.stream(held)
                .mapToObj(pairs::get)
                .map(
                    pair ->
                        new Curvatures.Pair(
                            Arrays.binarySearch(factors, pair.factor()),
                            Arrays.binarySearch(factors, pair.other())))
                .toList(),
            picked(gammas, held),
            picked(means, factors),
            Arrays.stream(factors)
                .mapToObj(factor -> picked(covariance[factor], factors))
                .toArray(double[][]::new))
        .cumulants;
  }

  private static double[] picked(double[] values, int[] places) {
    double[] picked = new double[places.length];
    Arrays.setAll(picked, i -> values[places[i]]);
    return picked;
  }

  /** The derivatives of each cumulant by d. */
  double[][] byDelta() {
    return new double[][] {
      means, scaled(2, images[0]), scaled(6, images[1]), scaled(24, images[2])
    };
  }

  /**
   * The derivatives of each cumulant by G, at these pairs. A pair of two factors stands twice in G.
   */
  double[][] byGamma(List<Curvatures.Pair> pairs) {
    double[][] sandwich = Matrices.product(product, covariance);
    double[][] byDelta = byDelta();
    double[] v = images[0];
    double[] u = images[1];
    double[][] slopes = new double[Cumulants.COUNT][pairs.size()];
    for (int pair = 0; pair < pairs.size(); pair++) {
      int i = pairs.get(pair).factor();
      int j = pairs.get(pair).other();
      double[] direct = {
        (covariance[i][j] - means[i] * means[j]) / 2,
        sandwich[i][j],
        3 * (v[i] * v[j] + Sums.dot(product[i], sandwich[j])),
        12 * (u[i] * v[j] + v[i] * u[j] + Sums.dot(square[i], sandwich[j]))
      };
      for (int order = 0; order < direct.length; order++) {
        double throughSlope = (byDelta[order][i] * means[j] + byDelta[order][j] * means[i]) / 2;
        slopes[order][pair] = (i == j ? 1 : 2) * (direct[order] + throughSlope);
      }
    }
    return slopes;
  }

  private static double[] scaled(double weight, double[] values) {
    return Arrays.stream(values).map(value -> weight * value).toArray();
  }
}
