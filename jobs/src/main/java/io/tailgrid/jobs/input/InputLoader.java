package io.tailgrid.jobs.input;

import io.tailgrid.engine.check.Finding;
import io.tailgrid.engine.check.Problems;
import io.tailgrid.engine.market.FactorCatalog;
import io.tailgrid.engine.market.MarketHistory;
import io.tailgrid.engine.market.Track;
import io.tailgrid.engine.portfolio.FactorUsage;
import io.tailgrid.jobs.config.InputSettings;
import io.tailgrid.jobs.config.ModelSettings;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;

/** Reads a run's inputs. It goes on past a problem wherever later checks still mean something. */
final class InputLoader {
  private final Tables tables;
  private final InputSettings settings;
  private final ModelSettings model;
  private final Consumer<Finding> findings;
  private final Problems problems = new Problems();

  InputLoader(
      Tables tables, InputSettings settings, ModelSettings model, Consumer<Finding> findings) {
    this.tables = tables;
    this.settings = settings;
    this.model = model;
    this.findings = findings;
  }

  RiskInputs load() {
    Optional<FactorTable> factors =
        settings
            .factors()
            .flatMap(path -> problems.attempt(() -> FactorTable.read(tables, path, findings)));
    boolean factorsAreSound = problems.isEmpty();
    Optional<HistoryLoader> market =
        problems.attempt(
            () ->
                new HistoryLoader(
                    new MarketTables(tables, settings.market()), settings, model.dateCount()));
    PositionSnapshots snapshots =
        needed(() -> new PositionSnapshots(tables, settings.positions(), settings.onBadPosition()));
    Screening screening =
        new Screening(
            snapshots,
            factors.map(FactorTable::catalog).orElse(new FactorCatalog(List.of())),
            settings,
            seriesNames(market));
    Optional<LocalDate> date =
        settings
            .asOf()
            .or(
                () ->
                    factorsAreSound
                        ? market.flatMap(history -> lastDate(history, screening))
                        : Optional.empty());
    PositionTable positions = needed(() -> snapshots.on(date.orElse(LocalDate.MAX)));
    positions.reportFaults(problems);
    LocalDate asOf = date.filter(any -> factorsAreSound).orElseThrow(problems::toException);

    Screening.Screened kept = screening.on(asOf);
    kept.report(problems, findings);
    if (kept.portfolio().positions().isEmpty()) {
      throw problems.toException();
    }
    FactorUsage usage = screening.usage(kept, asOf, problems);
    usage.findings().forEach(findings);
    positions.checkOn(asOf, problems, findings);
    Optional<MarketHistory> history = market.flatMap(loader -> history(loader, usage, asOf));
    Optional<CovarianceTable> covariance =
        model.neededCovarianceFile().flatMap(path -> covariance(path, usage));
    problems.throwIfAny();

    return new RiskInputs(
        kept.portfolio(),
        kept.excluded().size(),
        history.orElseThrow(),
        covariance.map(CovarianceTable::matrix),
        new RiskInputs.Fingerprints(
            fingerprintOf(history.orElseThrow()),
            positions.fingerprint(),
            factors.map(FactorTable::fingerprint),
            covariance.map(CovarianceTable::fingerprint)));
  }

  /** A step that nothing can go on without. */
  private <T> T needed(Supplier<T> step) {
    return problems.attempt(step).orElseThrow(problems::toException);
  }

  /** Listing every series costs a scan, which only excluding positions needs. */
  private Predicate<String> seriesNames(Optional<HistoryLoader> market) {
    return market
        .filter(any -> settings.onBadPosition() == InputSettings.OnBadPosition.EXCLUDE)
        .flatMap(loader -> problems.attempt(loader::seriesNames))
        .orElse(name -> true);
  }

  private Optional<LocalDate> lastDate(HistoryLoader market, Screening screening) {
    return problems.attempt(
        () ->
            market.lastDate(
                date -> screening.usage(screening.on(date), date, new Problems()), findings));
  }

  private Optional<MarketHistory> history(HistoryLoader market, FactorUsage usage, LocalDate asOf) {
    return problems.attempt(
        () -> {
          MarketHistory history = market.load(usage, asOf, findings);
          // A proxy that falls short is found now, and not between two simulations.
          model.shockSpans().forEach(span -> history.shocks(model.window(), span));
          return history;
        });
  }

  private Optional<CovarianceTable> covariance(Path path, FactorUsage usage) {
    return problems.attempt(
        () ->
            CovarianceTable.read(
                tables, path, usage.factors(), model.covariance().repair(), findings));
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
