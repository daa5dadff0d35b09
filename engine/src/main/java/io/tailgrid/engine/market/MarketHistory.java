package io.tailgrid.engine.market;

import io.tailgrid.engine.check.Problems;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The used factors on the dates that a run needs, scaled.
 *
 * @param dates oldest first; the last is the as-of date
 */
public record MarketHistory(List<Track> tracks, List<LocalDate> dates) {

  public List<Factor> factors() {
    return tracks.stream().map(Track::factor).toList();
  }

  /** Of only the first so many factors. */
  public MarketHistory first(int count) {
    return new MarketHistory(tracks.subList(0, count), dates);
  }

  public LocalDate asOf() {
    return dates.get(dates.size() - 1);
  }

  /** The currency is the reporting one. */
  public Market today(String currency) {
    return new Market(
        asOf(), currency, factors(), tracks.stream().mapToDouble(Track::today).toArray());
  }

  /** The shocks over so many dates that end on each of the last dates: by factor, oldest first. */
  public double[][] shocks(int count, int span) {
    int first = dates.size() - count;
    double[][] shocks = new double[tracks.size()][count];
    Problems problems = new Problems();
    for (int f = 0; f < shocks.length; f++) {
      Track track = tracks.get(f);
      double[] row = shocks[f];
      Arrays.setAll(row, i -> track.shock(first + i - span, first + i));
      IntStream.range(0, count)
          .filter(i -> Double.isNaN(row[i]))
          .findFirst()
          .ifPresent(
              i ->
                  problems.add(
                      track.factor().name()
                          + " has no shock from "
                          + dates.get(first + i - span)
                          + " to "
                          + dates.get(first + i)
                          + ", and nor has its proxy. Name a proxy whose history covers that time."));
    }
    problems.throwIfAny();
    return shocks;
  }

  public List<LocalDate> lastDates(int count) {
    return dates.subList(dates.size() - count, dates.size());
  }
}
