package io.tailgrid.jobs.input;

import io.tailgrid.engine.check.Finding;
import io.tailgrid.engine.check.Problems;
import io.tailgrid.engine.market.FactorCatalog;
import io.tailgrid.engine.market.MarketHistory;
import io.tailgrid.engine.portfolio.FactorUsage;
import io.tailgrid.engine.portfolio.Portfolio;
import io.tailgrid.jobs.config.InputSettings;
import io.tailgrid.jobs.config.ModelSettings;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Everything that a run reads, checked.
 *
 * @param covariance of one-day shocks, if it is supplied and needed
 */
public record RiskInputs(
    Portfolio portfolio,
    MarketHistory history,
    Optional<double[][]> covariance,
    Fingerprints fingerprints) {

  /** Digests of what was used: of the market, only the needed factors on the needed dates. */
  public record Fingerprints(
      String market, String positions, Optional<String> factors, Optional<String> covariance) {}

  /**
   * Goes on past a problem wherever later checks still mean something, and reports them together.
   */
  public static RiskInputs load(
      Tables tables, InputSettings settings, ModelSettings model, Consumer<Finding> findings) {
    Problems problems = new Problems();
    Optional<FactorTable> factors =
        settings
            .factors()
            .flatMap(path -> problems.attempt(() -> FactorTable.read(tables, path, findings)));
    boolean factorsAreSound = problems.isEmpty();
    PositionTable positions = PositionTable.read(tables, settings.positions(), problems, findings);
    Optional<HistoryLoader> loader =
        problems.attempt(
            () ->
                new HistoryLoader(
                    new MarketTables(tables, settings.market()), settings, model.dateCount()));
    Portfolio portfolio = positions.portfolio();
    if (!factorsAreSound || portfolio.positions().isEmpty()) {
      throw problems.toException();
    }

    FactorCatalog catalog = factors.map(FactorTable::catalog).orElse(new FactorCatalog(List.of()));
    LocalDate asOf =
        settings
            .asOf()
            .or(
                () ->
                    loader.flatMap(
                        history ->
                            problems.attempt(
                                () ->
                                    history.lastDate(
                                        date ->
                                            FactorUsage.of(
                                                portfolio,
                                                date,
                                                catalog,
                                                settings.currency(),
                                                new Problems())))))
            .orElseThrow(problems::toException);
    FactorUsage usage = FactorUsage.of(portfolio, asOf, catalog, settings.currency(), problems);
    usage.findings().forEach(findings);
    positions.checkOn(asOf, problems, findings);
    Optional<MarketHistory> history =
        loader.flatMap(market -> problems.attempt(() -> market.load(usage, asOf, findings)));
    Optional<CovarianceTable> covariance =
        model
            .neededCovarianceFile()
            .flatMap(
                path ->
                    problems.attempt(
                        () ->
                            CovarianceTable.read(
                                tables,
                                path,
                                usage.factors(),
                                model.covariance().repair(),
                                findings)));
    problems.throwIfAny();

    return new RiskInputs(
        portfolio,
        history.orElseThrow(),
        covariance.map(CovarianceTable::matrix),
        new Fingerprints(
            fingerprintOf(history.orElseThrow()),
            positions.fingerprint(),
            factors.map(FactorTable::fingerprint),
            covariance.map(CovarianceTable::fingerprint)));
  }

  private static String fingerprintOf(MarketHistory history) {
    Fingerprint fingerprint = new Fingerprint();
    fingerprint.add(
        "", history.dates().stream().mapToDouble(date -> (double) date.toEpochDay()).toArray());
    for (int f = 0; f < history.factors().size(); f++) {
      fingerprint.add(history.factors().get(f).name(), history.levels()[f]);
    }
    return fingerprint.text();
  }
}
