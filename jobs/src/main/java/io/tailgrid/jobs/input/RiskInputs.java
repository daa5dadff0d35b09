package io.tailgrid.jobs.input;

import io.tailgrid.engine.check.Finding;
import io.tailgrid.engine.check.Problems;
import io.tailgrid.engine.market.FactorCatalog;
import io.tailgrid.engine.market.MarketHistory;
import io.tailgrid.engine.market.Track;
import io.tailgrid.engine.portfolio.FactorUsage;
import io.tailgrid.engine.portfolio.Portfolio;
import io.tailgrid.jobs.config.InputSettings;
import io.tailgrid.jobs.config.ModelSettings;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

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
    Optional<PositionSnapshots> snapshots =
        problems.attempt(() -> new PositionSnapshots(tables, settings.positions()));
    Optional<HistoryLoader> loader =
        problems.attempt(
            () ->
                new HistoryLoader(
                    new MarketTables(tables, settings.market()), settings, model.dateCount()));
    FactorCatalog catalog = factors.map(FactorTable::catalog).orElse(new FactorCatalog(List.of()));
    PositionSnapshots dated = snapshots.orElseThrow(problems::toException);
    Function<LocalDate, FactorUsage> usageOn =
        day ->
            FactorUsage.of(
                dated.on(day).portfolio(), day, catalog, settings.currency(), new Problems());
    Optional<LocalDate> date =
        settings
            .asOf()
            .or(
                () ->
                    loader
                        .filter(any -> factorsAreSound)
                        .flatMap(market -> problems.attempt(() -> market.lastDate(usageOn))));
    PositionTable positions =
        problems
            .attempt(() -> dated.on(date.orElse(LocalDate.MAX)))
            .orElseThrow(problems::toException);
    problems.passes(positions.faults()::throwIfAny);
    Portfolio portfolio = positions.portfolio();
    if (!factorsAreSound || date.isEmpty() || portfolio.positions().isEmpty()) {
      throw problems.toException();
    }

    LocalDate asOf = date.get();
    FactorUsage usage = FactorUsage.of(portfolio, asOf, catalog, settings.currency(), problems);
    usage.findings().forEach(findings);
    positions.checkOn(asOf, problems, findings);
    Optional<MarketHistory> history =
        loader.flatMap(market -> problems.attempt(() -> market.load(usage, asOf, findings)));
    history.ifPresent(aligned -> checkShocks(aligned, model, problems));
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

  /** A proxy that falls short is found now, and not between two simulations. */
  private static void checkShocks(MarketHistory history, ModelSettings model, Problems problems) {
    model
        .shockSpans()
        .forEach(span -> problems.attempt(() -> history.shocks(model.window(), span)));
  }

  private static String fingerprintOf(MarketHistory history) {
    Fingerprint fingerprint = new Fingerprint();
    fingerprint.add(
        "", history.dates().stream().mapToDouble(date -> (double) date.toEpochDay()).toArray());
    for (Track used : history.tracks()) {
      fingerprint.add(used.factor().name(), new double[] {used.today()});
      Stream.iterate(used, Objects::nonNull, Track::proxy)
          .forEach(track -> fingerprint.add(track.factor().name(), track.levels()));
    }
    return fingerprint.text();
  }
}
