package io.tailgrid.jobs.input;

import io.tailgrid.engine.check.Words;
import io.tailgrid.engine.dates.DayCount;
import io.tailgrid.engine.dates.Roll;
import io.tailgrid.engine.dates.Schedule;
import io.tailgrid.engine.portfolio.Bond;
import io.tailgrid.engine.portfolio.CapFloor;
import io.tailgrid.engine.portfolio.FloatingLeg;
import io.tailgrid.engine.portfolio.Fra;
import io.tailgrid.engine.portfolio.Frn;
import io.tailgrid.engine.portfolio.OptionTerms;
import io.tailgrid.engine.portfolio.Swap;
import io.tailgrid.engine.portfolio.Swaption;
import io.tailgrid.engine.portfolio.Volatility;
import io.tailgrid.jobs.cell.Era;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads the positions whose value comes from interest rates. */
record RateReader(RowTerms terms) {
  Bond bond() {
    for (String column : List.of("margin", "projection_curve")) {
      terms.check(
          column,
          !terms.has(column) || terms.fields().isZero(column),
          "empty for a fixed-rate bond; a floating-rate one is of the type frn");
    }
    return fixedLeg(spread());
  }

  private Bond fixedLeg(@Nullable String spread) {
    int frequency = frequency("frequency", 0);
    double coupon = frequency == 0 ? terms.optionalRate("coupon") : terms.rate("coupon");
    if (frequency == 0 && coupon != 0) {
      terms.warn(
          "ignored_term",
          "its frequency is 0, so its coupon of " + Words.number(coupon) + " is never paid.");
    }
    return new Bond(schedule(start(), frequency, "day_count"), coupon, terms.name("curve"), spread);
  }

  Swap swap() {
    checkSide(OptionTerms.Right.PUT, "receives");
    Bond fixedLeg = fixedLeg(null);
    return new Swap(fixedLeg, floatingLeg(besides(fixedLeg.schedule())));
  }

  Frn frn() {
    return new Frn(floatingLeg(onlyLeg()), terms.name("curve"), spread());
  }

  CapFloor capFloor(OptionTerms.Right right) {
    return new CapFloor(
        right, strike(), normalVolatility(), floatingLeg(onlyLeg()), terms.name("curve"));
  }

  Fra fra() {
    checkSide(OptionTerms.Right.CALL, "pays");
    Roll roll = terms.roll();
    LocalDate start = roll.adjust(terms.date("start"));
    LocalDate end = roll.adjust(terms.date("maturity"));
    checkOrder(start.isBefore(end), "maturity", "after start");
    DayCount count = terms.dayCount(either("day_count", "float_day_count"), DayCount.ACT_360);
    terms.check(
        "day_count", count != DayCount.ACT_ACT_ICMA, "another, since an FRA has no regular period");
    return new Fra(
        start,
        end,
        strike() * (count == DayCount.ACT_ACT_ICMA ? 0 : count.years(start, end)),
        terms.name("curve"),
        terms.name("projection_curve"));
  }

  Swaption swaption() {
    if (!terms.has("start") && !terms.has("expiry")) {
      terms
          .fields()
          .reject(
              "start",
              "is missing, and so is expiry. Give either; maturity is the end of the swap.");
    }
    LocalDate start = terms.date(either("start", "expiry"));
    Schedule fixed = schedule(start, frequency("frequency", 1), "day_count");
    LocalDate given =
        terms.has("expiry") && terms.has("start") ? terms.date("expiry") : fixed.firstDate();
    // An expiry on the start rolls back with it.
    LocalDate expiry = given.isAfter(fixed.firstDate()) ? fixed.firstDate() : given;
    checkOrder(given.equals(expiry) || !given.isAfter(start), "expiry", "no later than start");
    Optional<OptionTerms.Right> right =
        terms
            .among("put_call", Spellings.SIDES)
            .or(
                () ->
                    Words.constant(
                        OptionTerms.Right.class,
                        terms.text("put_call").replaceFirst("^[Cc]$", "call")));
    terms.check(
        "put_call",
        right.isPresent(),
        "payer or call, for the right to pay the fixed rate; or receiver or put");
    return new Swaption(
        new OptionTerms(right.orElse(OptionTerms.Right.CALL), strike(), expiry, normalVolatility()),
        fixed,
        new FloatingLeg(
            besides(fixed), null, terms.optionalRate("margin"), terms.name("projection_curve")),
        terms.name("curve"));
  }

  /** The sign of the quantity gives the side, and a word that says the opposite is no filler. */
  private void checkSide(OptionTerms.Right ofLong, String verb) {
    if (!terms.has("put_call") || terms.fields().isZero("put_call")) {
      return;
    }
    double quantity = terms.fields().amount("quantity");
    terms
        .among("put_call", Spellings.SIDES)
        .ifPresentOrElse(
            side ->
                terms.check(
                    "put_call",
                    quantity == 0 || (side == ofLong) == (quantity > 0),
                    "empty, or agree with the sign of quantity: above 0, this type "
                        + verb
                        + " the fixed rate"),
            () ->
                terms.warn(
                    "ignored_term",
                    "its put_call is not used for the type " + terms.text("type") + "."));
  }

  /** The first, unless only the second is filled in. */
  private String either(String column, String other) {
    return terms.has(column) || !terms.has(other) ? column : other;
  }

  private double strike() {
    return terms.rate(either("strike", "coupon"));
  }

  /** Its size is checked with the market, since a factor may give it. */
  private Volatility normalVolatility() {
    terms.fields().unsupported("model", "bachelier", "normal");
    return terms.volatility("vol", Double.POSITIVE_INFINITY);
  }

  private @Nullable LocalDate start() {
    return terms.has("start") ? terms.fields().date("start", Era.FUTURE) : null;
  }

  private Schedule schedule(@Nullable LocalDate start, int frequency, String dayCountColumn) {
    Schedule schedule =
        new Schedule(
            start,
            terms.date("maturity"),
            frequency,
            terms.dayCount(dayCountColumn, DayCount.ACT_ACT_ICMA),
            terms.roll());
    checkOrder(schedule.firstDate().isBefore(schedule.lastDate()), "maturity", "after start");
    return schedule;
  }

  /** A date that could not be read has a stand-in, whose order means nothing. */
  private void checkOrder(boolean holds, String column, String rule) {
    terms.check(column, holds || !terms.fields().isSound(), rule);
  }

  private Schedule onlyLeg() {
    return schedule(
        start(),
        frequency(either("frequency", "float_frequency"), 1),
        either("day_count", "float_day_count"));
  }

  /** The floating leg that goes with a fixed one. */
  private Schedule besides(Schedule fixed) {
    boolean resetsApart =
        terms.has("float_frequency") || (terms.fields().isSound() && fixed.frequency() == 0);
    return new Schedule(
        fixed.start(),
        fixed.maturity(),
        resetsApart ? frequency("float_frequency", 1) : Math.max(1, fixed.frequency()),
        terms.dayCount("float_day_count", DayCount.ACT_ACT_ICMA),
        fixed.roll());
  }

  private FloatingLeg floatingLeg(Schedule schedule) {
    if (!terms.has("fixing")) {
      terms
          .lacks()
          .accept(
              new RowTerms.Lack(
                  terms.fields().asWritten("trade_id"),
                  schedule.firstDate().plusDays(1),
                  schedule.lastDate().minusDays(1),
                  terms.fields().where()
                      + ": fixing is missing. Give the floating rate of the running period."));
    }
    return new FloatingLeg(
        schedule,
        terms.has("fixing") ? terms.rate("fixing") : null,
        terms.optionalRate("margin"),
        terms.name("projection_curve"));
  }

  private @Nullable String spread() {
    terms.check(
        "spread", !terms.isNumber("spread"), "the name of a spread curve, and not a number");
    return terms.name("spread");
  }

  private int frequency(String column, int least) {
    double value =
        terms
            .among(column, Spellings.FREQUENCIES)
            .map(Integer::doubleValue)
            .orElseGet(() -> terms.isNumber(column) ? terms.fields().amount(column) : Double.NaN);
    boolean valid = value >= least && value == Math.rint(value) && (value == 0 || 12 % value == 0);
    terms.check(
        column,
        valid,
        "the payments in a year: " + (least == 0 ? "0, " : "") + "1, 2, 3, 4, 6 or 12");
    return valid ? (int) value : 1;
  }
}
