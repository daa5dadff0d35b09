package io.tailgrid.engine.measure;

import io.tailgrid.engine.check.BadInputException;
import java.io.Serializable;
import java.math.BigDecimal;
import java.math.RoundingMode;

/**
 * Where a confidence level cuts equally weighted scenarios. Losses are given worst first, and ranks
 * count from 0.
 *
 * @param count the number of scenarios
 * @param rank of the VaR's scenario
 * @param fraction how far the VaR lies from that scenario towards the next
 * @param mass how many scenarios the ES is the mean of, the last perhaps in part
 */
public record TailCut(int count, int rank, double fraction, double mass) implements Serializable {
  /** A standard error comes from the losses this many deviations of the rank to either side. */
  private static final double ERROR_SPAN = 2;

  public static TailCut of(Confidence confidence, QuantileRule rule, int count) {
    BigDecimal mass = confidence.tail().multiply(BigDecimal.valueOf(count));
    if (mass.compareTo(BigDecimal.ONE) < 0) {
      throw new BadInputException(
          "confidence "
              + confidence.level().toPlainString()
              + " needs at least "
              + confidence.fewestScenarios().toPlainString()
              + " scenarios, and there are "
              + count
              + ".");
    }
    return switch (rule) {
      case EMPIRICAL ->
          new TailCut(
              count, mass.setScale(0, RoundingMode.CEILING).intValue() - 1, 0, mass.doubleValue());
      case CONSERVATIVE -> new TailCut(count, mass.intValue() - 1, 0, mass.intValue());
      case LINEAR -> {
        BigDecimal place = mass.subtract(confidence.tail());
        yield new TailCut(
            count,
            place.intValue(),
            place.remainder(BigDecimal.ONE).doubleValue(),
            mass.doubleValue());
      }
    };
  }

  /** How many of the worst losses the measures and their errors need. */
  public int depth() {
    return (int) Math.min(count, (long) rank + errorRanks() + 1);
  }

  /** How many of the total's worst scenarios the contributions need. */
  int contributionDepth() {
    return (int) Math.min(count, Math.max(depth(), Math.ceil(1.5 * place())));
  }

  public double valueAtRisk(double[] losses) {
    return fraction == 0
        ? losses[rank]
        : losses[rank] + fraction * (losses[rank + 1] - losses[rank]);
  }

  /** Adds excesses over the tail's least loss, so that rounding cannot take it below that loss. */
  public double expectedShortfall(double[] losses) {
    return losses[lastOfTail()] + sumOfExcesses(losses, false) / mass;
  }

  /** The deviation of the VaR's rank, times the slope of the losses around it. */
  double valueAtRiskError(double[] losses) {
    int worse = Math.max(0, rank - errorRanks());
    int better = depth() - 1;
    return rankDeviation() * (losses[worse] - losses[better]) / (better - worse);
  }

  /** From the variance of the excess over the VaR, which allows for the VaR's own error. */
  double expectedShortfallError(double[] losses) {
    double sum = sumOfExcesses(losses, false);
    return Math.sqrt(Math.max(0, sumOfExcesses(losses, true) - sum * sum / count)) / mass;
  }

  /** A scenario's weight in the ES. */
  double shortfallWeight(int at) {
    return Math.max(0, Math.min(1, mass - at)) / mass;
  }

  /** A scenario's weight in the VaR. */
  double quantileWeight(int at) {
    return at == rank ? 1 - fraction : at == rank + 1 ? fraction : 0;
  }

  /** A triangle over cumulative weight: 1 at the VaR's, 0 at half and at three halves of it. */
  double nearness(int at) {
    return Math.max(0, 1 - Math.abs(at + 1 - place()) / (place() / 2));
  }

  /** The VaR's cumulative weight, in scenarios. */
  private double place() {
    return rank + 1 + fraction;
  }

  private int lastOfTail() {
    return (int) Math.ceil(mass) - 1;
  }

  private double sumOfExcesses(double[] losses, boolean squared) {
    int last = lastOfTail();
    double sum = 0;
    for (int at = last - 1; at >= 0; at--) {
      double excess = losses[at] - losses[last];
      sum += squared ? excess * excess : excess;
    }
    return sum;
  }

  private double rankDeviation() {
    return Math.sqrt(mass * (1 - mass / count));
  }

  private int errorRanks() {
    return Math.max(1, (int) Math.ceil(ERROR_SPAN * rankDeviation()));
  }
}
