package io.tailgrid.engine.measure;

import io.tailgrid.engine.math.Cholesky;
import io.tailgrid.engine.math.Directions;
import io.tailgrid.engine.math.Normal;
import io.tailgrid.engine.portfolio.BookTree;
import io.tailgrid.engine.scenario.MonteCarloScenarios;
import io.tailgrid.engine.scenario.Quadratic;
import io.tailgrid.engine.scenario.ScenarioSource;
import io.tailgrid.engine.scenario.ShockDistribution;
import io.tailgrid.engine.scenario.Stratification;
import io.tailgrid.engine.scenario.StudentScale;
import io.tailgrid.engine.scenario.Tilt;
import io.tailgrid.engine.valuation.Revaluation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** How Monte Carlo scenarios are drawn. All three estimate the same figures. */
public enum Sampling {
  PSEUDO_RANDOM,
  /** Evenly spread along the total's delta and the principal components. */
  SOBOL,
  /** Half of them tilted towards the total's large losses, and all weighted. */
  IMPORTANCE;

  private static final int PRINCIPAL_COMPONENTS = 31;

  /** Directions of gamma, beside two of delta. */
  private static final int CURVED_DIRECTIONS = 10;

  /** The scenarios for any count. Importance sampling aims at the highest confidence level. */
  public IntFunction<ScenarioSource> of(
      ShockDistribution distribution,
      Revaluation revaluation,
      List<Confidence> confidences,
      long seed) {
    if (this == PSEUDO_RANDOM || distribution.factor().rank() == 0) {
      return count -> new MonteCarloScenarios(distribution, count, seed);
    }
    LossSurface loss = new LossSurface(distribution, revaluation, BookTree.ROOT);
    double tail =
        confidences.stream().mapToDouble(level -> level.tail().doubleValue()).min().orElseThrow();
    Stratification stratification =
        this == SOBOL
            ? even(distribution, loss, seed)
            : tilted(distribution, loss, -Normal.quantile(Math.min(0.5, tail)), seed);
    return stratification::first;
  }

  private static Stratification even(ShockDistribution distribution, LossSurface loss, long seed) {
    List<double[]> directions = new ArrayList<>();
    directions.add(loss.around(new double[distribution.factor().rank()], 1).slope());
    directions.addAll(Arrays.asList(principalComponents(distribution.factor())));
    double[][] span = Directions.spanning(directions);
    double[][] axes =
        new double[distribution.student() == null ? 0 : span.length + 1][span.length + 1];
    // Student's scale matters most after the delta.
    for (int axis = 0; axis < axes.length; axis++) {
      axes[axis][axis == 0 ? 0 : axis == 1 ? span.length : axis - 1] = 1;
    }
    return new Stratification(distribution, span, axes, Optional.empty(), seed);
  }

  /** Those of the correlation matrix, since the factors' units differ. */
  private static double[][] principalComponents(Cholesky factor) {
    double[] precisions =
        IntStream.range(0, factor.size())
            .mapToDouble(f -> factor.covariance(f, f))
            .map(variance -> variance < Double.MIN_NORMAL ? 0 : 1 / variance)
            .toArray();
    return Directions.leading(
        z -> factor.sandwich(precisions, z), factor.rank(), PRINCIPAL_COMPONENTS);
  }

  /**
   * The tilt is confined to a few directions: the slope of the loss today and out in the tail, and
   * those in which it curves most.
   */
  private static Stratification tilted(
      ShockDistribution distribution, LossSurface loss, double deviations, long seed) {
    Cholesky factor = distribution.factor();
    LossSurface.Derivatives today = loss.around(new double[factor.rank()], 1);
    List<double[]> candidates = new ArrayList<>();
    for (double[] delta : Directions.spanning(List.of(today.slope()))) {
      candidates.add(delta);
      candidates.add(
          loss.around(Arrays.stream(delta).map(part -> part * deviations).toArray(), 1).slope());
    }
    candidates.addAll(
        Arrays.asList(
            Directions.leading(
                z -> factor.sandwich(today.curvatures(), z), factor.rank(), CURVED_DIRECTIONS)));
    double[][] span = Directions.spanning(candidates);
    if (span.length == 0) {
      return even(distribution, loss, seed);
    }
    Quadratic within = loss.within(span);
    StudentScale student = distribution.student();
    if (student != null) {
      double shift = student.likeliestDraw(deviations);
      Tilt tilt =
          Tilt.towards(within, Math.sqrt(deviations * deviations - shift * shift)).withShift(shift);
      return new Stratification(
          distribution, span, tilt.axes(), Optional.of(tilt.along(tilt.axes())), seed);
    }
    Tilt tilt = Tilt.towards(within, deviations);
    return new Stratification(
        distribution,
        Arrays.stream(tilt.axes())
            .map(axis -> Directions.combined(axis, span))
            .toArray(double[][]::new),
        new double[0][],
        Optional.of(tilt.along(tilt.axes())),
        seed);
  }
}
