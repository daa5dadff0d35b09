package io.tailgrid.engine.backtest;

import io.tailgrid.engine.check.BadInputException;
import io.tailgrid.engine.check.Finding;
import io.tailgrid.engine.market.MarketHistory;
import io.tailgrid.engine.market.MarketView;
import io.tailgrid.engine.math.Kernels;
import io.tailgrid.engine.measure.Confidence;
import io.tailgrid.engine.measure.DeltaGammaRisk;
import io.tailgrid.engine.measure.LocalGrid;
import io.tailgrid.engine.measure.ParametricRisk;
import io.tailgrid.engine.measure.Risk;
import io.tailgrid.engine.measure.Simulation;
import io.tailgrid.engine.measure.TailFigures;
import io.tailgrid.engine.model.Evidence;
import io.tailgrid.engine.model.Method;
import io.tailgrid.engine.model.RiskModel;
import io.tailgrid.engine.model.RiskSpec;
import io.tailgrid.engine.portfolio.BookTree;
import io.tailgrid.engine.portfolio.Portfolio;
import io.tailgrid.engine.scenario.ScenarioSource;
import io.tailgrid.engine.valuation.Revaluation;
import io.tailgrid.engine.valuation.TermDoubts;
import io.tailgrid.engine.valuation.ValuationPlan;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One portfolio's risk as of one date, with the bits that a run of its own gives.
 *
 * @param next the date up to which its P&amp;L is wanted too, if any
 */
public record Trial(LocalDate asOf, @Nullable LocalDate next, RiskSpec spec, Scope scope)
    implements Serializable {

  /**
   * Where the shocks come from.
   *
   * @param end of the window, if it is not the as-of date
   * @param moving the only factors that move, if not all do
   */
  public record Scope(@Nullable LocalDate end, @Nullable Set<String> moving)
      implements Serializable {
    static final Scope USUAL = new Scope(null, null);
  }

  public Trial(LocalDate asOf, @Nullable LocalDate next, RiskSpec spec) {
    this(asOf, next, spec, Scope.USUAL);
  }

  /** By node, each on its own. */
  public record Forecast(double[] valueAtRisk, double[] expectedShortfall) implements Serializable {
    static Forecast of(List<Risk.Node> nodes) {
      return new Forecast(
          nodes.stream().mapToDouble(Risk.Node::valueAtRisk).toArray(),
          nodes.stream().mapToDouble(Risk.Node::expectedShortfall).toArray());
    }
  }

  /**
   * What came of it.
   *
   * @param forecasts without those for which the window is too short
   * @param pnl by node; empty if none was wanted
   * @param rounding by node, the most of a P&amp;L that may be rounding error
   * @param failure why there are no figures, if there are none
   */
  public record Result(
      Trial trial,
      BookTree books,
      Map<Figure, Forecast> forecasts,
      double[] pnl,
      double[] rounding,
      List<Finding> findings,
      @Nullable BadInputException failure)
      implements Serializable {

    /** Itself, unless it failed. */
    public Result orThrow() {
      if (failure != null) {
        throw failure;
      }
      return this;
    }

    /** Of the P&amp;L. */
    public LocalDate date() {
      return Objects.requireNonNull(trial.next);
    }
  }

  /** In the calling thread. */
  public Result run(Portfolio portfolio, UsedMarket market, Kernels kernels) {
    List<Finding> findings = new ArrayList<>();
    try {
      MarketHistory history = history(market.view(), findings);
      MarketHistory today =
          scope.equals(Scope.USUAL) ? history : market.view().upTo(asOf, 1, finding -> {});
      ValuationPlan plan = new ValuationPlan(portfolio, today.today(market.currency()));
      TermDoubts.report(plan, findings::add);
      Revaluation revaluation = plan.revaluation();
      RiskModel model =
          new RiskModel(
              new Evidence(history, history.tracks().size(), market.covariance()),
              spec,
              RiskModel.IN_THIS_THREAD,
              findings::add);
      Map<Figure, Forecast> forecasts = new HashMap<>();
      for (Method method : spec.methods()) {
        List<Confidence> levels =
            spec.confidences().stream()
                .filter(level -> method != Method.HISTORICAL || level.isWithin(spec.window()))
                .toList();
        Function<ScenarioSource, TailFigures> sweep =
            source ->
                new TailFigures(
                    new LocalGrid(
                        new Simulation(revaluation, source, spec.horizon().pnlScale()), kernels),
                    levels,
                    spec.quantile());
        if (!levels.isEmpty()) {
          IntFunction<List<Risk.Node>> nodes =
              switch (method) {
                case PARAMETRIC ->
                    byLevel(
                        new ParametricRisk(plan, model.distribution(), spec.horizon().pnlScale())
                            ::standAlone);
                case DELTA_GAMMA -> deltaGamma(plan, model, findings::add);
                case HISTORICAL -> sweep.apply(model.historical())::nodes;
                case MONTE_CARLO ->
                    monteCarlo(model.monteCarlo(revaluation), sweep, findings::add)::nodes;
                case SUPPLIED ->
                    throw new IllegalArgumentException("Supplied scenarios are not of any date");
              };
          IntStream.range(0, levels.size())
              .forEach(
                  level ->
                      forecasts.put(
                          new Figure(method, levels.get(level)), Forecast.of(nodes.apply(level))));
        }
      }
      double[] pnl =
          next == null ? new double[0] : pnlUpTo(next, market.view(), revaluation, findings);
      findings.removeIf(this::isBesideThePoint);
      return new Result(this, portfolio.books(), forecasts, pnl, plan.rounding(), findings, null);
    } catch (BadInputException e) {
      return new Result(
          this, portfolio.books(), Map.of(), new double[0], new double[0], List.of(), e);
    }
  }

  private MarketHistory history(MarketView market, List<Finding> findings) {
    int dateCount = RiskSpec.Shocks.dateCount(spec.shocksOfMethods());
    LocalDate end =
        scope.end() == null ? asOf : market.calendar().latest(scope.end()).orElse(scope.end());
    return scope.moving() == null
        ? market.upTo(end, dateCount, findings::add)
        : market.upTo(end, dateCount, scope.moving(), findings::add);
  }

  /**
   * On a past date a stale value is a holiday, which is reported as carried forward. A factor that
   * is held still has no model.
   */
  private boolean isBesideThePoint(Finding finding) {
    return finding.check().equals("stale_value")
        ? next != null || scope.end() != null
        : finding.check().equals("fit_failed")
            && scope.moving() != null
            && !scope.moving().contains(finding.subject());
  }

  private IntFunction<List<Risk.Node>> byLevel(Function<Confidence, List<Risk.Node>> risk) {
    return level -> risk.apply(spec.confidences().get(level));
  }

  private IntFunction<List<Risk.Node>> deltaGamma(
      ValuationPlan plan, RiskModel model, Consumer<Finding> findings) {
    DeltaGammaRisk risk = new DeltaGammaRisk(plan, model.distribution(), spec.horizon().pnlScale());
    risk.doubt("").ifPresent(findings);
    return byLevel(risk::standAlone);
  }

  private TailFigures monteCarlo(
      IntFunction<ScenarioSource> scenarios,
      Function<ScenarioSource, TailFigures> sweep,
      Consumer<Finding> findings) {
    int count = spec.firstScenarioCount();
    while (true) {
      TailFigures figures = sweep.apply(scenarios.apply(count));
      OptionalInt more = spec.monteCarlo().countAfter(count, figures, findings);
      if (more.isEmpty()) {
        return figures;
      }
      count = more.getAsInt();
    }
  }

  private double[] pnlUpTo(
      LocalDate date, MarketView market, Revaluation revaluation, List<Finding> findings) {
    return revaluation.finitePnl(
        market.realisedMove(asOf, date, findings::add), "The move to " + date);
  }
}
