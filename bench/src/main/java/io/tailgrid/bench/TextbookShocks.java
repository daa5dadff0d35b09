package io.tailgrid.bench;

import io.tailgrid.engine.math.Correlations;
import io.tailgrid.engine.scenario.ShockDistribution;
import java.io.Serializable;
import java.util.Arrays;
import java.util.function.Supplier;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.random.CorrelatedRandomVectorGenerator;
import org.apache.commons.math3.random.GaussianRandomGenerator;
import org.apache.commons.math3.random.MersenneTwister;

/**
 * Correlated shocks from Commons Math. It is given correlations, as its rank test has one scale.
 */
record TextbookShocks(double[] means, double[] deviations, double[][] correlation)
    implements Serializable {
  private static final double NEGLIGIBLE = 1e-9;

  static TextbookShocks of(ShockDistribution distribution) {
    int size = distribution.factor().size();
    double[][] covariance = new double[size][size];
    for (int i = 0; i < size; i++) {
      int row = i;
      Arrays.setAll(covariance[row], column -> distribution.factor().covariance(row, column));
    }
    return new TextbookShocks(
        distribution.means(), Correlations.deviations(covariance), Correlations.of(covariance));
  }

  Supplier<double[]> sampler(long seed) {
    CorrelatedRandomVectorGenerator generator =
        new CorrelatedRandomVectorGenerator(
            new Array2DRowRealMatrix(correlation),
            NEGLIGIBLE,
            new GaussianRandomGenerator(new MersenneTwister(seed)));
    return () -> {
      double[] shocks = generator.nextVector();
      Arrays.setAll(shocks, f -> means[f] + deviations[f] * shocks[f]);
      return shocks;
    };
  }
}
