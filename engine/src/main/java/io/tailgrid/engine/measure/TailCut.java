package io.tailgrid.engine.measure;

import io.tailgrid.engine.check.BadInputException;
import java.io.Serializable;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;

/**
 * Where a confidence level cuts ranked scenarios. Losses are given worst first.
 *
 * @param count the number of scenarios
 * @param rank of the VaR's scenario
 * @param fraction how far the VaR lies from that scenario towards the next
 * @param place the cumulative mass at the VaR
 * @param mass what the ES is the mean over
 * @param last the rank of the last scenario in the ES
 * @param lastMass the part of that scenario that is in it
 */
public record TailCut(
    int count,
    int rank,
    double fraction,
    double place,
    double mass,
    int last,
    double lastMass,
    Masses masses)
    implements Serializable {
  /** The slope of the losses is taken this many deviations of the rank to either side. */
  private static final double ERROR_SPAN = 2;

  /** Among scenarios of equal weight. */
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
          of(
              count,
              mass.setScale(0, RoundingMode.CEILING).intValue() - 1,
              0,
              mass.doubleValue(),
              Masses.EQUAL);
      case CONSERVATIVE -> of(count, mass.intValue() - 1, 0, mass.intValue(), Masses.EQUAL);
      case LINEAR -> {
        BigDecimal place = mass.subtract(confidence.tail());
        yield of(
            count,
            place.intValue(),
            place.remainder(BigDecimal.ONE).doubleValue(),
            mass.doubleValue(),
            Masses.EQUAL);
      }
    };
  }

  private static TailCut of(int count, int rank, double fraction, double mass, Masses masses) {
    int last = Math.min(count - 1, masses.rankReaching(mass));
    return new TailCut(
        count,
        rank,
        fraction,
        masses.through(rank) + fraction,
        mass,
        last,
        mass - masses.through(last - 1),
        masses);
  }

  /**
   * The same cut of a series' own masses, if they reach it. Unequal ones take the empirical rule.
   */
  public Optional<TailCut> among(Masses given) {
    if (given.areEqual()) {
      return Optional.of(this);
    }
    int reached = Math.min(count - 1, given.rankReaching(mass));
    return given.holds(reached)
        ? Optional.of(of(count, reached, 0, mass, given))
        : Optional.empty();
  }

  /** With only the masses that the weights of these ranks need. */
  TailCut slice(int first, int end) {
    return new TailCut(
        count, rank, fraction, place, mass, last, lastMass, masses.slice(first, end));
  }

  /** How many of the worst losses the measures and their errors need. */
  public int depth() {
    return (int) Math.min(count, masses.rankReaching(masses.through(rank) + errorSpan()) + 1L);
  }

  /** How many of the total's worst scenarios the contributions need. */
  int contributionDepth() {
    return (int) Math.min(count, Math.max(depth(), masses.rankReaching(1.5 * place) + 1L));
  }

  public double valueAtRisk(double[] losses) {
    return valueAtRisk(at -> losses[at]);
  }

  double valueAtRisk(IntToDoubleFunction lossAt) {
    double loss = lossAt.applyAsDouble(rank);
    return fraction == 0 ? loss : loss + fraction * (lossAt.applyAsDouble(rank + 1) - loss);
  }

  /** Adds excesses over the tail's least loss, so that rounding cannot take it below that loss. */
  public double expectedShortfall(double[] losses) {
    double sum = 0;
    for (int at = last - 1; at >= 0; at--) {
      sum += excess(losses, at);
    }
    return losses[last] + sum / mass;
  }

  /** A scenario's mass times its loss beyond the tail's least. */
  double excess(double[] losses, int at) {
    return masses.at(at) * (losses[at] - losses[last]);
  }

  /** How far the VaR moves, if the mass beyond it is wrong by so much. */
  double valueAtRiskShift(double[] losses, double massError) {
    int worse = masses.rankReaching(masses.through(rank) - errorSpan());
    int better = depth() - 1;
    double between = masses.through(better) - masses.through(worse);
    return between == 0 ? 0 : massError * (losses[worse] - losses[better]) / between;
  }

  /** That of the number of independent draws that fall in the tail. */
  double rankDeviation() {
    return Math.sqrt(mass * (1 - mass / count));
  }

  /** A scenario's weight in the ES. */
  double shortfallWeight(int at) {
    return (at < last ? masses.at(at) : at == last ? lastMass : 0) / mass;
  }

  /** A scenario's weight in the VaR. */
  double quantileWeight(int at) {
    return at == rank ? 1 - fraction : at == rank + 1 ? fraction : 0;
  }

  /**
   * Its mass times a triangle over cumulative mass: 1 at the VaR's, 0 at half and at three halves
   * of it.
   */
  double nearness(int at) {
    return masses.at(at) * Math.max(0, 1 - Math.abs(masses.through(at) - place) / (place / 2));
  }

  /** Weighted scenarios reach so far out that the span must stop well short of the worst. */
  private double errorSpan() {
    double span = Math.max(1, Math.ceil(ERROR_SPAN * rankDeviation()));
    return masses.areEqual() ? span : Math.min(span, mass / 2);
  }
}
