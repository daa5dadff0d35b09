package io.tailgrid.jobs.input;

import io.tailgrid.engine.market.Factor;
import io.tailgrid.engine.market.ParCurve;
import io.tailgrid.engine.market.QuotedSeries;
import io.tailgrid.engine.market.RateQuote;
import io.tailgrid.engine.market.Series;
import java.time.LocalDate;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * The series that have been read so far. The files are read again only for names or dates beyond
 * those.
 */
final class HistoryCache {
  /**
   * Read before the dates that seem needed, so that finding the as-of date and loading share a
   * read.
   */
  private static final int SPARE_DAYS = 30;

  static final LocalDate EVER = LocalDate.MIN.plusDays(SPARE_DAYS);

  private final MarketTables market;
  private final Map<List<Factor>, Map<String, QuotedSeries>> zeroRates = new HashMap<>();
  private Map<String, ReadSeries> held = Map.of();
  private LocalDate first = LocalDate.MAX;
  private LocalDate last = LocalDate.MIN;

  HistoryCache(MarketTables market) {
    this.market = market;
  }

  /** With at least the values from one date to the other. */
  Map<String, Series> read(Set<String> names, LocalDate from, LocalDate to) {
    if (from.isBefore(first) || to.isAfter(last) || !held.keySet().containsAll(names)) {
      Set<String> all = new TreeSet<>(held.keySet());
      all.addAll(names);
      LocalDate start = from.isBefore(first) ? from.minusDays(SPARE_DAYS) : first;
      LocalDate end = to.isAfter(last) ? to : last;
      held = market.read(all, start, end);
      first = start;
      last = end;
      zeroRates.clear();
    }
    return names.stream().collect(Collectors.toMap(name -> name, name -> seriesOf(name).series()));
  }

  boolean goesAllTheWayBack() {
    return first.equals(LocalDate.MIN);
  }

  /** One that has been read. */
  ReadSeries seriesOf(String name) {
    return Objects.requireNonNull(held.get(name));
  }

  /** Of factors that have been read, with par yields turned into zero rates. */
  Map<String, QuotedSeries> quoted(List<Factor> factors) {
    Function<Factor, QuotedSeries> plain =
        factor -> new QuotedSeries(factor, seriesOf(factor.name()).series());
    Map<String, QuotedSeries> quoted =
        new HashMap<>(factors.stream().collect(Collectors.toMap(Factor::name, plain)));
    quoted.putAll(
        zeroRates.computeIfAbsent(
            factors.stream().filter(factor -> factor.quote() == RateQuote.PAR).toList(),
            pillars -> ParCurve.toZeroRates(pillars.stream().map(plain).toList())));
    return quoted;
  }

  /** Of the values from one date to the other. */
  String fingerprint(Collection<String> names, LocalDate from, LocalDate to) {
    Fingerprint fingerprint = new Fingerprint();
    names.forEach(name -> fingerprint.add(name, seriesOf(name).series().between(from, to)));
    return fingerprint.text();
  }
}
