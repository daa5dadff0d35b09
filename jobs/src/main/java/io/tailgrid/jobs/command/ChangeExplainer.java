package io.tailgrid.jobs.command;

import io.tailgrid.engine.attribution.Attribution;
import io.tailgrid.engine.attribution.Basis;
import io.tailgrid.engine.attribution.Standing;
import io.tailgrid.engine.backtest.Figure;
import io.tailgrid.engine.check.BadInputException;
import io.tailgrid.engine.check.Finding;
import io.tailgrid.engine.check.Words;
import io.tailgrid.engine.market.Market;
import io.tailgrid.engine.market.MarketHistory;
import io.tailgrid.engine.measure.Confidence;
import io.tailgrid.engine.measure.Risk;
import io.tailgrid.engine.model.Method;
import io.tailgrid.engine.portfolio.BookTree;
import io.tailgrid.engine.valuation.ValuationPlan;
import io.tailgrid.jobs.config.AttributionSettings;
import io.tailgrid.jobs.config.Fingerprints;
import io.tailgrid.jobs.config.InputSettings;
import io.tailgrid.jobs.config.ModelSettings;
import io.tailgrid.jobs.config.Settings;
import io.tailgrid.jobs.config.SuppliedSettings;
import io.tailgrid.jobs.config.VarSettings;
import io.tailgrid.jobs.files.Credentials;
import io.tailgrid.jobs.files.Storage;
import io.tailgrid.jobs.grid.Executors;
import io.tailgrid.jobs.grid.ScenarioStore;
import io.tailgrid.jobs.input.Bases;
import io.tailgrid.jobs.input.EarlierMarket;
import io.tailgrid.jobs.input.RiskInputs;
import io.tailgrid.jobs.input.ScenarioTable;
import io.tailgrid.jobs.lake.AttributionTables;
import io.tailgrid.jobs.lake.Commit;
import io.tailgrid.jobs.lake.EarlierRisk;
import io.tailgrid.jobs.lake.RunOutput;
import io.tailgrid.jobs.table.Tables;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Measures today's positions in an earlier run's scenarios, at its market levels and at today's.
 */
record ChangeExplainer(
    Run run,
    Storage storage,
    Executors executors,
    VarSettings settings,
    RiskInputs today,
    Basis basis,
    EarlierRisk earlier) {
  /** A change that cannot be explained is no reason to lose today's figures. */
  Optional<Attribution> explainAndWrite(Map<Method, List<Risk>> risks, RunOutput output) {
    try {
      if (earlier.standings().isEmpty()) {
        throw new BadInputException(
            "It has none of this run's methods at the same confidence and horizon.");
      }
      Attribution parts = walk(risks);
      AttributionTables.write(parts, earlier.commit(), settings.spec().horizon().days(), output);
      return Optional.of(parts);
    } catch (BadInputException e) {
      run.note(
          Finding.warning(
              "no_attribution",
              AttributionSettings.SINCE,
              earlier.commit().asOf(),
              "The change since run "
                  + earlier.commit().runId()
                  + " is not explained. "
                  + e.problems().get(0)));
      return Optional.empty();
    }
  }

  private Attribution walk(Map<Method, List<Risk>> risks) {
    Commit commit = earlier.commit();
    VarSettings before =
        VarSettings.of(
            Settings.load(
                storage,
                new Credentials(warning -> {}),
                Optional.of(commit.settings().toString()),
                List.of()));
    EarlierMarket past = run.read(() -> pastMarket(before));
    Basis then = AttributionTables.basisOf(commit);
    MarketHistory history = past.evidence().history();
    Map<String, Basis.Level> reread = Bases.levelsOf(history);
    warnOfRestated(then.restatedIn(reread).stream());
    warnOfRestated(
        past.fingerprints().digests().entrySet().stream()
            .filter(
                digest -> digest.getKey() != Fingerprints.Input.MARKET || then.factors().isEmpty())
            .filter(
                digest ->
                    !commit.fingerprintOf(digest.getKey()).equals(Optional.of(digest.getValue())))
            .map(digest -> Words.label(digest.getKey())));
    ValuationPlan atOldLevels = planAt(commit.asOf(), history, then);
    ValuationPlan atNewLevels = planAt(today.history().asOf(), history, basis);
    BookTree books = today.portfolio().books();
    Map<Figure, Attribution.Steps> steps = new LinkedHashMap<>();
    for (Method method :
        earlier.standings().keySet().stream().map(Figure::method).distinct().toList()) {
      List<Confidence> levels = before.spec().confidences();
      ModelSettings model =
          before
              .model()
              .of(
                  before
                      .spec()
                      .only(method, levels.toArray(Confidence[]::new))
                      .drawing(earlier.draws()));
      Optional<ScenarioStore> store =
          before
              .supplied()
              .filter(any -> method == Method.SUPPLIED)
              .map(table -> supplied(table, before, history));
      Measurer measurer =
          new Measurer(model, past.evidence(), atOldLevels, store, executors, finding -> {});
      List<List<Risk.Node>> newPositions = measurer.standAlone(atOldLevels, "new positions");
      List<List<Risk.Node>> newLevels = measurer.standAlone(atNewLevels, "new levels");
      for (Risk risk : Objects.requireNonNull(risks.get(method))) {
        Figure figure = new Figure(method, risk.confidence());
        int level = levels.indexOf(risk.confidence());
        earlier
            .at(figure)
            .ifPresent(
                start ->
                    steps.put(
                        figure,
                        new Attribution.Steps(
                            start,
                            Standing.of(books, newPositions.get(level)),
                            Standing.of(books, newLevels.get(level)),
                            Standing.of(books, risk.nodes()))));
      }
    }
    return Attribution.of(books, steps, book -> basis.holdsTheSameAs(then, book));
  }

  /** Its own files may be gone, or lack a factor that is new. */
  private EarlierMarket pastMarket(VarSettings before) {
    InputSettings inputs = before.run().inputs();
    Function<InputSettings, EarlierMarket> load =
        where ->
            EarlierMarket.load(
                quietTables(where), where, before.needs(), earlier.commit().asOf(), today);
    try {
      return load.apply(inputs);
    } catch (BadInputException e) {
      return load.apply(inputs.withMarketOf(settings.run().inputs()));
    }
  }

  /** The earlier run has said what there is to say of its inputs. */
  private Tables quietTables(InputSettings where) {
    return new Tables(storage, Optional.of(run.cluster()), where.reading(), finding -> {});
  }

  private ScenarioStore supplied(
      SuppliedSettings table, VarSettings before, MarketHistory history) {
    ScenarioStore store =
        new ScenarioTable(quietTables(before.run().inputs()), table, history.factors())
            .load(executors, before.model(), finding -> {});
    warnOfRestated(
        Stream.of("supplied.scenarios")
            .filter(
                any ->
                    !earlier
                        .commit()
                        .fingerprintOf(Fingerprints.Input.SUPPLIED)
                        .equals(Optional.of(store.fingerprint()))));
    return store;
  }

  /** A factor that the basis lacks keeps its level in the history. */
  private ValuationPlan planAt(LocalDate date, MarketHistory history, Basis known) {
    double[] levels =
        history.tracks().stream()
            .mapToDouble(
                track ->
                    Optional.ofNullable(known.factors().get(track.factor().name()))
                        .map(Basis.Level::level)
                        .orElse(track.today()))
            .toArray();
    return new ValuationPlan(
        today.portfolio(),
        new Market(date, settings.run().inputs().currency(), history.factors(), levels));
  }

  private void warnOfRestated(Stream<String> subjects) {
    List<String> all = subjects.toList();
    if (!all.isEmpty()) {
      run.note(
          Finding.warning(
              "restated_history",
              all.get(0),
              earlier.commit().asOf(),
              "What is read of "
                  + all.get(0)
                  + (all.size() > 1 ? " and " + Words.count(all.size() - 1, "other") : "")
                  + " is not what run "
                  + earlier.commit().runId()
                  + " read. The attribution counts that difference under positions in a book that has changed, and under scenarios in any other."));
    }
  }
}
