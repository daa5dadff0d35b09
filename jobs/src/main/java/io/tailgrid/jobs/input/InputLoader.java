package io.tailgrid.jobs.input;

import io.tailgrid.engine.check.Finding;
import io.tailgrid.engine.check.Problems;
import io.tailgrid.engine.market.FactorCatalog;
import io.tailgrid.engine.market.MarketHistory;
import io.tailgrid.engine.market.Track;
import io.tailgrid.engine.portfolio.FactorUsage;
import io.tailgrid.jobs.config.Fingerprints;
import io.tailgrid.jobs.config.InputSettings;
import io.tailgrid.jobs.config.ModelSettings;
import io.tailgrid.jobs.config.TableSource;
import io.tailgrid.jobs.table.Tables;
import java.time.LocalDate;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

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
            .flatMap(source -> problems.attempt(() -> FactorTable.read(tables, source)));
    boolean factorsAreSound = problems.isEmpty();
    Optional<HistoryLoader> market =
        problems.attempt(
            () -> new HistoryLoader(new MarketTables(tables, settings.market()), settings, model));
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
        model.neededCovarianceFile().flatMap(source -> covariance(source, usage));
    problems.throwIfAny();

    Map<Fingerprints.Input, String> digests = new EnumMap<>(Fingerprints.Input.class);
    digests.put(Fingerprints.Input.MARKET, fingerprintOf(history.orElseThrow()));
    digests.put(Fingerprints.Input.POSITIONS, positions.fingerprint());
    factors.ifPresent(table -> digests.put(Fingerprints.Input.FACTORS, table.fingerprint()));
    covariance.ifPresent(table -> digests.put(Fingerprints.Input.COVARIANCE, table.fingerprint()));
    return new RiskInputs(
        kept.portfolio(),
        kept.excluded().size(),
        history.orElseThrow(),
        covariance.map(CovarianceTable::matrix),
        new Fingerprints(scopeOn(asOf), digests));
  }

  private String scopeOn(LocalDate asOf) {
    return Stream.of(
            asOf,
            model.dateCount(),
            settings.maxGap(),
            settings.currency(),
            settings.calendarFactor().orElse(""))
        .map(Object::toString)
        .collect(Collectors.joining(" "))
        .strip();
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

  private Optional<CovarianceTable> covariance(TableSource source, FactorUsage usage) {
    return problems.attempt(
        () ->
            CovarianceTable.read(
                tables, source, usage.factors(), model.covariance().repair(), findings));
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
