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
import io.tailgrid.engine.valuation.TermDoubts;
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
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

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
        warn(
            "no_attribution",
            "is not explained. It has none of this run's methods at the same confidence and horizon.");
        return Optional.empty();
      }
      Attribution parts = walk(risks);
      AttributionTables.write(parts, earlier.commit(), settings.spec().horizon().days(), output);
      return Optional.of(parts);
    } catch (BadInputException e) {
      warn(
          "no_attribution",
          "is not explained, since its scenarios cannot be made again for today's positions. Reading its inputs gave: "
              + e.problems().get(0));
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
    if (then.factors().isEmpty()
        && differs(
            Fingerprints.Input.MARKET,
            past.fingerprints().digests().get(Fingerprints.Input.MARKET))) {
      warnOfRestated(Stream.of("market"));
    }
    boolean hasSameFactors =
        then.factors().isEmpty() || then.factors().keySet().equals(reread.keySet());
    ValuationPlan atOldLevels = planAt(commit.asOf(), history, then);
    ValuationPlan atNewLevels = planAt(today.history().asOf(), history, basis);
    warnOfRevived(atOldLevels, atNewLevels);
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
      if (!canBeRemade(method, past, store, hasSameFactors)) {
        continue;
      }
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
    return new ScenarioTable(quietTables(before.run().inputs()), table, history.factors())
        .load(executors, before.model(), finding -> {});
  }

  /**
   * A table of the user's own that has been replaced has taken the earlier scenarios with it. Any
   * doubt is reported.
   */
  private boolean canBeRemade(
      Method method, EarlierMarket past, Optional<ScenarioStore> store, boolean hasSameFactors) {
    String of = "by " + Words.label(method) + " ";
    boolean otherScenarios =
        store.filter(read -> differs(Fingerprints.Input.SUPPLIED, read.fingerprint())).isPresent();
    if ((otherScenarios && hasSameFactors)
        || (method.needsCovariance()
            && differs(
                Fingerprints.Input.COVARIANCE,
                past.fingerprints().digests().get(Fingerprints.Input.COVARIANCE)))) {
      warn(
          "no_attribution",
          of
              + "is not explained: its "
              + (otherScenarios ? "supplied.scenarios" : "covariance.file")
              + " has been replaced. Give each day's table a path of its own.");
      return false;
    }
    if (otherScenarios) {
      warn(
          "rough_attribution",
          of
              + "assumes that its supplied.scenarios have not been replaced. That cannot be checked, since the used factors differ.");
    } else if (method == Method.MONTE_CARLO && !hasSameFactors) {
      warn(
          "rough_attribution",
          of
              + "is split on new draws, since the used factors differ. In a book that has changed, the part from positions holds noise of about 1.4 standard errors.");
    }
    return true;
  }

  private boolean differs(Fingerprints.Input input, @Nullable String digest) {
    return digest != null && !earlier.commit().fingerprintOf(input).equals(Optional.of(digest));
  }

  private void warn(String check, String text) {
    run.note(
        Finding.warning(
            check,
            AttributionSettings.SINCE,
            earlier.commit().asOf(),
            "The change since run " + earlier.commit().runId() + " " + text));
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

  private void warnOfRevived(ValuationPlan atOldLevels, ValuationPlan atNewLevels) {
    Set<String> knockedToday = Set.copyOf(TermDoubts.knocked(atNewLevels));
    TermDoubts.knocked(atOldLevels).stream()
        .filter(trade -> !knockedToday.contains(trade))
        .forEach(
            trade ->
                run.note(
                    Finding.warning(
                        "rough_attribution",
                        trade,
                        earlier.commit().asOf(),
                        "At the earlier levels trade "
                            + trade
                            + " is beyond its barrier, and today it is not. If it is new, some or all of its risk counts under levels, and not under positions.")));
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
