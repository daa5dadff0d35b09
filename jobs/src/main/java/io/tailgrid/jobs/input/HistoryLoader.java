package io.tailgrid.jobs.input;

import io.tailgrid.engine.check.BadInputException;
import io.tailgrid.engine.check.Finding;
import io.tailgrid.engine.check.Problems;
import io.tailgrid.engine.check.Words;
import io.tailgrid.engine.market.Alignment;
import io.tailgrid.engine.market.Factor;
import io.tailgrid.engine.market.MarketHistory;
import io.tailgrid.engine.market.Series;
import io.tailgrid.engine.market.TradingCalendar;
import io.tailgrid.engine.portfolio.FactorUsage;
import io.tailgrid.jobs.config.InputSettings;
import java.time.LocalDate;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Reads as much market history as a portfolio needs, and puts it on its calendar. */
final class HistoryLoader {
  /** Maturities and the calendar settle on each other at once in all but contrived cases. */
  private static final int MOST_ROUNDS = 10;

  private final MarketTables market;
  private final InputSettings settings;

  /**
   * All dates of every factor that might be used, where finding the as-of date had to read them.
   */
  private Map<String, Series> whole = Map.of();

  HistoryLoader(MarketTables market, InputSettings settings) {
    this.market = market;
    this.settings = settings;
  }

  /** The calendar's last date. It depends on the used factors, which depend on what has matured. */
  LocalDate lastDate(Function<LocalDate, FactorUsage> usageOn) {
    LocalDate date = LocalDate.MIN;
    whole = market.read(namesFor(usageOn.apply(date)), LocalDate.MIN, LocalDate.MAX);
    for (int round = 0; round < MOST_ROUNDS; round++) {
      FactorUsage usage = usageOn.apply(date);
      Optional<LocalDate> last =
          calendarOf(read(namesFor(usage), LocalDate.MIN, LocalDate.MAX)).latest(LocalDate.MAX);
      if (last.isEmpty()) {
        Problems problems = new Problems();
        checkPresent(
            usage, read(namesFor(usage), LocalDate.MIN, LocalDate.MAX), LocalDate.MAX, problems);
        problems.throwIfAny();
        throw new BadInputException(
            "The market history has no date on which half of the used factors have a value. Check market, or set calendar to the factor whose dates count.");
      }
      if (!last.get().isAfter(date)) {
        return last.get();
      }
      date = last.get();
    }
    return date;
  }

  MarketHistory load(FactorUsage usage, LocalDate asOf, int dateCount, Consumer<Finding> findings) {
    Set<String> names = namesFor(usage);
    // Twice the days is ample for any working week; the rest is read only if it is not.
    Map<String, Series> series =
        read(names, asOf.minusDays(2L * (dateCount + settings.maxGap()) + 30), asOf);
    if (!alignment(series, asOf, dateCount).isCoveredBy(series.values())) {
      series = read(names, LocalDate.MIN, asOf);
    }
    Problems problems = new Problems();
    checkPresent(usage, series, asOf, problems);
    Map<String, Series> found = series;
    Function<String, Series> byName = name -> Objects.requireNonNull(found.get(name));
    Alignment alignment = alignment(found, asOf, dateCount);
    if (alignment.calendar().latest(asOf).isEmpty()) {
      problems.throwIfAny();
    }
    List<Factor> present =
        usage.factors().stream().filter(factor -> !byName.apply(factor.name()).isEmpty()).toList();
    Optional<MarketHistory> history =
        problems.attempt(() -> alignment.align(present, byName, findings));
    problems.throwIfAny();
    return history.orElseThrow();
  }

  private Map<String, Series> read(Set<String> names, LocalDate from, LocalDate to) {
    if (!whole.keySet().containsAll(names)) {
      return market.read(names, from, to);
    }
    Map<String, Series> wanted = new HashMap<>(whole);
    wanted.keySet().retainAll(names);
    return wanted;
  }

  /** A portfolio that needs no factor still needs dates, and takes those of the whole market. */
  private Set<String> namesFor(FactorUsage usage) {
    Set<String> names =
        usage.factors().stream().map(Factor::name).collect(Collectors.toCollection(TreeSet::new));
    settings.calendarFactor().ifPresent(names::add);
    return names.isEmpty() ? market.names() : names;
  }

  private Alignment alignment(Map<String, Series> series, LocalDate asOf, int dateCount) {
    return new Alignment(calendarOf(series), asOf, dateCount, settings.maxGap());
  }

  /** A series with no values is reported by itself, and has no say. */
  private TradingCalendar calendarOf(Map<String, Series> series) {
    Collection<Series> voters =
        settings
            .calendarFactor()
            .<Collection<Series>>map(name -> List.of(Objects.requireNonNull(series.get(name))))
            .orElse(series.values());
    return TradingCalendar.ofMajority(voters.stream().filter(one -> !one.isEmpty()).toList());
  }

  private void checkPresent(
      FactorUsage usage, Map<String, Series> series, LocalDate asOf, Problems problems) {
    List<String> absent =
        series.keySet().stream()
            .filter(name -> Objects.requireNonNull(series.get(name)).isEmpty())
            .sorted()
            .toList();
    Set<String> known = absent.isEmpty() ? Set.of() : market.names();
    Set<String> used = usage.factors().stream().map(Factor::name).collect(Collectors.toSet());
    for (String name : absent) {
      String fault =
          known.contains(name)
              ? ", which has no value in the market history"
                  + (asOf.equals(LocalDate.MAX) ? "" : " on or before " + asOf)
                  + ". Add its history, or check as-of."
              : ", which is not in the market history."
                  + Words.suggestion(name, known)
                  + " Add its history, or correct the name.";
      if (used.contains(name)) {
        problems.add(usage.firstUserOf(name).where() + ": it needs " + Words.quoted(name) + fault);
      } else if (settings.calendarFactor().isPresent()) {
        problems.add("calendar is " + Words.quoted(name) + fault);
      }
    }
  }
}
