package io.tailgrid.jobs.input;

import io.tailgrid.engine.check.Finding;
import io.tailgrid.engine.check.Problems;
import io.tailgrid.engine.market.FactorCatalog;
import io.tailgrid.engine.market.MarketHistory;
import io.tailgrid.engine.market.MarketView;
import io.tailgrid.engine.market.RiskClass;
import io.tailgrid.engine.model.Evidence;
import io.tailgrid.engine.portfolio.FactorUsage;
import io.tailgrid.engine.portfolio.Portfolio;
import io.tailgrid.engine.portfolio.RiskClasses;
import io.tailgrid.jobs.config.Fingerprints;
import io.tailgrid.jobs.config.InputNeeds;
import io.tailgrid.jobs.config.InputSettings;
import io.tailgrid.jobs.config.TableSource;
import io.tailgrid.jobs.table.Tables;
import java.time.LocalDate;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Reads a run's inputs. It goes on past a problem wherever later checks still mean something. */
final class InputLoader {
  private final Tables tables;
  private final InputSettings settings;
  private final InputNeeds needs;
  private final Consumer<Finding> findings;
  private final Problems problems = new Problems();

  InputLoader(Tables tables, InputSettings settings, InputNeeds needs, Consumer<Finding> findings) {
    this.tables = tables;
    this.settings = settings;
    this.needs = needs;
    this.findings = findings;
  }

  RiskInputs load() {
    Optional<FactorTable> factors = settings.factors().flatMap(this::factors);
    boolean factorsAreSound = problems.isEmpty();
    Optional<HistoryLoader> market =
        problems.attempt(
            () -> new HistoryLoader(new MarketTables(tables, settings.market()), settings, needs));
    PositionSnapshots snapshots = needed(() -> new PositionSnapshots(tables, settings));
    FactorCatalog catalog = factors.map(FactorTable::catalog).orElse(new FactorCatalog(List.of()));
    Screening screening = new Screening(snapshots, catalog, settings, seriesNames(market));
    Optional<LocalDate> date =
        settings
            .asOf()
            .or(
                () ->
                    factorsAreSound
                        ? market.flatMap(history -> lastDate(history, screening, catalog))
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
    WantedFactors wanted = WantedFactors.of(usage, catalog, needs.observed(), problems);
    Optional<MarketHistory> history = market.flatMap(loader -> history(loader, wanted, asOf));
    Optional<CovarianceTable> covariance =
        needs.covarianceFile().flatMap(source -> covariance(source, wanted));
    Optional<List<RiskClass>> classes = classes(kept.portfolio(), asOf, wanted, catalog);
    TradeDetails details = details(snapshots, asOf, kept.portfolio());
    problems.throwIfAny();
    HistoryLoader loader = market.orElseThrow();
    Map<Fingerprints.Input, String> digests = new EnumMap<>(Fingerprints.Input.class);
    digests.put(Fingerprints.Input.MARKET, fingerprintOf(history.orElseThrow(), loader, wanted));
    digests.put(
        Fingerprints.Input.POSITIONS,
        Fingerprint.sumOf(List.of(positions.fingerprint(), details.fingerprint())));
    factors.ifPresent(table -> digests.put(Fingerprints.Input.FACTORS, table.fingerprint()));
    covariance.ifPresent(table -> digests.put(Fingerprints.Input.COVARIANCE, table.fingerprint()));
    return new RiskInputs(
        kept.portfolio(),
        kept.excluded().size(),
        new Evidence(
            history.orElseThrow(),
            wanted.used().size(),
            covariance.map(CovarianceTable::matrix).orElse(null)),
        past(loader, wanted, asOf),
        classes.orElse(List.of()),
        catalog,
        details,
        new Fingerprints(loader.scopeOn(asOf), digests));
  }

  private Optional<FactorTable> factors(TableSource source) {
    return problems.attempt(
        () -> FactorTable.read(tables, source, needs.has(InputNeeds.Extra.CLASSIFICATION)));
  }

  private Optional<List<RiskClass>> classes(
      Portfolio portfolio, LocalDate asOf, WantedFactors wanted, FactorCatalog catalog) {
    return needs.has(InputNeeds.Extra.RISK_CLASSES)
        ? problems.attempt(() -> RiskClasses.of(portfolio, asOf, wanted.used(), catalog))
        : Optional.empty();
  }

  private TradeDetails details(PositionSnapshots snapshots, LocalDate asOf, Portfolio portfolio) {
    return Optional.of(asOf)
        .filter(any -> needs.has(InputNeeds.Extra.TRADE_DETAILS) && problems.isEmpty())
        .flatMap(
            date ->
                problems.attempt(
                    () ->
                        snapshots.detailsOn(
                            date, portfolio, needs.has(InputNeeds.Extra.CLASSIFICATION))))
        .orElse(TradeDetails.NONE);
  }

  /** What could be said of it has been said of the history. */
  private Optional<MarketView> past(HistoryLoader market, WantedFactors wanted, LocalDate asOf) {
    return needs
        .since()
        .map(
            any ->
                market
                    .view(wanted, asOf, new Problems(), finding -> {})
                    .first(wanted.used().size()));
  }

  private String fingerprintOf(MarketHistory history, HistoryLoader market, WantedFactors wanted) {
    Optional<String> older =
        needs.since().map(since -> market.fingerprint(wanted.tracked(), since, history.asOf()));
    return Fingerprint.sumOf(
        Stream.concat(Stream.of(Fingerprint.of(history)), older.stream()).toList());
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

  private Optional<LocalDate> lastDate(
      HistoryLoader market, Screening screening, FactorCatalog catalog) {
    return problems.attempt(
        () ->
            market.lastDate(
                date ->
                    WantedFactors.of(
                        screening.usage(screening.on(date), date, new Problems()),
                        catalog,
                        needs.observed(),
                        new Problems()),
                findings));
  }

  private Optional<MarketHistory> history(
      HistoryLoader market, WantedFactors wanted, LocalDate asOf) {
    return problems.attempt(
        () -> {
          MarketHistory history = market.load(wanted, asOf, findings);
          // A proxy that falls short is found now, and not between two simulations.
          needs.shocks().forEach(kind -> history.shocks(kind.count(), kind.span()));
          return history;
        });
  }

  private Optional<CovarianceTable> covariance(TableSource source, WantedFactors wanted) {
    return problems.attempt(
        () ->
            CovarianceTable.read(
                tables, source, wanted.tracked(), needs.repairsCovariance(), findings));
  }
}
