package io.tailgrid.jobs.input;

import io.tailgrid.engine.check.BadInputException;
import io.tailgrid.engine.check.Finding;
import io.tailgrid.engine.check.Problems;
import io.tailgrid.engine.market.DailyValues;
import io.tailgrid.engine.market.ImportedSeries;
import io.tailgrid.engine.market.Plausibility;
import io.tailgrid.jobs.cell.Era;
import io.tailgrid.jobs.config.Fingerprints;
import io.tailgrid.jobs.config.ImportSettings;
import io.tailgrid.jobs.config.MarketSource;
import io.tailgrid.jobs.config.TableSource;
import io.tailgrid.jobs.table.Tables;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * All of the market history, checked, and compared with the history that it is to join.
 *
 * @param series by name, and at least one
 * @param held every series of the history
 */
public record MarketImport(List<ImportedSeries> series, Map<String, DailyValues> held) {

  /** The history is absent if it does not exist yet. */
  public static MarketImport read(
      Tables tables, ImportSettings settings, Optional<TableSource> history) {
    Consumer<Finding> findings = tables.findings();
    Problems problems = new Problems();
    MarketTables market = new MarketTables(tables, settings.market());
    market
        .doubtsOfNames()
        .forEach(doubt -> findings.accept(Finding.warning("series_names", "market", null, doubt)));
    Collection<ReadSeries> read = market.readAll(settings.asOf().orElse(LocalDate.MAX));
    Map<String, DailyValues> held = history.map(source -> held(tables, source)).orElse(Map.of());
    boolean anyNumbers = read.stream().anyMatch(ReadSeries::hasNumbers);
    List<ImportedSeries> series = new ArrayList<>();
    for (ReadSeries one : read) {
      if (anyNumbers && !one.hasNumbers()) {
        findings.accept(
            new Finding(
                one.series().isEmpty() ? Finding.Severity.INFO : Finding.Severity.WARNING,
                "empty_series",
                one.name(),
                null,
                one.name() + " holds no numbers, and is left out."));
        continue;
      }
      DailyValues values = DailyValues.of(one.name(), one.series(), problems);
      if (settings.asOf().isEmpty() && values.size() > 0) {
        checkIsPast(one.name(), values.date(values.size() - 1), problems);
      }
      DailyValues old = held.getOrDefault(one.name(), DailyValues.NONE);
      series.add(new ImportedSeries(one.name(), values, one.missing(), old, values.without(old)));
      one.warnOfUnits(findings);
    }
    problems.throwIfAny();
    if (!anyNumbers) {
      throw new BadInputException(
          "The market history has no values"
              + settings
                  .asOf()
                  .map(date -> " on or before " + date + ". Check as-of and")
                  .orElse(". Check")
              + " market.");
    }
    for (ImportedSeries one : series) {
      Plausibility.checkUntyped(
          one.name(), one.held().filledFrom(one.added()), one.added(), findings);
      for (Finding conflict : one.conflicts()) {
        if (settings.onConflict() == ImportSettings.OnConflict.KEEP) {
          findings.accept(conflict);
        } else {
          problems.addOfKind(
              one.name(),
              conflict.message()
                  + " Correct it, or set import.on-conflict = keep to add only the new dates.");
        }
      }
    }
    problems.throwIfAny();
    return new MarketImport(series, held);
  }

  /** A slip in a year, or another calendar, would stay in the history as its last date. */
  private static void checkIsPast(String name, LocalDate last, Problems problems) {
    if (Era.isYetToCome(last)) {
      problems.addOfKind(
          "future",
          name
              + " has a value on "
              + last
              + ", which is yet to come. Correct its year, which is read as Gregorian or Solar Hijri; or set as-of to the last date to import.");
    }
  }

  private static Map<String, DailyValues> held(Tables tables, TableSource history) {
    Problems problems = new Problems();
    Map<String, DailyValues> held = new TreeMap<>();
    new MarketTables(tables, List.of(MarketSource.plain(history)))
        .readAll(LocalDate.MAX)
        .forEach(
            one ->
                held.put(
                    one.name(),
                    DailyValues.of(one.name() + " in import.to", one.series(), problems)));
    problems.throwIfAny();
    return held;
  }

  /** By series, the values that are new to the history. */
  public Map<String, DailyValues> added() {
    return series.stream()
        .filter(one -> one.added().size() > 0)
        .collect(Collectors.toMap(ImportedSeries::name, ImportedSeries::added));
  }

  public LocalDate lastDate() {
    return series.stream()
        .map(one -> one.values().date(one.values().size() - 1))
        .max(Comparator.naturalOrder())
        .orElseThrow();
  }

  public Fingerprints fingerprints() {
    Fingerprint fingerprint = new Fingerprint();
    for (ImportedSeries one : series) {
      DailyValues values = one.values();
      fingerprint.add(
          one.name(),
          IntStream.range(0, values.size())
              .boxed()
              .flatMapToDouble(
                  i -> DoubleStream.of((double) values.date(i).toEpochDay(), values.value(i)))
              .toArray());
    }
    return new Fingerprints(
        lastDate() + " import", Map.of(Fingerprints.Input.MARKET, fingerprint.text()));
  }
}
