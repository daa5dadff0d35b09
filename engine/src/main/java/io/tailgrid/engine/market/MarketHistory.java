package io.tailgrid.engine.market;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;

/**
 * The used factors on the dates that a run needs, scaled and without gaps.
 *
 * @param dates oldest first; the last is the as-of date
 * @param levels by factor, then by date
 */
public record MarketHistory(List<Factor> factors, List<LocalDate> dates, double[][] levels) {

  public LocalDate asOf() {
    return dates.get(dates.size() - 1);
  }

  public double[] levelsToday() {
    return Arrays.stream(levels).mapToDouble(series -> series[series.length - 1]).toArray();
  }

  /** The shocks over so many dates that end on each of the last dates: by factor, oldest first. */
  public double[][] shocks(int count, int span) {
    int first = dates.size() - count;
    double[][] shocks = new double[levels.length][count];
    for (int f = 0; f < levels.length; f++) {
      for (int i = 0; i < count; i++) {
        shocks[f][i] =
            factors.get(f).shock().between(levels[f][first + i - span], levels[f][first + i]);
      }
    }
    return shocks;
  }

  public List<LocalDate> lastDates(int count) {
    return dates.subList(dates.size() - count, dates.size());
  }
}
