package io.tailgrid.bench;

import io.tailgrid.engine.check.Words;
import io.tailgrid.engine.measure.QuantileRule;
import io.tailgrid.engine.measure.Sampling;
import io.tailgrid.engine.measure.TailFigures;
import io.tailgrid.engine.portfolio.BookTree;
import io.tailgrid.engine.valuation.Revaluation;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;

/** How much each sampling cuts the variance of the 99% VaR, over many seeds. */
final class SamplingSuite {
  private static final int SCENARIOS = 8192;

  private SamplingSuite() {}

  static void run(Bank bank, int seeds) {
    Printout table =
        new Printout(
            "sampling",
            "mean VaR",
            "its standard error",
            "the total's variance is cut by",
            "the worst book's grows by");
    List<SummaryStatistics> plain = overSeeds(bank, Sampling.PSEUDO_RANDOM, seeds);
    for (Sampling sampling : Sampling.values()) {
      List<SummaryStatistics> nodes =
          sampling == Sampling.PSEUDO_RANDOM ? plain : overSeeds(bank, sampling, seeds);
      IntToDoubleFunction growth =
          node -> nodes.get(node).getVariance() / plain.get(node).getVariance();
      SummaryStatistics total = nodes.get(BookTree.ROOT);
      table.row(
          Words.label(sampling),
          Math.round(total.getMean()),
          total.getStandardDeviation() / Math.sqrt(seeds),
          1 / growth.applyAsDouble(BookTree.ROOT),
          IntStream.range(0, nodes.size())
              .mapToDouble(growth)
              .filter(Double::isFinite)
              .max()
              .orElseThrow());
    }
  }

  /** Of each node's VaR. */
  private static List<SummaryStatistics> overSeeds(Bank bank, Sampling sampling, int seeds) {
    Revaluation revaluation = bank.plan().revaluation();
    List<SummaryStatistics> nodes =
        Stream.generate(SummaryStatistics::new).limit(revaluation.books().size()).toList();
    IntStream.range(0, seeds)
        .parallel()
        .mapToObj(
            seed ->
                sampling
                    .of(bank.distribution(), revaluation, bank.confidences(), seed)
                    .apply(SCENARIOS))
        .map(
            source ->
                new TailFigures(
                        bank.grid(revaluation, source), List.of(Bank.LEVEL), QuantileRule.EMPIRICAL)
                    .nodes(0))
        .forEachOrdered(
            figures ->
                IntStream.range(0, nodes.size())
                    .forEach(node -> nodes.get(node).addValue(figures.get(node).valueAtRisk())));
    return nodes;
  }
}
