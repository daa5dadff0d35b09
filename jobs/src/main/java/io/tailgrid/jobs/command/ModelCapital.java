package io.tailgrid.jobs.command;

import io.tailgrid.engine.backtest.Findings;
import io.tailgrid.engine.backtest.Holding;
import io.tailgrid.engine.backtest.Trial;
import io.tailgrid.engine.backtest.UsedMarket;
import io.tailgrid.engine.capital.Approach;
import io.tailgrid.engine.capital.Cascade;
import io.tailgrid.engine.capital.Charge;
import io.tailgrid.engine.capital.ModelRules;
import io.tailgrid.engine.capital.StressPeriod;
import io.tailgrid.engine.check.BadInputException;
import io.tailgrid.engine.check.Finding;
import io.tailgrid.engine.check.Words;
import io.tailgrid.engine.market.Factor;
import io.tailgrid.engine.market.MarketView;
import io.tailgrid.engine.measure.Confidence;
import io.tailgrid.engine.measure.QuantileRule;
import io.tailgrid.engine.measure.TailCut;
import io.tailgrid.engine.model.Horizon;
import io.tailgrid.engine.model.Method;
import io.tailgrid.engine.model.RiskSpec;
import io.tailgrid.engine.portfolio.BookTree;
import io.tailgrid.engine.portfolio.Position;
import io.tailgrid.engine.portfolio.Subjects;
import io.tailgrid.engine.valuation.ValuationPlan;
import io.tailgrid.jobs.config.CapitalSettings;
import io.tailgrid.jobs.grid.Executors;
import io.tailgrid.jobs.grid.Trials;
import io.tailgrid.jobs.input.RiskInputs;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What the approaches that rest on a risk model share, and the one by expected shortfall. */
record ModelCapital(
    CapitalSettings settings,
    ModelRules rules,
    RiskInputs inputs,
    ValuationPlan plan,
    Executors executors,
    Consumer<Finding> findings) {

  /** By the first method alone. */
  RiskSpec spec(Confidence confidence, Horizon horizon, int window) {
    if (settings.method() == Method.HISTORICAL && !confidence.isWithin(window)) {
      throw new BadInputException(
          "The historical method needs a window of "
              + confidence.fewestScenarios().toPlainString()
              + " for a confidence of "
              + confidence
              + ", and capital asks for one of "
              + window
              + ". Lengthen it, or put another method first in methods.");
    }
    return settings.model().spec().only(settings.method(), confidence).with(horizon, window);
  }

  Holding today() {
    return new Holding(
        plan.portfolio(),
        new UsedMarket(inputs.past().orElseThrow(), settings.run().inputs().currency(), null));
  }

  Set<String> usedFactors() {
    return plan.market().factors().stream().map(Factor::name).collect(Collectors.toSet());
  }

  /**
   * The last date of the period of stress. Given the history, the measure rates each period by its
   * first shock.
   */
  LocalDate stressEnd(
      Approach approach,
      Set<String> moving,
      int span,
      Function<StressPeriod, IntToDoubleFunction> measure) {
    MarketView view = inputs.past().orElseThrow();
    LocalDate asOf = plan.market().asOf();
    Optional<LocalDate> given = settings.stressEnd();
    if (given.isPresent()) {
      return view.calendar()
          .latest(given.get())
          .filter(any -> !given.get().isAfter(asOf))
          .orElseThrow(
              () ->
                  new BadInputException(
                      "capital.stress-end is "
                          + given.get()
                          + ", outside the history up to "
                          + asOf
                          + ". Move it, or unset it for a search."));
    }
    StressPeriod period = new StressPeriod(plan, view, moving, span, rules.stressDays());
    LocalDate end = period.endOfWorst(rules.stressDays(), measure.apply(period));
    LocalDate opens = view.calendar().lastDates(asOf, Integer.MAX_VALUE).get(0);
    boolean isCutShort = opens.plusYears(1).isBefore(period.searchedFrom());
    findings.accept(
        new Finding(
            isCutShort ? Finding.Severity.WARNING : Finding.Severity.INFO,
            "stress_period",
            Words.label(approach),
            end,
            "For "
                + Words.label(approach)
                + ", the worst "
                + rules.stressDays()
                + " dates since "
                + period.searchedFrom()
                + " end on "
                + end
                + "."
                + (isCutShort
                    ? " The history starts on "
                        + opens
                        + ", but some factor lacks the earlier part. Give it a proxy to search that too."
                    : "")));
    return end;
  }

  /** By node. */
  List<Charge> frtb() {
    ModelRules.Frtb frtb = rules.frtb();
    Set<String> reduced = reducedSet();
    Cascade cascade =
        new Cascade(
            frtb,
            plan.market().factors(),
            inputs.riskClasses(),
            goldVolatilities(),
            reduced,
            settings.run().inputs().currency());
    RiskSpec spec =
        spec(
                frtb.confidence(),
                new Horizon(frtb.horizonDays(), Horizon.Scaling.FULL, false),
                rules.stressDays())
            .evenlyWeighted();
    TailCut cut = TailCut.of(frtb.confidence(), QuantileRule.EMPIRICAL, spec.window());
    LocalDate end =
        stressEnd(
            Approach.FRTB,
            reduced,
            frtb.horizonDays(),
            period -> {
              List<double[]> steps = cascade.steps(reduced).stream().map(period::pnl).toList();
              return first ->
                  cascade.combine(
                      steps.stream()
                          .mapToDouble(
                              pnl ->
                                  cut.expectedShortfall(
                                      StressPeriod.losses(pnl, first, spec.window())))
                          .toArray());
            });
    Map<Cascade.Case, double[]> shortfalls = shortfalls(cascade.cases(), spec, end);
    cascade
        .doubts(one -> Objects.requireNonNull(shortfalls.get(one))[BookTree.ROOT])
        .forEach(findings);
    findings.accept(
        Finding.warning(
            "partial_charge",
            "frtb",
            null,
            "The frtb charge includes neither default risk nor non-modellable factors, and today's IMCC stands for its 60-day mean."));
    return IntStream.range(0, plan.portfolio().books().size())
        .mapToObj(node -> cascade.charge(one -> Objects.requireNonNull(shortfalls.get(one))[node]))
        .toList();
  }

  /** In each case, by node. */
  private Map<Cascade.Case, double[]> shortfalls(
      List<Cascade.Case> cases, RiskSpec spec, LocalDate stressEnd) {
    LocalDate asOf = plan.market().asOf();
    Holding held = today();
    List<Trial.Result> results =
        executors.run(
            "frtb",
            cases.stream()
                .map(
                    one ->
                        new Trials.Entry(
                            new Trial(
                                asOf,
                                null,
                                spec,
                                new Trial.Scope(one.isStressed() ? stressEnd : asOf, one.moving())),
                            held))
                .toList());
    Map<Cascade.Case, double[]> shortfalls = new HashMap<>();
    for (int place = 0; place < cases.size(); place++) {
      shortfalls.put(
          cases.get(place),
          results.get(place).orThrow().forecasts().values().iterator().next().expectedShortfall());
    }
    Findings.latest(results.stream().flatMap(result -> result.findings().stream()))
        .forEach(findings);
    return shortfalls;
  }

  /** A factor that no position uses today may stay in the list. */
  private Set<String> reducedSet() {
    Set<String> used = usedFactors();
    if (settings.reducedSet().isEmpty()) {
      return used;
    }
    for (String name :
        settings.reducedSet().stream().filter(Predicate.not(used::contains)).toList()) {
      findings.accept(
          Finding.warning(
              "unused_setting",
              "capital.frtb.reduced-set",
              null,
              "capital.frtb.reduced-set has "
                  + Words.quoted(name)
                  + ", which no position uses."
                  + Words.suggestion(name, used)));
    }
    return settings.reducedSet().stream().filter(used::contains).collect(Collectors.toSet());
  }

  private Set<String> goldVolatilities() {
    Map<String, Boolean> onlyGold = new HashMap<>();
    for (Position position : plan.portfolio().positions()) {
      Subjects subjects = Subjects.of(position, plan.market().asOf());
      boolean isGold =
          !subjects.prices().isEmpty()
              && subjects.prices().stream()
                  .allMatch(name -> inputs.catalog().describe(name).classification().isGold());
      subjects
          .volatilityFactors(inputs.catalog())
          .forEach(factor -> onlyGold.merge(factor.name(), isGold, Boolean::logicalAnd));
    }
    onlyGold.values().removeIf(isGold -> !isGold);
    return onlyGold.keySet();
  }
}
