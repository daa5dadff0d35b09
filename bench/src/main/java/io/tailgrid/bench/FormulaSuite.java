package io.tailgrid.bench;

import io.tailgrid.engine.market.Denomination;
import io.tailgrid.engine.market.Market;
import io.tailgrid.engine.math.KernelChoice;
import io.tailgrid.engine.math.Sums;
import io.tailgrid.engine.portfolio.BookTree;
import io.tailgrid.engine.portfolio.Portfolio;
import io.tailgrid.engine.portfolio.Position;
import io.tailgrid.engine.valuation.Revaluation;
import io.tailgrid.engine.valuation.ValuationPlan;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A book of each further type, revalued by the engine and by a plain loop over Commons Math, on one
 * core.
 */
final class FormulaSuite {
  private static final int TRADES = 1000;
  private static final int WIDTH = 512;
  private static final int PLAIN_WIDTH = 16;
  private static final long NANOSECONDS = 2_000_000_000L;

  private FormulaSuite() {}

  static void run() {
    FormulaTrades maker = new FormulaTrades();
    Market market = maker.market();
    Random random = new Random(2);
    double[][] shocks =
        market.factors().stream()
            .map(
                factor ->
                    DoubleStream.generate(
                            () ->
                                (factor.type().isPillar() ? 0.0007 : 0.02) * random.nextGaussian())
                        .limit(WIDTH)
                        .toArray())
            .toArray(double[][]::new);
    double[][] levels =
        IntStream.range(0, PLAIN_WIDTH)
            .mapToObj(
                place ->
                    IntStream.range(0, shocks.length)
                        .mapToDouble(f -> market.levelAfter(f, shocks[f][place]))
                        .toArray())
            .toArray(double[][]::new);
    Printout table =
        new Printout("type", "nanoseconds a trade and scenario", "in a plain loop", "ratio");
    maker
        .kinds()
        .forEach(
            (kind, next) -> {
              List<FormulaTrades.Trade> trades = Stream.generate(next).limit(TRADES).toList();
              ValuationPlan plan =
                  new ValuationPlan(
                      new Portfolio(
                          IntStream.range(0, TRADES)
                              .mapToObj(
                                  i ->
                                      new Position(
                                          "T" + i,
                                          "Book",
                                          1,
                                          Denomination.whole("USD"),
                                          trades.get(i).instrument(),
                                          ""))
                              .toList()),
                      market);
              Revaluation.Worker worker =
                  plan.revaluation().newWorker(KernelChoice.VECTOR.load(), WIDTH);
              IntStream.range(0, shocks.length)
                  .forEach(f -> System.arraycopy(shocks[f], 0, worker.shocks()[f], 0, WIDTH));
              double[] plain = new double[PLAIN_WIDTH];
              double own = fastest(worker::revalueNodes) / WIDTH / TRADES;
              double other =
                  fastest(() -> Arrays.setAll(plain, place -> valueOf(trades, levels[place])))
                      / PLAIN_WIDTH
                      / TRADES;
              double today = Sums.of(plan.tradeValues());
              double[] pnl = worker.revalueNodes()[BookTree.ROOT];
              if (!IntStream.range(0, PLAIN_WIDTH)
                  .allMatch(place -> Math.abs(today + pnl[place] - plain[place]) < 1e-9 * TRADES)) {
                throw new IllegalStateException("The two prices differ for the type " + kind);
              }
              table.row(kind, own, other, other / own);
            });
  }

  private static double valueOf(List<FormulaTrades.Trade> trades, double[] levels) {
    double sum = 0;
    for (FormulaTrades.Trade trade : trades) {
      sum += trade.price().applyAsDouble(levels);
    }
    return sum;
  }

  /** The least of many times, by when the code is compiled. */
  private static double fastest(Runnable work) {
    long least = Long.MAX_VALUE;
    long began = System.nanoTime();
    for (int round = 0; round < 8 || System.nanoTime() - began < NANOSECONDS; round++) {
      long start = System.nanoTime();
      work.run();
      least = Math.min(least, System.nanoTime() - start);
    }
    return (double) least;
  }
}
