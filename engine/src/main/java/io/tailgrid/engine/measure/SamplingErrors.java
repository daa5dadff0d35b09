package io.tailgrid.engine.measure;

import io.tailgrid.engine.math.Sums;
import java.util.Arrays;

/** Estimates from one run how much its VaR and ES would vary with the seed. */
final class SamplingErrors {
  /** The 97.5% point of the normal distribution. */
  private static final double Z = 1.96;

  private SamplingErrors() {}

  /**
   * The replicates are {@link ScenarioSource#replicateMasses}; with any, the tail needs its
   * scenarios.
   */
  static Risk.StandardErrors of(TailCut cut, Tail tail, double[] replicates) {
    return replicates.length == 0
        ? ofDraws(cut, tail.losses())
        : ofReplicates(cut, tail, replicates);
  }

  /**
   * The ES's is from the variance of the excess over the VaR, which allows for the VaR's own error.
   */
  private static Risk.StandardErrors ofDraws(TailCut cut, double[] losses) {
    double sum = 0;
    double squares = 0;
    for (int at = cut.last() - 1; at >= 0; at--) {
      double excess = cut.excess(losses, at);
      sum += excess;
      squares += excess * excess;
    }
    return new Risk.StandardErrors(
        cut.valueAtRiskShift(losses, cut.rankDeviation()),
        Math.sqrt(Math.max(0, squares - sum * sum / cut.count())) / cut.mass());
  }

  /**
   * Each replicate is cut at the VaR of them all, since its own would rest on too few scenarios.
   */
  private static Risk.StandardErrors ofReplicates(TailCut cut, Tail tail, double[] replicates) {
    double[] beyond = new double[replicates.length];
    double[] excesses = new double[replicates.length];
    for (int at = cut.last(); at >= 0; at--) {
      int replicate = tail.scenarios()[at] % replicates.length;
      beyond[replicate] += cut.masses().at(at);
      excesses[replicate] += cut.excess(tail.losses(), at);
    }
    // The VaR's own scenario overshoots the tail's mass, by a part of its own that is uniform.
    double step = cut.masses().at(cut.rank());
    double massVariance = varianceOfSum(beyond, replicates) + step * step / 3;
    double widening = studentQuantile(replicates.length - 1) / Z;
    return new Risk.StandardErrors(
        cut.valueAtRiskShift(tail.losses(), widening * Math.sqrt(massVariance)),
        widening * Math.sqrt(varianceOfSum(excesses, replicates)) / cut.mass());
  }

  /** Of independent parts, whose means are in proportion to their sizes. */
  private static double varianceOfSum(double[] parts, double[] sizes) {
    double ratio = Sums.of(parts) / Sums.of(sizes);
    double[] residuals = new double[parts.length];
    Arrays.setAll(residuals, i -> parts[i] - ratio * sizes[i]);
    return Sums.dot(residuals, residuals) * parts.length / (parts.length - 1);
  }

  /** Student's 97.5% point to first order, which is good to 0.2% from 31 degrees of freedom. */
  private static double studentQuantile(int degrees) {
    return Z + (Z * Z * Z + Z) / (4 * degrees);
  }
}
