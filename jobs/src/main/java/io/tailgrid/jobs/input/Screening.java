package io.tailgrid.jobs.input;

import io.tailgrid.engine.check.Finding;
import io.tailgrid.engine.check.Problems;
import io.tailgrid.engine.market.FactorCatalog;
import io.tailgrid.engine.portfolio.FactorUsage;
import io.tailgrid.engine.portfolio.Portfolio;
import io.tailgrid.jobs.config.InputSettings;
import java.time.LocalDate;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** Decides which positions a run measures on a date. */
final class Screening {
  private final PositionSnapshots snapshots;
  private final FactorCatalog catalog;
  private final InputSettings settings;
  private final Predicate<String> hasHistory;

  /**
   * The positions that are kept.
   *
   * @param excluded why each of the others is bad, by trade id
   */
  record Screened(Portfolio portfolio, Map<String, String> excluded) {
    void report(Problems problems, Consumer<Finding> findings) {
      excluded.forEach(
          (trade, reason) ->
              findings.accept(
                  Finding.warning("excluded_position", trade, null, "Left out: " + reason)));
      if (portfolio.positions().isEmpty() && !excluded.isEmpty()) {
        problems.add("Every position is bad, so nothing is left to measure.");
        excluded.values().forEach(problems::add);
      }
    }
  }

  /** The predicate says whether the market history has a series. */
  Screening(
      PositionSnapshots snapshots,
      FactorCatalog catalog,
      InputSettings settings,
      Predicate<String> hasHistory) {
    this.snapshots = snapshots;
    this.catalog = catalog;
    this.settings = settings;
    this.hasHistory = hasHistory;
  }

  Screened on(LocalDate asOf) {
    PositionTable table = snapshots.on(asOf);
    if (settings.onBadPosition() == InputSettings.OnBadPosition.FAIL) {
      return new Screened(table.portfolio(), Map.of());
    }
    Map<String, String> excluded = table.rejectedOn(asOf);
    FactorUsage.screen(
        table.portfolio(),
        asOf,
        catalog,
        settings.currency(),
        hasHistory,
        (position, fault) -> excluded.putIfAbsent(position.tradeId(), fault));
    return new Screened(
        new Portfolio(
            table.portfolio().positions().stream()
                .filter(position -> !excluded.containsKey(position.tradeId()))
                .toList()),
        excluded);
  }

  FactorUsage usage(Screened kept, LocalDate asOf, Problems problems) {
    return FactorUsage.of(kept.portfolio(), asOf, catalog, settings.currency(), problems);
  }
}
