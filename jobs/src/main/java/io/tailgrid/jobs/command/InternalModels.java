package io.tailgrid.jobs.command;

import io.tailgrid.engine.backtest.Figure;
import io.tailgrid.engine.backtest.Findings;
import io.tailgrid.engine.backtest.Holding;
import io.tailgrid.engine.backtest.TrafficLight;
import io.tailgrid.engine.backtest.Trial;
import io.tailgrid.engine.capital.Approach;
import io.tailgrid.engine.capital.Charge;
import io.tailgrid.engine.capital.DailyVar;
import io.tailgrid.engine.capital.InternalCharge;
import io.tailgrid.engine.capital.ModelRules;
import io.tailgrid.engine.capital.StressPeriod;
import io.tailgrid.engine.check.BadInputException;
import io.tailgrid.engine.check.Finding;
import io.tailgrid.engine.check.Words;
import io.tailgrid.engine.measure.QuantileRule;
import io.tailgrid.engine.measure.TailCut;
import io.tailgrid.engine.model.Horizon;
import io.tailgrid.engine.model.RiskSpec;
import io.tailgrid.engine.portfolio.BookTree;
import io.tailgrid.engine.valuation.TermDoubts;
import io.tailgrid.jobs.config.CapitalSettings;
import io.tailgrid.jobs.config.TestPeriod;
import io.tailgrid.jobs.files.Storage;
import io.tailgrid.jobs.grid.Trials;
import io.tailgrid.jobs.input.PeriodInputs;
import io.tailgrid.jobs.lake.CommittedVar;
import io.tailgrid.jobs.table.Tables;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gathers the daily figures and the backtest that the charge by VaR rests on. */
final class InternalModels {
  private final ModelCapital models;
  private final CapitalSettings settings;
  private final ModelRules.Internal rules;
  private final LocalDate asOf;
  private final Horizon horizon;
  private final Figure figure;
  private final CommittedVar lake;
  private final PeriodInputs period;

  InternalModels(ModelCapital models, Tables tables, Storage storage) {
    this.models = models;
    this.settings = models.settings();
    this.rules = models.rules().internal();
    this.asOf = models.plan().market().asOf();
    this.horizon =
        new Horizon(rules.horizonDays(), settings.model().spec().horizon().scaling(), false);
    this.figure = new Figure(settings.method(), rules.confidence());
    this.lake = new CommittedVar(storage, settings.run(), figure, rules.horizonDays());
    int days =
        Math.max(
            rules.averageDays() - 1, settings.plusFactor().isPresent() ? 0 : rules.backtestDays());
    this.period =
        PeriodInputs.load(
            tables,
            settings.run().inputs(),
            settings.needsOfPast(specs(horizon).get(0)),
            new TestPeriod(Optional.empty(), Optional.of(asOf), days, true));
  }

  /** One for each window. */
  private List<RiskSpec> specs(Horizon over) {
    return Stream.concat(
            Stream.of(settings.model().spec().window()), settings.shortWindow().stream())
        .map(window -> models.spec(rules.confidence(), over, window))
        .toList();
  }

  /** By node. The daily figures are added to the list. */
  List<Charge> charges(List<DailyVar> history) {
    history.addAll(daily(specs(horizon), null));
    if (rules.stressed()) {
      RiskSpec spec =
          models.spec(rules.confidence(), horizon, models.rules().stressDays()).evenlyWeighted();
      TailCut cut = TailCut.of(rules.confidence(), QuantileRule.EMPIRICAL, spec.window());
      LocalDate end =
          models.stressEnd(
              Approach.INTERNAL_MODELS,
              models.usedFactors(),
              horizon.shockDays(),
              search -> {
                double[] pnl = search.pnl(models.usedFactors());
                return first -> cut.valueAtRisk(StressPeriod.losses(pnl, first, spec.window()));
              });
      history.addAll(daily(List.of(spec), end));
    }
    double multiplier = rules.multiplier() + settings.plusFactor().orElseGet(this::plusFactor);
    return models.plan().portfolio().books().names().stream()
        .map(book -> InternalCharge.of(book, history, multiplier))
        .toList();
  }

  /** Oldest first. They are stressed if the period of stress has an end. */
  private List<DailyVar> daily(List<RiskSpec> specs, @Nullable LocalDate stressEnd) {
    boolean stressed = stressEnd != null;
    // A var run stretches such factors' shocks, and the charge does not.
    boolean hasOwnHorizons =
        models.plan().market().factors().stream().anyMatch(factor -> factor.horizonDays() != null);
    Map<LocalDate, Holding> holdings = new HashMap<>(Map.of(asOf, period.holding()));
    period.days().forEach(day -> holdings.put(day.before(), day.holding()));
    SortedMap<LocalDate, DailyVar> figures = new TreeMap<>();
    List<Trials.Entry> entries = new ArrayList<>();
    for (LocalDate date :
        period.holding().market().view().calendar().lastDates(asOf, rules.averageDays())) {
      Optional<DailyVar> committed =
          date.equals(asOf)
              ? Optional.empty()
              : lake.on(date, stressed, !stressed && specs.size() == 1 && !hasOwnHorizons);
      Holding held = holdings.get(date);
      if (committed.isPresent()) {
        figures.put(date, committed.get());
      } else if (held != null) {
        specs.forEach(
            spec ->
                entries.add(
                    new Trials.Entry(
                        new Trial(date, null, spec, new Trial.Scope(stressEnd, null)), held)));
      }
    }
    List<Trial.Result> results = models.executors().run(stressed ? "stressed VaR" : "VaR", entries);
    for (int first = 0; first < results.size(); first += specs.size()) {
      List<Trial.Result> windows = results.subList(first, first + specs.size());
      LocalDate date = windows.get(0).trial().asOf();
      if (date.equals(asOf)) {
        windows.forEach(result -> result.orThrow().findings().forEach(models.findings()));
      }
      if (windows.stream().allMatch(result -> result.failure() == null)) {
        figures.put(date, DailyVar.largestOf(windows, figure, stressed));
      }
    }
    // A barrier that was beyond an earlier spot takes the option out of that day's VaR.
    Findings.latest(
            results.stream()
                .flatMap(result -> result.findings().stream())
                .filter(TermDoubts::isOfBarrier))
        .forEach(models.findings());
    if (figures.size() < rules.averageDays()) {
      warn(
          "The mean of " + DailyVar.measureOf(stressed),
          figures.size(),
          rules.averageDays(),
          results);
    }
    return List.copyOf(figures.values());
  }

  /** From the total's exceptions to the one-day VaR. */
  private double plusFactor() {
    List<RiskSpec> specs = specs(Horizon.ONE_DAY);
    List<PeriodInputs.Day> days =
        period
            .days()
            .subList(
                Math.max(0, period.days().size() - rules.backtestDays()), period.days().size());
    List<Trial.Result> results =
        models
            .executors()
            .run(
                "backtest",
                days.stream()
                    .flatMap(
                        day ->
                            specs.stream()
                                .map(
                                    spec ->
                                        new Trials.Entry(
                                            new Trial(day.before(), day.date(), spec),
                                            day.holding())))
                    .toList());
    List<List<Trial.Result>> tested =
        IntStream.range(0, days.size())
            .mapToObj(day -> results.subList(day * specs.size(), (day + 1) * specs.size()))
            .filter(windows -> windows.stream().allMatch(result -> result.failure() == null))
            .toList();
    if (tested.isEmpty()) {
      throw new BadInputException(
          "No past date can be backtested, so the plus factor is unknown. Add older history and positions, or set capital.plus-factor.");
    } else if (tested.size() < rules.backtestDays()) {
      warn("The backtest", tested.size(), rules.backtestDays(), results);
    }
    int exceptions =
        (int)
            tested.stream()
                .filter(
                    windows ->
                        -windows.get(0).pnl()[BookTree.ROOT]
                            > DailyVar.largestOf(windows, figure, false).of(BookTree.TOTAL)
                                + windows.get(0).rounding()[BookTree.ROOT])
                .count();
    double factor =
        new TrafficLight(tested.size(), exceptions, rules.confidence())
            .plusFactor(rules.plusFactors());
    models
        .findings()
        .accept(
            Finding.info(
                "plus_factor",
                "internal-models",
                asOf,
                Words.count(exceptions, "exception")
                    + " in "
                    + Words.count(tested.size(), "day")
                    + " give a plus factor of "
                    + Words.number(factor)
                    + "."));
    return factor;
  }

  private void warn(String subject, int found, int wanted, List<Trial.Result> results) {
    String why =
        results.stream()
            .filter(result -> result.failure() != null)
            .reduce((earlier, later) -> later)
            .map(
                result ->
                    "As of "
                        + result.trial().asOf()
                        + ": "
                        + Objects.requireNonNull(result.failure()).problems().get(0))
            .orElse("The history or the positions go back no further.");
    models
        .findings()
        .accept(
            Finding.warning(
                "short_history",
                "internal-models",
                null,
                subject
                    + " has only "
                    + found
                    + " of "
                    + Words.count(wanted, "date")
                    + ". "
                    + why));
  }
}
