package io.tailgrid.engine.portfolio;

import java.time.LocalDate;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Regular dates counted back from maturity, clipped to the month's end and not moved for holidays.
 *
 * @param frequency dates a year: a divisor of 12
 */
record Schedule(LocalDate maturity, int frequency) {

  /** The dates after the given one, latest first. */
  List<LocalDate> after(LocalDate asOf) {
    return IntStream.iterate(0, months -> months + 12 / frequency)
        .mapToObj(maturity::minusMonths)
        .takeWhile(asOf::isBefore)
        .toList();
  }
}
