package io.tailgrid.engine.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.tailgrid.engine.check.BadInputException;
import io.tailgrid.engine.check.Finding;
import io.tailgrid.engine.math.Cholesky;
import io.tailgrid.engine.math.Correlations;
import io.tailgrid.engine.math.KernelChoice;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.stat.correlation.Covariance;
import org.junit.jupiter.api.Test;

/** Estimating, factoring, repairing and drawing from covariance matrices. */
class CovarianceTest {
  private final Random random = new Random(5);

  @Test
  void sampleCovarianceAgreesWithCommonsMath() {
    double[][] shocks = shocks(6, 40, 0.01);
    double[][] expected = commonsCovariance(shocks);
    double[][] actual = Moments.sampleCovariance(shocks);
    for (int f = 0; f < shocks.length; f++) {
      assertThat(actual[f]).containsExactly(expected[f], within(1e-18));
    }
  }

  @Test
  void ewmaIsNotCentredAndWeighsTheNewestMost() {
    double[][] covariance = Moments.ewmaCovariance(new double[][] {{1, 2, 3}, {1, 1, 1}}, 0.5);
    assertThat(covariance[0])
        .containsExactly(
            new double[] {(0.25 + 2 + 9) / 1.75, (0.25 + 1 + 3) / 1.75}, within(1e-14));
    assertThat(covariance[1][1]).isCloseTo(1, within(1e-15));
  }

  @Test
  void factorsTwinsConstantsAndMixedUnits() {
    double[][] shocks = shocks(6, 50, 1e-6);
    shocks[1] = shocks[0];
    shocks[2] = new double[50];
    shocks[3] = Arrays.stream(shocks[3]).map(shock -> shock * 1e12).toArray();
    assertFactors(Moments.sampleCovariance(shocks), 4);
  }

  @Test
  void factorsMoreFactorsThanDays() {
    assertFactors(Moments.sampleCovariance(shocks(120, 30, 0.01)), 29);
  }

  @Test
  void factorsNothingButZeros() {
    assertFactors(new double[3][3], 0);
    assertFactors(new double[0][0], 0);
  }

  @Test
  void refusesImpossibleCorrelationsWithTheirEigenvalue() {
    double[][] impossible = {{4, 1.8, 1.8}, {1.8, 1, -0.9}, {1.8, -0.9, 1}};
    assertThatThrownBy(
            () -> SuppliedCovariance.validated(impossible, "cov.csv", false, finding -> {}))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("cov.csv", "eigenvalue -0.8.", "covariance.repair");
  }

  /** The example of Higham (2002), section 4. */
  @Test
  void repairsToThePublishedNearestMatrix() {
    List<Finding> findings = new ArrayList<>();
    double[][] repaired =
        SuppliedCovariance.validated(
            new double[][] {{1, 1, 0}, {1, 1, 1}, {0, 1, 1}}, "cov.csv", true, findings::add);
    assertThat(repaired[0]).containsExactly(new double[] {1, 0.7607, 0.1573}, within(5e-5));
    assertThat(Correlations.isValid(repaired)).isTrue();
    assertThat(findings).extracting(Finding::check).containsExactly("covariance_repaired");
  }

  @Test
  void drawsHaveTheMeansAndCovarianceOfTheHorizon() {
    double[][] history = shocks(7, 12, 1);
    history[4] = history[2];
    double[][] covariance = Moments.sampleCovariance(history);
    double[] means = {0.1, -0.2, 0, 0.3, 0, 0, 0.5};
    int count = 1 << 17;
    double[][] draws =
        draw(
            new MonteCarloScenarios(ShockDistribution.over(4, means, covariance), count, 9),
            LongStream.range(0, count).toArray());
    double[][] measured = commonsCovariance(draws);
    for (int i = 0; i < means.length; i++) {
      assertThat(Arrays.stream(draws[i]).average().orElseThrow())
          .isCloseTo(4 * means[i], within(4 * Math.sqrt(4 * covariance[i][i] / count)));
      for (int j = 0; j <= i; j++) {
        assertThat(measured[i][j] / 4)
            .isCloseTo(
                covariance[i][j],
                within(4 * Math.sqrt(2 * covariance[i][i] * covariance[j][j] / count)));
      }
    }
  }

  @Test
  void aScenarioDependsOnItsNumberAndTheSeedAlone() {
    ShockDistribution normal =
        ShockDistribution.over(1, new double[3], Moments.sampleCovariance(shocks(3, 9, 1)));
    double[] forwards =
        draw(new MonteCarloScenarios(normal, 32, 1), LongStream.range(0, 32).toArray())[2];
    long[] backwards = LongStream.range(0, 32).map(i -> Math.abs(20 - i)).toArray();
    assertThat(draw(new MonteCarloScenarios(normal, 1000, 1), backwards)[2])
        .startsWith(forwards[20], forwards[19]);
    assertThat(draw(new MonteCarloScenarios(normal, 32, 2), backwards)[2]).doesNotContain(forwards);
    assertThat(forwards).doesNotHaveDuplicates();
  }

  private static double[][] draw(ScenarioSource source, long[] scenarios) {
    double[][] shocks = new double[7][scenarios.length];
    source
        .newFiller(KernelChoice.VECTOR.load(), scenarios.length)
        .fill(scenarios, shocks, new double[0]);
    return shocks;
  }

  private static double[][] commonsCovariance(double[][] byFactor) {
    return new Covariance(MatrixUtils.createRealMatrix(byFactor).transpose())
        .getCovarianceMatrix()
        .getData();
  }

  private static void assertFactors(double[][] covariance, int rank) {
    Cholesky factor = Cholesky.of(covariance);
    assertThat(factor.rank()).isEqualTo(rank);
    for (int i = 0; i < covariance.length; i++) {
      for (int j = 0; j < covariance.length; j++) {
        double product = 0;
        for (int k = 0; k < rank; k++) {
          product += factor.entry(i, k) * factor.entry(j, k);
        }
        assertThat(product)
            .isCloseTo(
                covariance[i][j], within(1e-13 * Math.sqrt(covariance[i][i] * covariance[j][j])));
      }
    }
  }

  private double[][] shocks(int factors, int days, double deviation) {
    double[] common = DoubleStream.generate(random::nextGaussian).limit(days).toArray();
    return Stream.generate(
            () ->
                Arrays.stream(common)
                    .map(shock -> deviation * (shock + random.nextGaussian()))
                    .toArray())
        .limit(factors)
        .toArray(double[][]::new);
  }

  /**
   * The figure is that of ledoit_wolf_shrinkage in scikit-learn 1.2.1, on these shocks
   * standardised.
   */
  @Test
  void shrinkageIsThatOfLedoitAndWolf() {
    Random random = new Random(8);
    double[][] shocks = new double[13][80];
    for (int day = 0; day < 80; day++) {
      double common = random.nextGaussian();
      for (int f = 0; f < 12; f++) {
        shocks[f][day] = (f + 1) * (f % 3 * 0.8 * common + random.nextGaussian());
      }
    }
    // The last factor never moves, and has no say.
    assertThat(CovarianceEstimate.sample(shocks).ledoitWolfIntensity(13))
        .isCloseTo(0.13984770060888732, within(1e-13));
    CovarianceEstimate weighted = CovarianceEstimate.ewma(shocks, 0.94);
    double[] deviations = Correlations.deviations(weighted.covariance());
    double noise = 0;
    double distance = 0;
    for (int i = 0; i < 12; i++) {
      for (int j = 0; j < 12; j++) {
        double correlation = weighted.covariance()[i][j] / deviations[i] / deviations[j];
        distance += i == j ? 0 : correlation * correlation;
        for (int day = 0; day < 80; day++) {
          double miss =
              shocks[i][day] * shocks[j][day] / deviations[i] / deviations[j] - correlation;
          noise += StrictMath.pow(weighted.weights()[day] * miss, 2);
        }
      }
    }
    assertThat(weighted.ledoitWolfIntensity(13)).isCloseTo(noise / distance, within(1e-13));
  }
}
