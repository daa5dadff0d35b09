package io.tailgrid.engine.portfolio;

import io.tailgrid.engine.check.BadInputException;
import io.tailgrid.engine.dates.Accrual;
import io.tailgrid.engine.dates.Schedule;
import java.io.Serializable;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * A rate that is set at the start of each period, for that period, and is paid at its end with a
 * margin.
 *
 * @param fixing that of the running period, without the margin
 * @param projection the curve of the forward rates; by default the discount curve, without any
 *     spread
 */
public record FloatingLeg(
    Schedule schedule, @Nullable Double fixing, double margin, @Nullable String projection)
    implements Serializable {
  /** One that starts today may be fixed already, or not yet. */
  public boolean isFixed(Accrual period, LocalDate asOf) {
    return period.start().isBefore(asOf) || (period.start().equals(asOf) && fixing != null);
  }

  /** Of a period that is fixed, with the margin. */
  double runningRate() {
    if (fixing == null) {
      throw new BadInputException(
          "fixing is missing. Give the floating rate of the running period.");
    }
    return fixing + margin;
  }

  public LocalDate nextReset(LocalDate asOf) {
    Accrual next = schedule.next(asOf).orElseThrow();
    return isFixed(next, asOf) ? next.end() : next.start();
  }

  Discounting forwardsOf(Discounting discounting) {
    return Discounting.of(
        discounting.currency(), projection == null ? discounting.curve() : projection, null);
  }

  void declare(Discounting discounting, MarketNeeds needs) {
    needs.discounting(discounting);
    needs.discounting(forwardsOf(discounting));
  }
}
