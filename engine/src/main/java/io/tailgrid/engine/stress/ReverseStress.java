package io.tailgrid.engine.stress;

import io.tailgrid.engine.math.Cholesky;
import io.tailgrid.engine.math.Directions;
import io.tailgrid.engine.math.Sums;
import io.tailgrid.engine.measure.LossSurface;
import io.tailgrid.engine.scenario.ShockDistribution;
import io.tailgrid.engine.valuation.Revaluation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Seeks the likeliest scenario in which a book loses a given amount: of the draws z of {@code mean
 * + L z} that cause the loss under full revaluation, the shortest.
 *
 * <p>Along any direction there is a first radius at which the loss is reached. At the shortest, the
 * slope of the loss points along that direction, so each step turns towards the slope. A loss may
 * be reached in several ways, and the search starts from several directions.
 */
public final class ReverseStress {
  /** In deviations. */
  private static final double FARTHEST = 256;

  private static final int RANDOM_DIRECTIONS = 2048;
  private static final int CURVED_DIRECTIONS = 4;
  private static final int STARTS = 8;
  private static final int MOST_TURNS = 200;

  /** As a part of the radius. Less is lost in rounding. */
  private static final double SMALLEST_GAIN = 1e-14;

  /** A radius is narrowed down by so many probes at a time, so many times. */
  private static final int PROBES = 64;

  private static final int NARROWINGS = 9;

  /** In deviations of a factor: small against any curvature, and large against rounding. */
  private static final double SLOPE_STEP = 1e-3;

  private final ShockDistribution distribution;
  private final LossSurface surface;

  /**
   * A scenario that causes the loss.
   *
   * @param distance in deviations: Mahalanobis's, from the expected shocks
   * @param shocks by factor
   * @param deviations by factor: how far it is from its own mean
   * @param shares by factor: its part of the squared distance. They sum to 1 unless the distance is
   *     0
   */
  public record Found(double distance, double[] shocks, double[] deviations, double[] shares) {}

  /**
   * A direction of unit length, and the first radius along it at which the loss is reached, if any.
   */
  private record Ray(double[] direction, double radius) {}

  public ReverseStress(ShockDistribution distribution, Revaluation revaluation, int node) {
    this.distribution = distribution;
    this.surface = new LossSurface(distribution, revaluation, node);
  }

  /** Empty if none is found. */
  public Optional<Found> seek(double loss) {
    double[] origin = new double[distribution.factor().rank()];
    if (surface.lossesAlong(List.of(distribution.means()), 0)[0] >= loss) {
      return Optional.of(describe(origin));
    }
    return starts(loss).stream()
        .map(direction -> shorten(reach(direction, loss), loss))
        .filter(ray -> ray.radius() <= FARTHEST)
        .min(Comparator.comparingDouble(Ray::radius))
        .map(ray -> describe(scaled(ray.direction(), ray.radius())));
  }

  /**
   * The slope, the directions of most curvature, and the random ones that lose most where any first
   * reaches the loss.
   */
  private List<double[]> starts(double loss) {
    Cholesky factor = distribution.factor();
    LossSurface.Derivatives today = surface.around(new double[factor.rank()], 1);
    List<double[]> starts = new ArrayList<>(unit(today.slope()).stream().toList());
    for (double[] curved :
        Directions.leading(
            z -> factor.sandwich(today.curvatures(), z), factor.rank(), CURVED_DIRECTIONS)) {
      starts.addAll(List.of(curved, scaled(curved, -1)));
    }
    Random random = new Random(0);
    List<double[]> others =
        Stream.concat(
                IntStream.range(0, 2 * factor.size())
                    .mapToObj(f -> scaled(factor.row(f / 2), f % 2 == 0 ? 1 : -1)),
                Stream.generate(
                        () ->
                            DoubleStream.generate(random::nextGaussian)
                                .limit(factor.rank())
                                .toArray())
                    .limit(RANDOM_DIRECTIONS))
            .flatMap(draw -> unit(draw).stream())
            .toList();
    List<double[]> moves = others.stream().map(factor::times).toList();
    double[] losses = {};
    for (double radius = 1;
        radius <= FARTHEST && Arrays.stream(losses).noneMatch(found -> found >= loss);
        radius *= 2) {
      losses = surface.lossesAlong(moves, radius);
    }
    double[] reached =
        Arrays.stream(losses)
            .map(found -> Double.isFinite(found) ? -found : Double.MAX_VALUE)
            .toArray();
    IntStream.range(0, others.size())
        .boxed()
        .sorted(Comparator.comparingDouble(i -> reached[i]))
        .limit(STARTS)
        .map(others::get)
        .forEach(starts::add);
    return starts;
  }

  /** If the loss is not on this ray, it follows the slope outwards, for a ray on which it is. */
  private Ray reach(double[] start, double loss) {
    Ray ray = rayAlong(start, loss);
    for (double radius = 2; radius < FARTHEST && ray.radius() > FARTHEST; radius *= Math.sqrt(2)) {
      double[] direction = ray.direction();
      double[] slope = slopeAt(scaled(direction, radius)).orElse(direction);
      ray =
          rayAlong(
              unit(Directions.combined(new double[] {2, 1}, new double[][] {direction, slope}))
                  .orElseThrow(),
              loss);
    }
    return ray;
  }

  private Ray shorten(Ray start, double loss) {
    Ray ray = start;
    double part = 1;
    for (int turn = 0; turn < MOST_TURNS && ray.radius() <= FARTHEST; turn++) {
      double[] direction = ray.direction();
      double[] change =
          Directions.outside(
              slopeAt(scaled(direction, ray.radius())).orElse(direction), List.of(direction));
      double angle = Math.sqrt(Sums.dot(change, change));
      Ray next = ray;
      for (part = Math.min(1, 2 * part); part * angle * angle > SMALLEST_GAIN; part /= 2) {
        next =
            rayAlong(
                unit(Directions.combined(
                        new double[] {1, part}, new double[][] {direction, change}))
                    .orElseThrow(),
                loss);
        // A turn that gains much less than it promises has overshot.
        if (next.radius() < ray.radius() * (1 - part * angle * angle / 4)) {
          break;
        }
      }
      if (!(next.radius() < ray.radius()) || part * angle * angle <= SMALLEST_GAIN) {
        break;
      }
      ray = next;
    }
    return ray;
  }

  /** The first probes grow by ratio, from a thousandth of the farthest. */
  private Ray rayAlong(double[] direction, double loss) {
    List<double[]> move = List.of(distribution.factor().times(direction));
    double low = 0;
    double high = Double.POSITIVE_INFINITY;
    double[] radii =
        IntStream.range(0, 2 * PROBES)
            .mapToDouble(i -> FARTHEST * StrictMath.pow(1e-3, 1 - i / (2.0 * PROBES - 1)))
            .toArray();
    for (int narrowing = 0; narrowing < NARROWINGS; narrowing++) {
      double[] losses = surface.lossesAlong(move, radii);
      int first =
          IntStream.range(0, radii.length)
              .filter(i -> losses[i] >= loss)
              .findFirst()
              .orElse(radii.length);
      low = first == 0 ? low : radii[first - 1];
      high = first == radii.length ? high : radii[first];
      if (high > FARTHEST) {
        break;
      }
      double from = low;
      double width = high - low;
      radii =
          IntStream.rangeClosed(1, PROBES)
              .mapToDouble(i -> from + width * i / (PROBES + 1))
              .toArray();
    }
    return new Ray(direction, high);
  }

  private Optional<double[]> slopeAt(double[] z) {
    return unit(surface.around(z, SLOPE_STEP).slope());
  }

  /**
   * A factor's part of the square of z is its move times that of the inverse covariance. Without an
   * inverse, the slope of the loss serves, which at the shortest z points the same way unless the
   * loss jumps there.
   */
  private Found describe(double[] z) {
    Cholesky factor = distribution.factor();
    double[] moves = factor.times(z);
    double[] slopes =
        factor.rank() == factor.size()
            ? factor.solve(moves)
            : surface.around(z, SLOPE_STEP).byShock();
    double total = Sums.dot(moves, slopes);
    return new Found(
        Math.sqrt(Sums.dot(z, z)),
        IntStream.range(0, moves.length)
            .mapToDouble(f -> moves[f] + distribution.means()[f])
            .toArray(),
        IntStream.range(0, moves.length)
            .mapToDouble(f -> moves[f] == 0 ? 0 : moves[f] / Math.sqrt(factor.covariance(f, f)))
            .toArray(),
        IntStream.range(0, moves.length)
            .mapToDouble(f -> total == 0 ? 0 : moves[f] * slopes[f] / total)
            .toArray());
  }

  private static Optional<double[]> unit(double[] vector) {
    return Arrays.stream(Directions.spanning(List.of(vector))).findFirst();
  }

  private static double[] scaled(double[] vector, double length) {
    double[] scaled = new double[vector.length];
    Directions.addScaled(length, vector, scaled);
    return scaled;
  }
}
