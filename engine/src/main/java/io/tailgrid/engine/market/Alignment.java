package io.tailgrid.engine.market;

import io.tailgrid.engine.check.BadInputException;
import io.tailgrid.engine.check.Finding;
import io.tailgrid.engine.check.Problems;
import io.tailgrid.engine.check.Words;
import java.time.LocalDate;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * Puts series on a calendar, checking only the dates that a run needs.
 *
 * @param dateCount how many calendar dates are needed, the as-of date included
 * @param maxGap the most calendar dates in a row that a value may be carried forward
 */
public record Alignment(TradingCalendar calendar, LocalDate asOf, int dateCount, int maxGap) {

  /** Whether the series reach back far enough, so that older values could change nothing. */
  public boolean isCoveredBy(Collection<Series> series) {
    List<LocalDate> dates = calendar.lastDates(asOf, dateCount);
    return dates.size() == dateCount
        && series.stream().allMatch(one -> one.latest((int) dates.get(0).toEpochDay()) >= 0);
  }

  /**
   * The function gives each used factor by name, and each proxy, of which none may lead back to
   * itself.
   */
  public MarketHistory align(
      List<String> used, Function<String, QuotedSeries> series, Consumer<Finding> findings) {
    List<LocalDate> dates = neededDates();
    Plausibility.checkCalendar(dates, findings);
    return track(dates, true, used, series, findings);
  }

  /**
   * The same on any dates, of which the last is the as-of date. Shocks alone need no level there.
   */
  MarketHistory track(
      List<LocalDate> dates,
      boolean needsToday,
      List<String> used,
      Function<String, QuotedSeries> series,
      Consumer<Finding> findings) {
    Tracker tracker =
        new Tracker(this, dates, needsToday, Set.copyOf(used), series, findings, new HashMap<>());
    Problems problems = new Problems();
    List<Track> tracks =
        used.stream()
            .flatMap(name -> problems.attempt(() -> tracker.track(name)).stream())
            .toList();
    problems.throwIfAny();
    return new MarketHistory(tracks, dates);
  }

  private List<LocalDate> neededDates() {
    Optional<LocalDate> latest = calendar.latest(asOf);
    if (!latest.equals(Optional.of(asOf))) {
      throw new BadInputException(
          "as-of "
              + asOf
              + " is not on the calendar: too few of the used factors have a value that day. "
              + latest
                  .map(
                      date ->
                          "Load that day's market data, or set as-of to "
                              + date
                              + ", the last date before it. If they are halted, set calendar to an index.")
                  .orElse("Nor is any earlier date. Check as-of and market."));
    }
    List<LocalDate> dates = calendar.lastDates(asOf, dateCount);
    if (dates.size() < dateCount) {
      throw new BadInputException(
          "The market history has "
              + Words.count(dates.size(), "calendar date")
              + " from "
              + dates.get(0)
              + " to "
              + asOf
              + ", and this run needs "
              + Words.count(dateCount, "date")
              + ". Add older history, or lower window by "
              + (dateCount - dates.size())
              + ".");
    }
    return dates;
  }
}
