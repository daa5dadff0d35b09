package io.tailgrid.engine.capital;

import io.tailgrid.engine.check.Problems;
import io.tailgrid.engine.market.Market;
import io.tailgrid.engine.market.MarketHistory;
import io.tailgrid.engine.market.MarketView;
import io.tailgrid.engine.math.KernelChoice;
import io.tailgrid.engine.measure.Blocking;
import io.tailgrid.engine.measure.Simulation;
import io.tailgrid.engine.measure.Simulator;
import io.tailgrid.engine.portfolio.BookTree;
import io.tailgrid.engine.scenario.HistoricalScenarios;
import io.tailgrid.engine.valuation.Revaluation;
import io.tailgrid.engine.valuation.ValuationPlan;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Finds the period of history in which today's portfolio would have fared worst. */
public final class StressPeriod {
  private final List<LocalDate> dates;
  private final double[][] shocks;
  private final Market market;
  private final Revaluation revaluation;

  /**
   * Over as much history as all the moving factors have. Each shock spans so many dates, and a
   * period has so many shocks.
   */
  public StressPeriod(
      ValuationPlan plan, MarketView view, Set<String> moving, int span, int length) {
    market = plan.market();
    revaluation = plan.revaluation();
    IntFunction<MarketHistory> history =
        count -> view.upTo(market.asOf(), count + span, moving, finding -> {});
    int covered = length;
    history.apply(covered).shocks(covered, span);
    for (int beyond = view.calendar().lastDates(market.asOf(), Integer.MAX_VALUE).size() - span + 1;
        covered + 1 < beyond; ) {
      int count = (covered + beyond) >>> 1;
      if (new Problems().passes(() -> history.apply(count).shocks(count, span))) {
        covered = count;
      } else {
        beyond = count;
      }
    }
    MarketHistory longest = history.apply(covered);
    dates = longest.lastDates(covered);
    shocks = longest.shocks(covered, span);
  }

  /** The date on which the first shock that was searched ends. */
  public LocalDate searchedFrom() {
    return dates.get(0);
  }

  /** The total's P&amp;L under each shock, where only these factors move. */
  public double[] pnl(Set<String> moving) {
    int[] frozen =
        IntStream.range(0, shocks.length)
            .filter(f -> !moving.contains(market.factors().get(f).name()))
            .toArray();
    Simulation simulation =
        new Simulation(revaluation, HistoricalScenarios.of(dates, shocks), 1, frozen);
    Simulator simulator = simulation.newSimulator(KernelChoice.AUTO.load());
    Blocking blocking = simulation.blocking();
    double[] pnl = new double[dates.size()];
    for (int block = 0; block < blocking.count(); block++) {
      int first = blocking.first(block);
      simulator.load(blocking.size(block), place -> first + place);
      System.arraycopy(simulator.nodePnl()[BookTree.ROOT], 0, pnl, first, blocking.size(block));
    }
    return pnl;
  }

  /** The losses of the period from a shock on, worst first. */
  public static double[] losses(double[] pnl, int first, int length) {
    return Arrays.stream(pnl, first, first + length).sorted().map(gain -> -gain).toArray();
  }

  /**
   * The last date of the period with the greatest measure, given its first shock; of equals, the
   * latest.
   */
  public LocalDate endOfWorst(int length, IntToDoubleFunction measure) {
    double[] measures =
        IntStream.rangeClosed(0, dates.size() - length).mapToDouble(measure).toArray();
    int worst = 0;
    for (int first = 0; first < measures.length; first++) {
      worst = measures[first] >= measures[worst] ? first : worst;
    }
    return dates.get(worst + length - 1);
  }
}
