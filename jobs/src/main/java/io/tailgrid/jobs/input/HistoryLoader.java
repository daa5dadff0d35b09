package io.tailgrid.jobs.input;

import io.tailgrid.engine.check.BadInputException;
import io.tailgrid.engine.check.Finding;
import io.tailgrid.engine.check.Problems;
import io.tailgrid.engine.check.Words;
import io.tailgrid.engine.market.Alignment;
import io.tailgrid.engine.market.Factor;
import io.tailgrid.engine.market.MarketHistory;
import io.tailgrid.engine.market.ParCurve;
import io.tailgrid.engine.market.QuotedSeries;
import io.tailgrid.engine.market.Series;
import io.tailgrid.engine.market.TradingCalendar;
import io.tailgrid.jobs.config.InputNeeds;
import io.tailgrid.jobs.config.InputSettings;
import java.time.LocalDate;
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
import org.jspecify.annotations.Nullable;

/** Reads as much market history as a portfolio needs, and puts it on its calendar. */
final class HistoryLoader {
  /**
   * Read before the dates that seem needed, so that finding the as-of date and loading share a
   * read.
   */
  private static final int SPARE_DAYS = 30;

  private final MarketTables market;
  private final InputSettings settings;
  private final InputNeeds needs;
  private @Nullable Slice last;

  /** The outcome of a read. */
  private record Slice(LocalDate from, LocalDate to, Map<String, ReadSeries> series) {}

  HistoryLoader(MarketTables market, InputSettings settings, InputNeeds needs) {
    this.market = market;
    this.settings = settings;
    this.needs = needs;
  }

  /**
   * The calendar's last date. The calendar depends on the used factors, and they on what has
   * matured, so it steps back from the history's end to the first date that is on its own calendar.
   */
  LocalDate lastDate(Function<LocalDate, WantedFactors> wantedOn, Consumer<Finding> findings) {
    LocalDate date = market.lastDate();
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

  /** What decides which history is used: the date, and after a space the settings. */
  String scopeOn(LocalDate asOf) {
    return Stream.of(
            asOf,
            needs.dateCount(),
            settings.maxGap(),
            settings.currency(),
            settings.calendarFactor().orElse(""),
            needs.benchmark().orElse(""))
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
    Map<String, Series> series = read(wanted, asOf);
    Problems problems = new Problems();
    checkPresent(wanted, series, asOf, problems);
    List<Factor> factors = wanted.all();
    Map<String, ReadSeries> read = Objects.requireNonNull(last).series();
    factors.forEach(
        factor ->
            Objects.requireNonNull(read.get(factor.name())).checkUnits(factor, problems, findings));
    Map<String, QuotedSeries> quoted =
        ParCurve.toZeroRates(
            factors.stream()
                .map(
                    factor ->
                        new QuotedSeries(factor, Objects.requireNonNull(series.get(factor.name()))))
                .toList());
    Function<String, QuotedSeries> byName = name -> Objects.requireNonNull(quoted.get(name));
    Alignment alignment = alignment(wanted, series, asOf);
    if (alignment.calendar().latest(asOf).isEmpty()) {
      problems.throwIfAny();
    }
    List<String> present =
        wanted.tracked().stream().filter(name -> !byName.apply(name).series().isEmpty()).toList();
    Optional<MarketHistory> history =
        problems.attempt(() -> alignment.align(present, byName, findings));
    problems.throwIfAny();
    return history.orElseThrow();
  }

  /** Twice the days is ample for any working week; older ones are read only if it is not. */
  private Map<String, Series> read(WantedFactors wanted, LocalDate asOf) {
    Capacity.checkFactors(wanted.used().size(), needs);
    Set<String> names = namesFor(wanted);
    Map<String, Series> recent =
        read(names, asOf.minusDays(2L * (needs.dateCount() + settings.maxGap())), asOf);
    return alignment(wanted, recent, asOf).isCoveredBy(recent.values())
        ? recent
        : read(names, LocalDate.MIN.plusDays(SPARE_DAYS), asOf);
  }

  private Map<String, Series> read(Set<String> names, LocalDate from, LocalDate to) {
    if (last == null
        || from.isBefore(last.from())
        || to.isAfter(last.to())
        || !names.equals(last.series().keySet())) {
      last =
          new Slice(
              from.minusDays(SPARE_DAYS), to, market.read(names, from.minusDays(SPARE_DAYS), to));
    }
    return last.series().values().stream()
        .collect(Collectors.toMap(ReadSeries::name, ReadSeries::series));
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

  private Alignment alignment(WantedFactors wanted, Map<String, Series> series, LocalDate asOf) {
    return new Alignment(calendarOf(wanted, series), asOf, needs.dateCount(), settings.maxGap());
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
        problems.add("The factors table names the proxy " + Words.quoted(name) + fault);
      }
    }
  }
}
