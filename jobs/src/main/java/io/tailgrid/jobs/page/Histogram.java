package io.tailgrid.jobs.page;

import io.tailgrid.engine.math.Normal;
import io.tailgrid.engine.math.Sums;
import io.tailgrid.engine.measure.Profile;
import io.tailgrid.jobs.html.Chart;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The chance of each range of P&amp;L, as the points of a bar chart. */
final class Histogram {
  private static final int BINS = 48;

  /**
   * The weight beyond each end, which joins the outermost bin, so that one wild draw does not
   * flatten the picture.
   */
  private static final double OUTLYING = 0.0005;

  private static final double DEVIATIONS = 4;

  private Histogram() {}

  /** It reaches down at least to the given P&amp;L. Empty if all scenarios have the same. */
  static List<Chart.Point> of(Profile profile, double lowestShown) {
    double[] pnl = profile.pnl();
    double[] weights = profile.weights();
    double whole = Sums.of(weights);
    List<Integer> order =
        IntStream.range(0, pnl.length)
            .boxed()
            .sorted(Comparator.comparingDouble(place -> pnl[place]))
            .toList();
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    double passed = 0;
    for (int place : order) {
      high = passed < (1 - OUTLYING) * whole ? pnl[place] : high;
      passed += weights[place];
      low = passed > OUTLYING * whole ? Math.min(low, pnl[place]) : low;
    }
    if (!(low < high)) {
      return List.of();
    }
    low = Math.min(low, lowestShown);
    double width = (high - low) / BINS;
    double[] chances = new double[BINS];
    for (int place = 0; place < pnl.length; place++) {
      chances[Math.max(0, Math.min(BINS - 1, (int) ((pnl[place] - low) / width)))] +=
          weights[place] / whole;
    }
    return points(low, width, bin -> chances[bin]);
  }

  static List<Chart.Point> ofNormal(double mean, double deviation) {
    double step = 2 * DEVIATIONS / BINS;
    return !(deviation > 0)
        ? List.of()
        : points(
            mean - DEVIATIONS * deviation,
            step * deviation,
            bin ->
                Normal.cumulative((bin + 1) * step - DEVIATIONS)
                    - Normal.cumulative(bin * step - DEVIATIONS));
  }

  private static List<Chart.Point> points(double low, double width, IntToDoubleFunction chance) {
    return IntStream.range(0, BINS)
        .mapToObj(bin -> new Chart.Point(low + (bin + 0.5) * width, chance.applyAsDouble(bin)))
        .toList();
  }
}
