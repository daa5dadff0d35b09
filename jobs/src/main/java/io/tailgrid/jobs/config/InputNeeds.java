package io.tailgrid.jobs.config;

import io.tailgrid.engine.model.RiskSpec;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What a job needs of its inputs, beyond the levels of the as-of date.
 *
 * @param matrices how many it holds at once that have a cell for each pair of factors
 * @param observed wanted whether or not a position uses them
 * @param since the first date of any older move that is wanted, if the history reaches it
 */
public record InputNeeds(
    List<RiskSpec.Shocks> shocks,
    double matrices,
    Optional<TableSource> covarianceFile,
    boolean repairsCovariance,
    List<Observed> observed,
    Set<Extra> extras,
    Optional<LocalDate> since) {
  static final int DELTA_GAMMA_MATRICES = 10;

  /** The covariance, its multiple and its triangular factor. */
  private static final double COVARIANCE_MATRICES = 2.5;

  /**
   * A factor, or all the pillars of a curve.
   *
   * @param asker the start of a sentence that its name goes on
   */
  public record Observed(String name, boolean isCurve, String asker) {}

  /** What only some jobs read, or work out. */
  public enum Extra {
    CLASSIFICATION,
    RISK_CLASSES,
    TRADE_DETAILS
  }

  public boolean has(Extra extra) {
    return extras.contains(extra);
  }

  public static InputNeeds of(List<RiskSpec.Shocks> shocks, double matrices) {
    return new InputNeeds(
        shocks.stream().distinct().toList(),
        matrices,
        Optional.empty(),
        false,
        List.of(),
        Set.of(),
        Optional.empty());
  }

  InputNeeds withCovariance(ModelSettings model) {
    return new InputNeeds(
        Stream.concat(shocks.stream(), model.spec().shocksOfCovariance().stream())
            .distinct()
            .toList(),
        Math.max(matrices, COVARIANCE_MATRICES),
        model.covarianceFile(),
        model.repairsCovariance(),
        observed,
        extras,
        since);
  }

  InputNeeds withExtras(List<Observed> others, Set<Extra> more, Optional<LocalDate> first) {
    return new InputNeeds(shocks, matrices, covarianceFile, repairsCovariance, others, more, first);
  }

  /** Of the calendar, the as-of date included. */
  public int dateCount() {
    return RiskSpec.Shocks.dateCount(shocks);
  }
}
