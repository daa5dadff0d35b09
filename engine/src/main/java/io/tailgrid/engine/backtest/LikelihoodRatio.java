package io.tailgrid.engine.backtest;

import org.apache.commons.math3.special.Gamma;

/** A statistic that is chi-square if the model is right. */
public record LikelihoodRatio(double statistic, int degrees) {

  /** Kupiec's: are there as many exceptions as the tail's weight calls for? */
  public static LikelihoodRatio ofCount(int days, int exceptions, double tail) {
    int calm = days - exceptions;
    return of(best(calm, exceptions) - logLikelihood(calm, exceptions, tail));
  }

  /**
   * Christoffersen's: is one as likely after another as after none? The counts are by the day
   * before, and then the day.
   */
  public static LikelihoodRatio ofIndependence(int[][] counts) {
    return of(
        best(counts[0][0], counts[0][1])
            + best(counts[1][0], counts[1][1])
            - best(counts[0][0] + counts[1][0], counts[0][1] + counts[1][1]));
  }

  /** Rounding may leave no gain just below 0. */
  private static LikelihoodRatio of(double gain) {
    return new LikelihoodRatio(Math.max(0, 2 * gain), 1);
  }

  private static double best(int calm, int exceptions) {
    return logLikelihood(calm, exceptions, (double) exceptions / (calm + exceptions));
  }

  private static double logLikelihood(int calm, int exceptions, double chance) {
    return (calm == 0 ? 0 : calm * StrictMath.log1p(-chance))
        + (exceptions == 0 ? 0 : exceptions * StrictMath.log(chance));
  }

  /** The test of both. */
  public LikelihoodRatio plus(LikelihoodRatio other) {
    return new LikelihoodRatio(statistic + other.statistic, degrees + other.degrees);
  }

  public double pValue() {
    return Gamma.regularizedGammaQ(degrees / 2.0, statistic / 2);
  }
}
