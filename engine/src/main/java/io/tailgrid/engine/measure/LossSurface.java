package io.tailgrid.engine.measure;

import io.tailgrid.engine.math.Cholesky;
import io.tailgrid.engine.math.Directions;
import io.tailgrid.engine.math.KernelChoice;
import io.tailgrid.engine.scenario.Quadratic;
import io.tailgrid.engine.scenario.ShockDistribution;
import io.tailgrid.engine.valuation.Revaluation;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The shape of a book's loss as a function of the draws z of {@code mean + L z}. It is probed by
 * full revaluation, in steps as wide as a scenario's, and so serves any instrument.
 */
public final class LossSurface {
  private static final int WIDTH = 64;

  /** In deviations. The shape that matters is that out near the tail. */
  private static final double STEP = 2;

  private final ShockDistribution distribution;
  private final Revaluation.Worker worker;
  private final int node;

  /**
   * Differences over a step in each factor.
   *
   * @param slope by draw
   * @param byShock the slope by each factor
   * @param curvatures by factor: half the second derivative by its own shock
   */
  public record Derivatives(double[] slope, double[] byShock, double[] curvatures) {}

  public LossSurface(ShockDistribution distribution, Revaluation revaluation, int node) {
    this.node = node;
    this.distribution = distribution;
    this.worker = revaluation.newWorker(KernelChoice.AUTO.load(), WIDTH);
  }

  /** At each multiple of each of some {@code L z}, by multiple and then by move. */
  public double[] lossesAlong(List<double[]> moves, double... multiples) {
    return losses(
        multiples.length * moves.size(),
        probe -> {
          double[] shocks = distribution.means().clone();
          Directions.addScaled(
              multiples[probe / moves.size()], moves.get(probe % moves.size()), shocks);
          return shocks;
        });
  }

  /** The step is in deviations. */
  public Derivatives around(double[] z, double step) {
    Cholesky factor = distribution.factor();
    int size = factor.size();
    double[] centre = shocksAt(z);
    double[] steps =
        IntStream.range(0, size)
            .mapToDouble(f -> step * Math.sqrt(factor.covariance(f, f)))
            .toArray();
    double[] losses =
        losses(
            2 * size + 1,
            probe -> {
              double[] shocks = centre.clone();
              if (probe < 2 * size) {
                shocks[probe / 2] += probe % 2 == 0 ? steps[probe / 2] : -steps[probe / 2];
              }
              return shocks;
            });
    double[] slopes = new double[size];
    double[] curvatures = new double[size];
    for (int f = 0; f < size; f++) {
      if (steps[f] > 0) {
        slopes[f] = (losses[2 * f] - losses[2 * f + 1]) / (2 * steps[f]);
        curvatures[f] =
            ((losses[2 * f] + losses[2 * f + 1]) / 2 - losses[2 * size]) / (steps[f] * steps[f]);
      }
    }
    return new Derivatives(factor.transposeTimes(slopes), slopes, curvatures);
  }

  /** As a function of the coordinates along orthonormal directions. */
  Quadratic within(double[][] directions) {
    int size = directions.length;

    // Four corners for each pair; those of a direction with itself lie at a step to either side,
    // and at 0.
    double[] corners =
        losses(
            4 * size * size,
            probe -> {
              int i = probe / 4 / size;
              int j = probe / 4 % size;
              double step = i == j ? STEP / 2 : STEP / Math.sqrt(2);
              double[] weights = new double[size];
              weights[i] += probe % 4 < 2 ? step : -step;
              weights[j] += probe % 2 == 0 ? step : -step;
              return shocksAt(Directions.combined(weights, directions));
            });
    double[] slope = new double[size];
    double[][] curvature = new double[size][size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        int at = 4 * (i * size + j);
        double bend = corners[at] + corners[at + 3] - corners[at + 1] - corners[at + 2];
        curvature[i][j] = bend / ((i == j ? 2 : 4) * STEP * STEP);
        curvature[j][i] = curvature[i][j];
      }
      int own = 4 * (i * size + i);
      slope[i] = (corners[own] - corners[own + 3]) / (2 * STEP);
    }
    return new Quadratic(slope, curvature);
  }

  private double[] shocksAt(double[] z) {
    double[] shocks = distribution.factor().times(z);
    Arrays.setAll(shocks, f -> shocks[f] + distribution.means()[f]);
    return shocks;
  }

  private double[] losses(int count, IntFunction<double[]> shocksOf) {
    double[] losses = new double[count];
    for (int first = 0; first < count; first += WIDTH) {
      int size = Math.min(WIDTH, count - first);
      for (int place = 0; place < size; place++) {
        double[] shocks = shocksOf.apply(first + place);
        for (int f = 0; f < shocks.length; f++) {
          worker.shocks()[f][place] = shocks[f];
        }
      }
      double[] pnl = worker.revalueNodes()[node];
      for (int place = 0; place < size; place++) {
        losses[first + place] = -pnl[place];
      }
    }
    return losses;
  }
}
