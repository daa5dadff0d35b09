package io.tailgrid.engine.market;

import io.tailgrid.engine.check.BadInputException;
import io.tailgrid.engine.check.Finding;
import io.tailgrid.engine.check.Words;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Makes each factor's track once, however many factors it is the proxy of. */
record Tracker(
    Alignment alignment,
    List<LocalDate> dates,
    boolean needsToday,
    Set<String> used,
    Function<String, QuotedSeries> source,
    Consumer<Finding> findings,
    Map<String, Track> made) {

  Track track(String name) {
    Track track = made.get(name);
    if (track == null) {
      track = make(source.apply(name));
      made.put(name, track);
    }
    return track;
  }

  private Track make(QuotedSeries quoted) {
    Factor factor = quoted.factor();
    boolean isUsed = used.contains(factor.name());
    int last = quoted.latest(alignment.asOf());
    if (last < 0 && isUsed && (needsToday || factor.proxy() == null)) {
      throw new BadInputException(
          factor.name()
              + " has no value on or before "
              + alignment.asOf()
              + ". Add its history to market.");
    }
    // What a mere proxy lacks matters only where its shock is borrowed.
    boolean mayLack = factor.proxy() != null || !isUsed;
    double[] levels = dates.stream().mapToDouble(date -> levelOn(date, quoted, mayLack)).toArray();
    Plausibility.check(factor, dates, levels, findings);
    reportCarried(quoted, levels);
    if (isUsed && needsToday && !quoted.dateAt(last).equals(alignment.asOf())) {
      findings.accept(
          Finding.warning(
              "stale_value",
              factor.name(),
              alignment.asOf(),
              factor.name()
                  + " has no value on the as-of date; that of "
                  + quoted.dateAt(last)
                  + " is used."));
    }
    return new Track(
        factor, levels, last < 0 ? Double.NaN : quoted.level(last), proxyOf(factor, levels));
  }

  /** NaN before the history starts, and throughout a gap that is too long. */
  private double levelOn(LocalDate date, QuotedSeries quoted, boolean mayLack) {
    int place = quoted.latest(date);
    if (place >= 0
        && (quoted.dateAt(place).equals(date) || gapLength(quoted, place) <= alignment.maxGap())) {
      return quoted.level(place);
    }
    if (mayLack) {
      return Double.NaN;
    }
    String name = quoted.factor().name();
    if (place < 0) {
      throw new BadInputException(
          name
              + " starts on "
              + quoted.dateAt(0)
              + ", and this run needs it from "
              + date
              + ". Add older history, lower window, or give it a proxy in the factors table.");
    }
    throw new BadInputException(
        name
            + " has no value after "
            + quoted.dateAt(place)
            + " up to "
            + gapEnd(quoted, place)
            + ", which is more than the "
            + Words.count(alignment.maxGap(), "calendar date")
            + " that max-gap allows. Fill the gap, raise max-gap, or give it a proxy in the factors table.");
  }

  /** The last calendar date on which the value at a place is the latest. */
  private LocalDate gapEnd(QuotedSeries quoted, int place) {
    LocalDate end =
        place < quoted.latest(alignment.asOf())
            ? quoted.dateAt(place + 1).minusDays(1)
            : alignment.asOf();
    return alignment.calendar().latest(end).orElse(end);
  }

  private int gapLength(QuotedSeries quoted, int place) {
    return alignment.calendar().countUpTo(gapEnd(quoted, place))
        - alignment.calendar().countUpTo(quoted.dateAt(place));
  }

  private void reportCarried(QuotedSeries quoted, double[] levels) {
    List<LocalDate> carried =
        datesWhere(
            i ->
                !Double.isNaN(levels[i])
                    && !quoted.dateAt(quoted.latest(dates.get(i))).equals(dates.get(i)));
    if (!carried.isEmpty()) {
      String name = quoted.factor().name();
      findings.accept(
          Finding.info(
              "carried_forward",
              name,
              Collections.max(carried),
              name + " is carried forward" + on(carried)));
    }
  }

  private @Nullable Track proxyOf(Factor factor, double[] levels) {
    List<LocalDate> lacking = datesWhere(i -> Double.isNaN(levels[i]));
    Factor.Proxy proxy = factor.proxy();
    if (proxy == null || lacking.isEmpty()) {
      return null;
    }
    ShockKind lent = source.apply(proxy.factor()).factor().shock();
    boolean differsInUnit = (lent == ShockKind.ABSOLUTE) != (factor.shock() == ShockKind.ABSOLUTE);
    findings.accept(
        Finding.warning(
            "proxied",
            factor.name(),
            Collections.max(lacking),
            factor.name()
                + " borrows "
                + Words.number(proxy.beta())
                + " times the shocks of "
                + proxy.factor()
                + ", for it has no value"
                + on(lacking)
                + (differsInUnit
                    ? " Those shocks are "
                        + Words.label(lent)
                        + " and its own "
                        + Words.label(factor.shock())
                        + ": check that beta converts the units."
                    : "")));
    return track(proxy.factor());
  }

  private List<LocalDate> datesWhere(IntPredicate condition) {
    return IntStream.range(0, dates.size()).filter(condition).mapToObj(dates::get).toList();
  }

  private String on(List<LocalDate> some) {
    return " on "
        + some.size()
        + " of "
        + Words.count(dates.size(), "date")
        + ", last on "
        + Collections.max(some)
        + ".";
  }
}
