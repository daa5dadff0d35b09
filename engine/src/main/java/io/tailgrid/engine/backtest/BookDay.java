package io.tailgrid.engine.backtest;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * One book's forecast for a day, and what came of it.
 *
 * @param hypothetical the P&amp;L of the positions of the day before, under the move to this one
 * @param actual the one that was booked, if it is known
 * @param rounding a loss must pass the VaR by more, or a perfect hedge would have exceptions
 */
public record BookDay(
    LocalDate date,
    double valueAtRisk,
    double expectedShortfall,
    double hypothetical,
    @Nullable Double actual,
    double rounding) {

  /** The one that is tested. */
  public double pnl() {
    return actual == null ? hypothetical : actual;
  }

  public boolean isException() {
    return -pnl() > valueAtRisk + rounding;
  }

  public boolean isHypotheticalException() {
    return -hypothetical > valueAtRisk + rounding;
  }
}
