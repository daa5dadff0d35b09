package io.tailgrid.jobs.input;

import io.tailgrid.engine.check.Problems;
import io.tailgrid.engine.market.MarketHistory;
import io.tailgrid.engine.model.Evidence;
import io.tailgrid.engine.portfolio.FactorUsage;
import io.tailgrid.jobs.config.Fingerprints;
import io.tailgrid.jobs.config.InputNeeds;
import io.tailgrid.jobs.config.InputSettings;
import io.tailgrid.jobs.table.Tables;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The evidence that an earlier run would have had for today's positions. */
public record EarlierMarket(Evidence evidence, Fingerprints fingerprints) {
  /** The settings and the needs are the earlier run's, and the factors table is today's. */
  public static EarlierMarket load(
      Tables tables, InputSettings settings, InputNeeds needs, LocalDate asOf, RiskInputs today) {
    Problems problems = new Problems();
    WantedFactors wanted =
        WantedFactors.of(
            FactorUsage.of(today.portfolio(), asOf, today.catalog(), settings.currency(), problems),
            today.catalog(),
            List.of(),
            problems);
    problems.throwIfAny();
    MarketHistory history =
        new HistoryLoader(new MarketTables(tables, settings.market()), settings, needs)
            .load(wanted, asOf, tables.findings());
    Fingerprints digests =
        new Fingerprints("", Map.of(Fingerprints.Input.MARKET, Fingerprint.of(history)));
    Optional<CovarianceTable> covariance =
        CovarianceTable.readIfNeeded(tables, needs, wanted, tables.findings());
    return new EarlierMarket(
        new Evidence(
            history, wanted.used().size(), covariance.map(CovarianceTable::matrix).orElse(null)),
        covariance
            .map(table -> digests.with(Fingerprints.Input.COVARIANCE, table.fingerprint()))
            .orElse(digests));
  }
}
