package io.tailgrid.jobs.config;

import java.time.LocalDate;
import java.util.Optional;

/**
 * The dates whose P&amp;L is set against the risk of the date before.
 *
 * @param from without it, the number of dates decides
 * @param to by default the as-of date
 * @param mayFallShort whether it ends early, and without an error, where the inputs do
 */
public record TestPeriod(
    Optional<LocalDate> from, Optional<LocalDate> to, int days, boolean mayFallShort) {
  static final int A_YEAR = 250;
  static final int MOST_DAYS = 100_000;
}
