package io.tailgrid.engine.market;

import io.tailgrid.engine.check.Finding;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;

/**
 * Some factors' series on their calendar, from which the history as of any date can be cut.
 *
 * @param tracked the names of the factors, in their order
 * @param quoted their series, and those of their proxies
 * @param maxGap the most calendar dates in a row that a value may be carried forward
 */
public record MarketView(
    List<String> tracked, Map<String, QuotedSeries> quoted, TradingCalendar calendar, int maxGap)
    implements Serializable {

  /** Of only the first so many factors. */
  public MarketView first(int count) {
    return new MarketView(List.copyOf(tracked.subList(0, count)), quoted, calendar, maxGap);
  }

  /** On so many dates of the calendar. No later value has a say. */
  public MarketHistory upTo(LocalDate asOf, int dateCount, Consumer<Finding> findings) {
    return new Alignment(calendar, asOf, dateCount, maxGap)
        .align(tracked, this::seriesOf, findings);
  }

  /**
   * The same, in which only some factors move, and the others need no history. Its levels are not
   * today's.
   */
  public MarketHistory upTo(
      LocalDate asOf, int dateCount, Set<String> moving, Consumer<Finding> findings) {
    MarketHistory some =
        new MarketView(tracked.stream().filter(moving::contains).toList(), quoted, calendar, maxGap)
            .upTo(asOf, dateCount, findings);
    Iterator<Track> tracks = some.tracks().iterator();
    double[] still = DoubleStream.generate(() -> 1).limit(dateCount).toArray();
    List<Track> all = new ArrayList<>();
    for (String name : tracked) {
      all.add(
          moving.contains(name)
              ? tracks.next()
              : new Track(Factor.price(name, FactorType.EQUITY, null), still, 1, null));
    }
    return new MarketHistory(all, some.dates());
  }

  /**
   * By factor, the shock from one date to a later one. A gap is measured as far as the last date
   * known.
   */
  public double[] move(
      LocalDate from, LocalDate to, LocalDate lastKnown, Consumer<Finding> findings) {
    MarketHistory ends =
        new Alignment(calendar, lastKnown, 2, maxGap)
            .track(List.of(from, to), false, tracked, this::seriesOf, findings);
    return Arrays.stream(ends.shocks(1, 1)).mapToDouble(row -> row[0]).toArray();
  }

  /**
   * The same as it was lived through. A halted share was held at its last price, so on the day that
   * it resumes it makes its own whole move, and not its proxy's.
   */
  public double[] realisedMove(LocalDate from, LocalDate to, Consumer<Finding> findings) {
    double[] shocks = move(from, to, to, findings);
    for (int f = 0; f < shocks.length; f++) {
      QuotedSeries series = seriesOf(tracked.get(f));
      int before = series.latest(from);
      int after = series.latest(to);
      if (series.factor().proxy() != null && before >= 0 && after > before) {
        shocks[f] = series.factor().shock().between(series.level(before), series.level(after));
      }
    }
    return shocks;
  }

  private QuotedSeries seriesOf(String name) {
    return Objects.requireNonNull(quoted.get(name));
  }
}
