package io.tailgrid.engine.market;

import io.tailgrid.engine.check.BadInputException;
import io.tailgrid.engine.check.Finding;
import io.tailgrid.engine.check.Problems;
import io.tailgrid.engine.check.Words;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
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

  public MarketHistory align(
      List<Factor> factors, Function<String, Series> series, Consumer<Finding> findings) {
    List<LocalDate> dates = neededDates();
    Plausibility.checkCalendar(dates, findings);
    Problems problems = new Problems();
    double[][] levels = new double[factors.size()][dates.size()];
    for (int f = 0; f < levels.length; f++) {
      Factor factor = factors.get(f);
      double[] row = levels[f];
      if (problems.passes(() -> fill(factor, series.apply(factor.name()), dates, row, findings))) {
        Plausibility.check(factor, dates, row, findings);
      }
    }
    problems.throwIfAny();
    return new MarketHistory(factors, dates, levels);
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
                              + ", the last date before it.")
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

  private void fill(
      Factor factor,
      Series series,
      List<LocalDate> dates,
      double[] levels,
      Consumer<Finding> findings) {
    List<LocalDate> carried = new ArrayList<>();
    for (int i = 0; i < dates.size(); i++) {
      LocalDate date = dates.get(i);
      int place = series.latest((int) date.toEpochDay());
      if (place < 0) {
        throw new BadInputException(startsTooLate(factor, series, date));
      }
      LocalDate quoted = LocalDate.ofEpochDay(series.day(place));
      if (!quoted.equals(date)) {
        checkGap(factor, quoted, date);
        carried.add(date);
        if (date.equals(asOf)) {
          findings.accept(
              Finding.warning(
                  "stale_value",
                  factor.name(),
                  asOf,
                  factor.name()
                      + " has no value on the as-of date; that of "
                      + quoted
                      + " is used."));
        }
      }
      levels[i] = checkedLevel(factor, series, place);
    }
    if (!carried.isEmpty()) {
      LocalDate last = carried.get(carried.size() - 1);
      findings.accept(
          Finding.info(
              "carried_forward",
              factor.name(),
              last,
              factor.name()
                  + " is carried forward on "
                  + carried.size()
                  + " of "
                  + Words.count(dates.size(), "date")
                  + ", last on "
                  + last
                  + "."));
    }
  }

  private String startsTooLate(Factor factor, Series series, LocalDate needed) {
    if (series.latest((int) asOf.toEpochDay()) < 0) {
      return factor.name() + " has no value on or before " + asOf + ". Add its history to market.";
    }
    return factor.name()
        + " starts on "
        + LocalDate.ofEpochDay(series.day(0))
        + ", and this run needs it from "
        + needed
        + ". Add older history, or lower window.";
  }

  private void checkGap(Factor factor, LocalDate quoted, LocalDate date) {
    if (calendar.countUpTo(date) - calendar.countUpTo(quoted) > maxGap) {
      throw new BadInputException(
          factor.name()
              + " has no value after "
              + quoted
              + " up to "
              + date
              + ", which is more than the "
              + Words.count(maxGap, "calendar date")
              + " that max-gap allows. Fill the gap, or raise max-gap.");
    }
  }

  private static double checkedLevel(Factor factor, Series series, int place) {
    if (series.fault(place).isPresent()) {
      throw new BadInputException(series.fault(place).get());
    }
    double value = series.value(place);
    double level = factor.levelOf(value);
    OptionalDouble rival = series.rival(place);
    String fault;
    if (rival.isPresent()) {
      throw new BadInputException(
          factor.name()
              + " has two values on "
              + LocalDate.ofEpochDay(series.day(place))
              + ": "
              + rival.getAsDouble()
              + " and "
              + value
              + ". Keep one of them in market.");
    }
    if (!Double.isFinite(level)) {
      fault = ". Correct the value, or leave it empty.";
    } else if (level <= 0 && factor.type() == FactorType.FX) {
      fault = ", and an exchange rate must be above 0. Correct the value, or leave it empty.";
    } else if (level <= 0 && factor.shock() != ShockKind.ABSOLUTE) {
      fault =
          ", so it has no "
              + Words.label(factor.shock())
              + " shock. Set its shock to \"absolute\" in the factors table, or correct the value.";
    } else if (level <= -1 && factor.quote() == RateQuote.ANNUAL) {
      fault =
          ", and an annual rate must be above -100%. If it is in percent, set its scale to 0.01 in the factors table.";
    } else {
      return level;
    }
    throw new BadInputException(
        factor.name()
            + " is "
            + Words.number(value)
            + " on "
            + LocalDate.ofEpochDay(series.day(place))
            + fault);
  }
}
