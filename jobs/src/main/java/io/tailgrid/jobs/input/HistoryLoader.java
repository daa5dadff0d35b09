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
import io.tailgrid.engine.portfolio.FactorUsage;
import io.tailgrid.jobs.config.InputSettings;
import io.tailgrid.jobs.config.ModelSettings;
import java.time.LocalDate;
import java.util.HashSet;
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
  private final ModelSettings model;
  private @Nullable Slice last;

  /** The outcome of a read. */
  private record Slice(LocalDate from, LocalDate to, Map<String, ReadSeries> series) {}

  HistoryLoader(MarketTables market, InputSettings settings, ModelSettings model) {
    this.market = market;
    this.settings = settings;
    this.model = model;
  }

  /**
   * The calendar's last date. The calendar depends on the used factors, and they on what has
   * matured, so it steps back from the history's end to the first date that is on its own calendar.
   */
  LocalDate lastDate(Function<LocalDate, FactorUsage> usageOn, Consumer<Finding> findings) {
    LocalDate date = market.lastDate();
    Set<String> later = new TreeSet<>();
    while (true) {
      FactorUsage usage = usageOn.apply(date);
      Map<String, Series> series = read(usage, date);
      Optional<LocalDate> latest = calendarOf(usage, series).latest(date);
      if (latest.isEmpty()) {
        Problems problems = new Problems();
        checkPresent(usage, series, date, problems);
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
      Stream.concat(usage.factors().stream(), usage.lenders().stream())
          .map(Factor::name)
          .filter(name -> Objects.requireNonNull(series.get(name)).hasValueAfter(latest.get()))
          .forEach(later::add);
      date = latest.get();
    }
  }

  /** Whether the history has a series of a name, in any letter case. */
  Predicate<String> seriesNames() {
    Set<String> names = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    names.addAll(market.names());
    return names::contains;
  }

  MarketHistory load(FactorUsage usage, LocalDate asOf, Consumer<Finding> findings) {
    Map<String, Series> series = read(usage, asOf);
    Problems problems = new Problems();
    checkPresent(usage, series, asOf, problems);
    List<Factor> factors =
        Stream.concat(usage.factors().stream(), usage.lenders().stream()).toList();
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
    Alignment alignment = alignment(usage, series, asOf);
    if (alignment.calendar().latest(asOf).isEmpty()) {
      problems.throwIfAny();
    }
    List<String> present =
        usage.factors().stream()
            .map(Factor::name)
            .filter(name -> !byName.apply(name).series().isEmpty())
            .toList();
    Optional<MarketHistory> history =
        problems.attempt(() -> alignment.align(present, byName, findings));
    problems.throwIfAny();
    return history.orElseThrow();
  }

  /** Twice the days is ample for any working week; older ones are read only if it is not. */
  private Map<String, Series> read(FactorUsage usage, LocalDate asOf) {
    Capacity.checkFactors(usage.factors().size(), model);
    Set<String> names = namesFor(usage);
    Map<String, Series> recent =
        read(names, asOf.minusDays(2L * (model.dateCount() + settings.maxGap())), asOf);
    return alignment(usage, recent, asOf).isCoveredBy(recent.values())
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
  private Set<String> namesFor(FactorUsage usage) {
    Set<String> names =
        usage.factors().stream().map(Factor::name).collect(Collectors.toCollection(TreeSet::new));
    usage.lenders().forEach(lender -> names.add(lender.name()));
    settings.calendarFactor().ifPresent(names::add);
    return names.isEmpty() ? market.names() : names;
  }

  private Alignment alignment(FactorUsage usage, Map<String, Series> series, LocalDate asOf) {
    return new Alignment(calendarOf(usage, series), asOf, model.dateCount(), settings.maxGap());
  }

  /** A series with no values is reported by itself, and has no say. */
  private TradingCalendar calendarOf(FactorUsage usage, Map<String, Series> series) {
    Set<String> voters = new HashSet<>(series.keySet());
    usage.lenders().forEach(lender -> voters.remove(lender.name()));
    return TradingCalendar.ofMajority(
        settings.calendarFactor().map(Set::of).orElse(voters).stream()
            .map(name -> Objects.requireNonNull(series.get(name)))
            .filter(one -> !one.isEmpty())
            .toList());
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
        problems.add(usage.firstUserOf(name).where() + ": it needs " + Words.quoted(name) + fault);
      } else if (settings.calendarFactor().equals(Optional.of(name))) {
        problems.add("calendar is " + Words.quoted(name) + fault);
      } else if (!known.contains(name) && !used.isEmpty()) {
        problems.add("The factors table names the proxy " + Words.quoted(name) + fault);
      }
    }
  }
}
