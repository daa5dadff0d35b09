package io.tailgrid.engine.market;

import io.tailgrid.engine.check.BadInputException;
import io.tailgrid.engine.check.Words;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.Optional;

/** A factor with its values as they were read. */
public record QuotedSeries(Factor factor, Series series) implements Serializable {

  /** The scaled value at a place in the series, which must be one that can be used. */
  double level(int place) {
    Optional<String> unusable = series.fault(factor.name(), place);
    if (unusable.isPresent()) {
      throw new BadInputException(unusable.get());
    }
    double value = series.value(place);
    double level = factor.levelOf(value);
    String fault;
    if (!Double.isFinite(level)) {
      fault = ". Correct the value, or leave it empty.";
    } else if (level <= 0 && factor.type() == FactorType.FX) {
      fault = ", and an exchange rate must be above 0. Correct the value, or leave it empty.";
    } else if (level <= 0 && factor.shock() != ShockKind.ABSOLUTE) {
      fault =
          ", so it has no "
              + Words.label(factor.shock())
              + " shock. Correct the value or leave it empty; if it is right, set its shock to \"absolute\" in the factors table.";
    } else if (level <= -1 && factor.quote() == RateQuote.ANNUAL) {
      fault =
          ", and an annual rate must be above -100%. If it is in percent, set its scale to 0.01 in the factors table.";
    } else {
      return level;
    }
    throw new BadInputException(
        factor.name() + " is " + Words.number(value) + " on " + dateAt(place) + fault);
  }

  LocalDate dateAt(int place) {
    return LocalDate.ofEpochDay(series.day(place));
  }

  /** The place of the last value on or before the date, or -1. */
  int latest(LocalDate date) {
    return series.latest((int) date.toEpochDay());
  }
}
