package io.tailgrid.jobs.input;

import io.tailgrid.engine.check.Finding;
import io.tailgrid.engine.market.FactorCatalog;
import io.tailgrid.engine.market.MarketHistory;
import io.tailgrid.engine.model.RiskSpec;
import io.tailgrid.jobs.config.Fingerprints;
import io.tailgrid.jobs.config.InputNeeds;
import io.tailgrid.jobs.config.InputSettings;
import io.tailgrid.jobs.config.VolatilitySettings;
import io.tailgrid.jobs.table.Tables;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** The history of some factors, for a job that values no positions. */
public record FactorHistories(MarketHistory history, Fingerprints fingerprints) {

  /** Of the named factors; else of those that the positions use; else of every series. */
  public static FactorHistories load(
      Tables tables, VolatilitySettings settings, Consumer<Finding> findings) {
    InputSettings inputs = settings.run().inputs();
    InputNeeds needs = InputNeeds.of(List.of(new RiskSpec.Shocks(settings.window(), 1)), 0);
    if (settings.factors().isEmpty() && inputs.positions().isPresent()) {
      RiskInputs read = RiskInputs.load(tables, inputs, needs, findings);
      return new FactorHistories(read.history(), read.fingerprints());
    }
    Optional<FactorTable> factors =
        inputs.factors().map(source -> FactorTable.read(tables, source, false));
    MarketTables market = new MarketTables(tables, inputs.market());
    FactorCatalog catalog = factors.map(FactorTable::catalog).orElse(new FactorCatalog(List.of()));
    WantedFactors wanted =
        settings.factors().isEmpty()
            ? WantedFactors.named(market.names(), catalog, "market")
            : WantedFactors.named(settings.factors(), catalog, "volatility.factors");
    HistoryLoader loader = new HistoryLoader(market, inputs, needs);
    MarketHistory history =
        loader.load(
            wanted,
            inputs.asOf().orElseGet(() -> loader.lastDate(date -> wanted, findings)),
            findings);
    Map<Fingerprints.Input, String> digests = new EnumMap<>(Fingerprints.Input.class);
    digests.put(Fingerprints.Input.MARKET, Fingerprint.of(history));
    factors.ifPresent(table -> digests.put(Fingerprints.Input.FACTORS, table.fingerprint()));
    return new FactorHistories(history, new Fingerprints(loader.scopeOn(history.asOf()), digests));
  }
}
