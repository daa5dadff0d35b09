package io.tailgrid.jobs.input;

import io.tailgrid.engine.check.BadInputException;
import io.tailgrid.engine.check.Finding;
import io.tailgrid.engine.check.Problems;
import io.tailgrid.engine.check.Words;
import io.tailgrid.engine.market.Alignment;
import io.tailgrid.engine.market.Factor;
import io.tailgrid.engine.market.MarketHistory;
import io.tailgrid.engine.market.MarketView;
import io.tailgrid.engine.market.QuotedSeries;
import io.tailgrid.engine.market.Series;
import io.tailgrid.engine.market.TradingCalendar;
import io.tailgrid.jobs.cell.Era;
import io.tailgrid.jobs.config.InputNeeds;
import io.tailgrid.jobs.config.InputSettings;
import java.time.LocalDate;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads as much market history as a portfolio needs, and puts it on its calendar. */
final class HistoryLoader {

  private final MarketTables market;
  private final InputSettings settings;
  private final InputNeeds needs;
  private final HistoryCache cache;

  HistoryLoader(MarketTables market, InputSettings settings, InputNeeds needs) {
    this.market = market;
    this.cache = new HistoryCache(market);
    this.settings = settings;
    this.needs = needs;
  }

  /**
   * The calendar's last date. The calendar depends on the used factors, and they on what has
   * matured, so it steps back from the history's end to the first date that is on its own calendar.
   */
  LocalDate lastDate(Function<LocalDate, WantedFactors> wantedOn, Consumer<Finding> findings) {
    LocalDate date = lastRowDate();
    Set<String> later = new TreeSet<>();
    while (true) {
      WantedFactors wanted = wantedOn.apply(date);
      Map<String, Series> series = read(wanted, date);
      Optional<LocalDate> latest = calendarOf(wanted, series).latest(date);
      if (latest.isEmpty()) {
        Problems problems = new Problems();
        checkPresent(wanted, series, date, problems);
        problems.throwIfAny();
        throw new BadInputException(
            "The market history has no date on which half of the used factors have a value. Check market, or set calendar to the factor whose dates count.");
      }
      if (latest.get().equals(date)) {
        if (Era.isYetToCome(date)) {
          findings.accept(
              Finding.warning(
                  "later_values",
                  "as-of",
                  date,
                  "The run is as of "
                      + date
                      + ", which is yet to come. Check the year of the history's last dates, or set as-of."));
        }
        if (!later.isEmpty()) {
          findings.accept(
              Finding.warning(
                  "later_values",
                  "as-of",
                  date,
                  "The run is as of "
                      + date
                      + ", although "
                      + later.size()
                      + " of the used factors and proxies, such as "
                      + later.iterator().next()
                      + ", have later values. If a later day is only partly loaded, load the rest and run again; if the rest are halted, set calendar to an index."));
        }
        return date;
      }
      Stream.concat(wanted.used().stream(), wanted.lenders().stream())
          .map(Factor::name)
          .filter(name -> Objects.requireNonNull(series.get(name)).hasValueAfter(latest.get()))
          .forEach(later::add);
      date = latest.get();
    }
  }

  LocalDate lastRowDate() {
    return market.lastDate();
  }

  /** What decides which history is used: the date, and after a space the settings. */
  String scopeOn(LocalDate asOf) {
    return Stream.of(
            asOf,
            needs.dateCount(),
            settings.maxGap(),
            settings.currency(),
            settings.calendarFactor().orElse(""),
            needs.observed().stream()
                .map(InputNeeds.Observed::name)
                .collect(Collectors.joining(" ")),
            needs.since().map(LocalDate::toString).orElse(""))
        .map(Object::toString)
        .collect(Collectors.joining(" "))
        .strip();
  }

  /** Whether the history has a series of a name, in any letter case. */
  Predicate<String> seriesNames() {
    Set<String> names = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    names.addAll(market.names());
    return names::contains;
  }

  /** Of the used factors, and then the observed ones. */
  MarketHistory load(WantedFactors wanted, LocalDate asOf, Consumer<Finding> findings) {
    read(wanted, asOf);
    Problems problems = new Problems();
    MarketView view = view(wanted, asOf, problems, findings);
    if (view.calendar().latest(asOf).isEmpty()) {
      problems.throwIfAny();
    }
    Optional<MarketHistory> history =
        problems.attempt(() -> view.upTo(asOf, needs.dateCount(), findings));
    problems.throwIfAny();
    return history.orElseThrow();
  }

  /**
   * Of as much as has been read, without the factors that are reported as having no value up to the
   * date.
   */
  MarketView view(
      WantedFactors wanted, LocalDate asOf, Problems problems, Consumer<Finding> findings) {
    Capacity.checkFactors(wanted.used().size(), needs);
    Map<String, Series> series = cache.read(namesFor(wanted), asOf, asOf);
    if (series.values().stream().anyMatch(Series::isEmpty)) {
      series = cache.read(namesFor(wanted), HistoryCache.EVER, asOf);
    }
    checkPresent(wanted, series, asOf, problems);
    wanted
        .all()
        .forEach(factor -> cache.seriesOf(factor.name()).checkUnits(factor, problems, findings));
    Map<String, QuotedSeries> quoted = cache.quoted(wanted.all());
    return new MarketView(
        wanted.tracked().stream()
            .filter(name -> !Objects.requireNonNull(quoted.get(name)).series().isEmpty())
            .toList(),
        quoted,
        calendarOf(wanted, series),
        settings.maxGap());
  }

  /** Twice the days is ample for any working week; older ones are read only if it is not. */
  private Map<String, Series> read(WantedFactors wanted, LocalDate asOf) {
    Capacity.checkFactors(wanted.used().size(), needs);
    LocalDate recent = asOf.minusDays(2L * (needs.dateCount() + settings.maxGap()));
    LocalDate since = needs.since().filter(asOf::isAfter).orElse(asOf);
    Map<String, Series> series =
        cache.read(namesFor(wanted), Collections.min(List.of(recent, since)), asOf);
    return covers(wanted, asOf) && series.values().stream().allMatch(one -> one.hasValueUpTo(since))
        ? series
        : cache.read(namesFor(wanted), HistoryCache.EVER, asOf);
  }

  /**
   * Whether what has been read reaches so far back that older values could change nothing on a
   * date.
   */
  boolean covers(WantedFactors wanted, LocalDate asOf) {
    Map<String, Series> series = cache.read(namesFor(wanted), asOf, asOf);
    return new Alignment(calendarOf(wanted, series), asOf, needs.dateCount(), settings.maxGap())
        .isCoveredBy(series.values());
  }

  /** Reads in one pass what several dates will need. */
  void prefetch(List<WantedFactors> wanted, LocalDate from, LocalDate to) {
    cache.read(
        wanted.stream().flatMap(one -> namesFor(one).stream()).collect(Collectors.toSet()),
        from,
        to);
  }

  /** The same from the start of the history. Says whether that had not been read yet. */
  boolean prefetchAll(List<WantedFactors> wanted, LocalDate to) {
    boolean isNew = !cache.goesAllTheWayBack();
    prefetch(wanted, HistoryCache.EVER, to);
    return isNew;
  }

  /** As far back as has been read. */
  TradingCalendar calendarOf(WantedFactors wanted, LocalDate upTo) {
    return calendarOf(wanted, cache.read(namesFor(wanted), upTo, upTo));
  }

  String fingerprint(Collection<String> names, LocalDate from, LocalDate to) {
    return cache.fingerprint(names, from, to);
  }

  /** A portfolio that needs no factor still needs dates, and takes those of the whole market. */
  private Set<String> namesFor(WantedFactors wanted) {
    Set<String> names =
        new TreeSet<>(
            wanted.used().isEmpty() && settings.calendarFactor().isEmpty()
                ? market.names()
                : Set.of());
    wanted.all().forEach(factor -> names.add(factor.name()));
    settings.calendarFactor().ifPresent(names::add);
    return names;
  }

  /** A series with no values is reported by itself, and has no say. */
  private TradingCalendar calendarOf(WantedFactors wanted, Map<String, Series> series) {
    Set<String> voters =
        wanted.used().isEmpty()
            ? series.keySet()
            : wanted.used().stream().map(Factor::name).collect(Collectors.toSet());
    return TradingCalendar.ofMajority(
        settings.calendarFactor().map(Set::of).orElse(voters).stream()
            .map(name -> Objects.requireNonNull(series.get(name)))
            .filter(one -> !one.isEmpty())
            .toList());
  }

  private void checkPresent(
      WantedFactors wanted, Map<String, Series> series, LocalDate asOf, Problems problems) {
    List<String> absent =
        series.keySet().stream()
            .filter(name -> Objects.requireNonNull(series.get(name)).isEmpty())
            .sorted()
            .toList();
    Set<String> known = absent.isEmpty() ? Set.of() : market.names();
    Set<String> used = Set.copyOf(wanted.tracked());
    for (String name : absent) {
      String fault =
          known.contains(name)
              ? ", which has no value in the market history on or before "
                  + asOf
                  + ". Add its history, or check as-of."
              : ", which is not in the market history."
                  + Words.suggestion(name, known)
                  + " Add its history, or correct the name."
                  + market.doubtsOfNames().stream()
                      .findFirst()
                      .map(doubt -> " " + doubt)
                      .orElse("");
      if (used.contains(name)) {
        problems.add(wanted.asker().apply(name) + Words.quoted(name) + fault);
      } else if (settings.calendarFactor().equals(Optional.of(name))) {
        problems.add("calendar is " + Words.quoted(name) + fault);
      } else if (!known.contains(name) && !used.isEmpty()) {
        boolean isProxy =
            wanted.all().stream()
                .anyMatch(factor -> factor.proxy() != null && factor.proxy().factor().equals(name));
        problems.add(
            "The factors table names the "
                + (isProxy ? "proxy " : "pillar ")
                + Words.quoted(name)
                + fault);
      }
    }
  }
}
