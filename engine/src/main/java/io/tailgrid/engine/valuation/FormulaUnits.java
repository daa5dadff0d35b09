package io.tailgrid.engine.valuation;

import io.tailgrid.engine.formula.Tape;
import io.tailgrid.engine.market.Conversion;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/**
 * Formulas in one currency, each of which is a unit.
 *
 * @param inputs all that any of them reads
 */
record FormulaUnits(Conversion conversion, List<Input> inputs, List<Unit> units) implements Units {
  /**
   * One formula.
   *
   * @param reads the place of each of its inputs among them all
   * @param price today, in its own currency
   */
  record Unit(Tape tape, int[] reads, double price) implements Serializable {}

  @Override
  public int count() {
    return units.size();
  }

  @Override
  public Revaluer bind(MarketBlock block) {
    List<Runnable> refreshers = new ArrayList<>();
    double[][] rows =
        inputs.stream().map(input -> input.bind(block, refreshers::add)).toArray(double[][]::new);
    double[][] own =
        new double[units.stream().mapToInt(unit -> unit.reads().length).max().orElseThrow()][];
    double[][] work =
        new double[units.stream().mapToInt(unit -> unit.tape().rows()).max().orElseThrow()]
            [block.width()];
    MarketBlock.Fx fx = block.fx(conversion);
    double[] pnl = block.newRow();
    return sink -> {
      refreshers.forEach(Runnable::run);
      for (int number = 0; number < units.size(); number++) {
        Unit unit = units.get(number);
        for (int i = 0; i < unit.reads().length; i++) {
          own[i] = rows[unit.reads()[i]];
        }
        block
            .kernels()
            .pnl(
                unit.tape().run(block.kernels(), own, work),
                unit.price(),
                fx.rate(),
                fx.change(),
                pnl);
        sink.accept(number, pnl);
      }
    };
  }
}
