package io.tailgrid.jobs.input;

import io.tailgrid.engine.backtest.Findings;
import io.tailgrid.engine.backtest.Holding;
import io.tailgrid.engine.backtest.UsedMarket;
import io.tailgrid.engine.check.BadInputException;
import io.tailgrid.engine.check.Finding;
import io.tailgrid.engine.check.Problems;
import io.tailgrid.engine.check.Words;
import io.tailgrid.engine.market.Factor;
import io.tailgrid.engine.market.FactorCatalog;
import io.tailgrid.engine.market.MarketView;
import io.tailgrid.engine.market.TradingCalendar;
import io.tailgrid.engine.portfolio.FactorUsage;
import io.tailgrid.jobs.config.Fingerprints;
import io.tailgrid.jobs.config.InputNeeds;
import io.tailgrid.jobs.config.InputSettings;
import io.tailgrid.jobs.config.TestPeriod;
import io.tailgrid.jobs.table.Tables;
import java.time.LocalDate;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Reads the inputs of a period. The calendar depends on the used factors, and they on the day's
 * positions, so it walks back from the end: the date before each is the latest one on which a run
 * of its own could be made.
 */
final class PeriodLoader {
  /** Longer than any holiday. */
  private static final int DAYS_BEFORE = 14;

  private final Tables tables;
  private final InputSettings settings;
  private final InputNeeds needs;
  private final TestPeriod period;
  private final Optional<FactorTable> factors;
  private final FactorCatalog catalog;
  private final HistoryLoader market;
  private final PositionSnapshots snapshots;
  private final Screening screening;
  private final Map<Stock, Screened> screened = new HashMap<>();
  private final Map<List<Factor>, TradingCalendar> calendars = new HashMap<>();
  private final Map<Stock, Holding> holdings = new HashMap<>();
  private final Map<List<Factor>, UsedMarket> markets = new HashMap<>();
  private final List<Finding> newestFirst = new ArrayList<>();
  private final Set<String> positionDigests = new HashSet<>();
  private final Set<String> covarianceDigests = new HashSet<>();

  /**
   * What is held changes only with the snapshot, or when a trade matures or comes to need a term
   * that it lacks.
   */
  private record Stock(Optional<LocalDate> snapshot, long live, long lacking) {}

  /** The faults count only if the date turns out to be on the calendar. */
  private record Screened(
      Screening.Screened kept, FactorUsage usage, WantedFactors wanted, Problems faults) {}

  PeriodLoader(Tables tables, InputSettings settings, InputNeeds needs, TestPeriod period) {
    this.tables = tables;
    this.settings = settings;
    this.needs = needs;
    this.period = period;
    Problems problems = new Problems();
    factors =
        settings
            .factors()
            .flatMap(source -> problems.attempt(() -> FactorTable.read(tables, source, false)));
    Optional<MarketTables> history =
        problems.attempt(() -> new MarketTables(tables, settings.market()));
    Optional<PositionSnapshots> positions =
        problems.attempt(() -> new PositionSnapshots(tables, settings));
    problems.throwIfAny();
    catalog = factors.map(FactorTable::catalog).orElse(new FactorCatalog(List.of()));
    market = new HistoryLoader(history.orElseThrow(), settings, needs);
    snapshots = positions.orElseThrow();
    boolean excludes = settings.onBadPosition() == InputSettings.OnBadPosition.EXCLUDE;
    screening =
        new Screening(snapshots, catalog, settings, excludes ? market.seriesNames() : name -> true);
  }

  PeriodInputs load() {
    LocalDate bound = period.to().or(settings::asOf).orElseGet(market::lastRowDate);
    LocalDate start =
        period
            .from()
            .filter(bound::isAfter)
            .orElse(bound.minusDays(3L * period.days() / 2))
            .minusDays(DAYS_BEFORE);
    List<WantedFactors> wanted =
        snapshots.hold(start, bound).stream().map(date -> screen(date).wanted()).toList();
    market.prefetch(
        wanted,
        needs.since().orElse(start.minusDays(2L * (needs.dateCount() + settings.maxGap()))),
        bound);
    List<LocalDate> dates = walkBack(bound, start.minusDays(2L * needs.dateCount()));
    if (!isCovered(dates) && market.prefetchAll(wanted, bound)) {
      calendars.clear();
      dates = walkBack(bound, LocalDate.MIN);
    }
    check(dates, bound);
    LocalDate end = dates.get(dates.size() - 1);
    Optional<Holding> last = Optional.of(end).filter(any -> period.mayFallShort()).map(this::hold);
    Deque<PeriodInputs.Day> days = new ArrayDeque<>();
    for (int day = dates.size() - 1; day > 0; day--) {
      days.push(new PeriodInputs.Day(dates.get(day - 1), dates.get(day), hold(dates.get(day - 1))));
    }
    days.forEach(this::warnIfLong);
    Collections.reverse(newestFirst);
    Findings.latest(newestFirst.stream()).forEach(tables.findings());
    int excluded =
        holdings.keySet().stream()
            .mapToInt(stock -> Objects.requireNonNull(screened.get(stock)).kept().excluded().size())
            .max()
            .orElse(0);
    return new PeriodInputs(end, last, List.copyOf(days), excluded, fingerprints(dates));
  }

  /** A new snapshot may have other holidays than the one that is tested. */
  private void warnIfLong(PeriodInputs.Day day) {
    day.holding()
        .market()
        .view()
        .calendar()
        .latest(day.date().minusDays(1))
        .filter(day.before()::isBefore)
        .ifPresent(
            passed ->
                newestFirst.add(
                    Finding.warning(
                        "calendar_hole",
                        day.date().toString(),
                        day.date(),
                        "The P&L of "
                            + day.date()
                            + " runs from "
                            + day.before()
                            + ", over dates such as "
                            + passed
                            + " on which only the older positions' markets were open. Set calendar to one index to keep the days even.")));
  }

  private Stock stockOn(LocalDate date) {
    PositionTable table = snapshots.on(date);
    return new Stock(
        table.snapshot(),
        table.portfolio().positions().stream().filter(position -> position.isLiveOn(date)).count(),
        table.lacksOn(date).count());
  }

  private Screened screen(LocalDate date) {
    return screened.computeIfAbsent(
        stockOn(date),
        added -> {
          Problems faults = new Problems();
          snapshots.on(date).reportFaults(faults);
          Screening.Screened kept = screening.on(date);
          FactorUsage usage = screening.usage(kept, date, faults);
          return new Screened(
              kept, usage, WantedFactors.of(usage, catalog, List.of(), faults), faults);
        });
  }

  private TradingCalendar calendarOn(LocalDate date, LocalDate bound) {
    WantedFactors wanted = screen(date).wanted();
    return calendars.computeIfAbsent(wanted.used(), added -> market.calendarOf(wanted, bound));
  }

  /**
   * The period's dates after the one before them all, oldest first; fewer if the inputs run out, or
   * pass the limit.
   */
  private List<LocalDate> walkBack(LocalDate bound, LocalDate limit) {
    Deque<LocalDate> dates = new ArrayDeque<>();
    LocalDate date = bound;
    while (!isWhole(dates) && !date.isBefore(limit) && (dates.isEmpty() || snapshots.reach(date))) {

      Optional<LocalDate> latest = calendarOn(date, bound).latest(date);
      if (latest.isEmpty()) {
        break;
      } else if (latest.get().equals(date)) {
        dates.push(date);
        date = date.minusDays(1);
      } else {
        date = latest.get();
      }
    }
    return List.copyOf(dates);
  }

  private boolean isWhole(Collection<LocalDate> oldestFirst) {
    return !oldestFirst.isEmpty()
        && period
            .from()
            .map(oldestFirst.iterator().next()::isBefore)
            .orElse(oldestFirst.size() > period.days());
  }

  /** Whether older values could change nothing. */
  private boolean isCovered(List<LocalDate> dates) {
    Set<Stock> seen = new HashSet<>();
    return isWhole(dates)
        && dates.stream()
            .filter(date -> seen.add(stockOn(date)))
            .allMatch(date -> market.covers(screen(date).wanted(), date));
  }

  private void check(List<LocalDate> dates, LocalDate bound) {
    if (dates.isEmpty()) {
      hold(bound);
      throw new BadInputException(
          "The market history has no date up to "
              + bound
              + " on which half of the used factors have a value. Check market and the dates, or set calendar to the factor whose dates count.");
    }
    LocalDate end = dates.get(dates.size() - 1);
    if (period.to().isEmpty() && settings.asOf().isPresent() && !end.equals(bound)) {
      hold(bound).market().view().upTo(bound, 1, finding -> {});
    } else if (period.to().isPresent() && end.isBefore(bound.minusDays(DAYS_BEFORE))) {
      throw new BadInputException(
          "backtest.to is "
              + bound
              + ", and the calendar's last date before it is "
              + end
              + ". Add the later history, or move backtest.to.");
    }
    if (!period.mayFallShort() && !isWhole(dates)) {
      LocalDate first = dates.get(0);
      throw new BadInputException(
          (snapshots.reach(first.minusDays(1))
                      && calendarOn(first, bound)
                          .latest(first.minusDays(1))
                          .filter(Predicate.not(snapshots::reach))
                          .isEmpty()
                  ? "The market history has"
                  : "The snapshots of the positions have")
              + " no date before "
              + first
              + ", and the period needs one before "
              + period
                  .from()
                  .map(LocalDate::toString)
                  .orElse("its " + Words.count(period.days(), "date"))
              + ". Add older ones, or set backtest.from to a date after "
              + first
              + ".");
    } else if (!period.mayFallShort() && dates.size() < 2) {
      throw new BadInputException(
          "The calendar has no date from "
              + period.from().orElseThrow()
              + " to "
              + bound
              + ". Check backtest.from and backtest.to.");
    }
  }

  /** Checks what is held on a date. */
  private Holding hold(LocalDate date) {
    Screened found = screen(date);
    return holdings.computeIfAbsent(
        stockOn(date),
        added -> {
          Problems problems = found.faults();
          found.kept().report(problems, newestFirst::add);
          newestFirst.addAll(found.usage().findings());
          snapshots.on(date).checkOn(date, problems, newestFirst::add);
          positionDigests.add(snapshots.on(date).fingerprint());
          Optional<UsedMarket> used =
              problems.attempt(
                  () ->
                      markets.computeIfAbsent(
                          found.wanted().used(), first -> marketOf(found.wanted(), date)));
          problems.throwIfAny();
          return new Holding(found.kept().portfolio(), used.orElseThrow());
        });
  }

  private UsedMarket marketOf(WantedFactors wanted, LocalDate date) {
    wanted.used().stream()
        .filter(factor -> factor.horizonDays() != null && period.days() > 0)
        .findFirst()
        .ifPresent(
            factor ->
                newestFirst.add(
                    Finding.warning(
                        "unused_setting",
                        "horizon_days",
                        null,
                        "One day's P&L is set against one day's risk, so the horizon_days of "
                            + factor.name()
                            + " and any other factor has no say in it.")));
    Problems problems = new Problems();
    MarketView view = market.view(wanted, date, problems, newestFirst::add);
    problems.throwIfAny();
    Optional<CovarianceTable> covariance =
        CovarianceTable.readIfNeeded(tables, needs, wanted, newestFirst::add);
    covariance.ifPresent(table -> covarianceDigests.add(table.fingerprint()));
    return new UsedMarket(
        view, settings.currency(), covariance.map(CovarianceTable::matrix).orElse(null));
  }

  private Fingerprints fingerprints(List<LocalDate> dates) {
    LocalDate end = dates.get(dates.size() - 1);
    LocalDate first =
        calendarOn(dates.get(0), end).lastDates(dates.get(0), needs.dateCount()).get(0);
    Map<Fingerprints.Input, String> digests = new EnumMap<>(Fingerprints.Input.class);
    digests.put(
        Fingerprints.Input.MARKET,
        market.fingerprint(
            markets.values().stream()
                .flatMap(used -> used.view().quoted().keySet().stream())
                .distinct()
                .toList(),
            first,
            end));
    digests.put(Fingerprints.Input.POSITIONS, Fingerprint.sumOf(positionDigests));
    factors.ifPresent(table -> digests.put(Fingerprints.Input.FACTORS, table.fingerprint()));
    covarianceDigests.stream()
        .findAny()
        .ifPresent(digest -> digests.put(Fingerprints.Input.COVARIANCE, digest));
    return new Fingerprints(dates.get(0) + ".." + market.scopeOn(end), digests);
  }
}
