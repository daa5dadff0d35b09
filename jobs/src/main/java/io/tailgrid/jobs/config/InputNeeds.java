package io.tailgrid.jobs.config;

import java.util.List;
import java.util.Optional;

/**
 * What a job needs of its inputs, beyond the levels of the as-of date.
 *
 * @param benchmark a factor whose history is wanted, whether or not a position uses it
 */
public record InputNeeds(
    List<Shocks> shocks,
    boolean holdsCovariance,
    Optional<TableSource> covarianceFile,
    boolean repairsCovariance,
    Optional<String> benchmark,
    boolean riskClasses) {

  /** So many of the latest historical shocks, each over so many calendar dates. */
  public record Shocks(int count, int span) {}

  /** One-day shocks, and nothing else. */
  public static InputNeeds ofWindow(int window) {
    return new InputNeeds(
        List.of(new Shocks(window, 1)), false, Optional.empty(), false, Optional.empty(), false);
  }

  /** Of the calendar, the as-of date included. */
  public int dateCount() {
    return shocks.stream().mapToInt(kind -> kind.count() + kind.span()).max().orElse(1);
  }
}
