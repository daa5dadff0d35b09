package io.tailgrid.engine.backtest;

import io.tailgrid.engine.math.Normal;
import io.tailgrid.engine.math.Sums;
import io.tailgrid.engine.measure.Confidence;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The tests of one book's forecasts.
 *
 * @param shortfallZ2 Acerbi and Szekely's: 0 on average for a right ES, and negative for one that
 *     is too low. Null if an exception had an ES of 0 or less
 */
public record Coverage(
    TrafficLight light,
    LikelihoodRatio count,
    LikelihoodRatio independence,
    @Nullable Double shortfallZ2) {
  private static final double BAND_DEVIATIONS = -Normal.quantile(0.025);

  /** Of at least one day, oldest first. */
  public static Coverage of(List<BookDay> days, Confidence confidence) {
    double tail = confidence.tail().doubleValue();
    int[][] transitions = new int[2][2];
    for (int day = 1; day < days.size(); day++) {
      transitions[days.get(day - 1).isException() ? 1 : 0][days.get(day).isException() ? 1 : 0]++;
    }
    List<BookDay> exceptions = days.stream().filter(BookDay::isException).toList();
    double ratios =
        Sums.of(
            exceptions.stream().mapToDouble(day -> -day.pnl() / day.expectedShortfall()).toArray());
    return new Coverage(
        new TrafficLight(days.size(), exceptions.size(), confidence),
        LikelihoodRatio.ofCount(days.size(), exceptions.size(), tail),
        LikelihoodRatio.ofIndependence(transitions),
        exceptions.stream().allMatch(day -> day.expectedShortfall() > 0)
            ? 1 - ratios / (days.size() * tail)
            : null);
  }

  public LikelihoodRatio conditional() {
    return count.plus(independence);
  }

  public double expectedExceptions() {
    return light.confidence().tail().multiply(BigDecimal.valueOf(light.days())).doubleValue();
  }

  /**
   * The count lies this far to either side of the expected one 95% of the time, by the normal
   * approximation.
   */
  public double bandHalfWidth() {
    return BAND_DEVIATIONS
        * Math.sqrt(expectedExceptions() * light.confidence().level().doubleValue());
  }
}
