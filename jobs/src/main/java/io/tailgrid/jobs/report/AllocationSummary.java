package io.tailgrid.jobs.report;

import io.tailgrid.engine.allocation.Rebalancing;
import io.tailgrid.engine.check.Words;
import io.tailgrid.engine.measure.Risk;
import io.tailgrid.engine.portfolio.BookTree;
import java.util.Comparator;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** The risk before and after, and the largest trades. */
public final class AllocationSummary {
  private static final int MOST_TRADES = 15;

  private AllocationSummary() {}

  public static void print(Rebalancing result, Terminal terminal) {
    Amounts amounts =
        Amounts.like(
            result.riskBefore().stream()
                .mapToDouble(risk -> risk.nodes().get(BookTree.ROOT).valueAtRisk()));
    TextTable risks =
        new TextTable(
            Words.label(result.spec().methods().get(0)),
            "VaR now",
            "VaR after",
            "ES now",
            "ES after");
    for (int level = 0; level < result.riskBefore().size(); level++) {
      Risk.Node before = result.riskBefore().get(level).nodes().get(BookTree.ROOT);
      Risk.Node after = result.riskAfter().get(level).nodes().get(BookTree.ROOT);
      risks.add(
          result.spec().confidences().get(level).toString(),
          amounts.text(before.valueAtRisk()),
          amounts.text(after.valueAtRisk()),
          amounts.text(before.expectedShortfall()),
          amounts.text(after.expectedShortfall()));
    }
    risks.print(terminal);
    terminal.result("");
    terminal.result(
        "The expected return of a day goes from "
            + Words.number(result.allocation().current().expectedReturn())
            + " to "
            + Words.number(result.allocation().optimal().expectedReturn())
            + ". The largest trades:");
    terminal.result("");
    TextTable trades = new TextTable("trade", "weight now", "weight after", "quantity to trade");
    ToDoubleFunction<Rebalancing.Trade> change =
        trade ->
            Objects.requireNonNull(trade.optimalWeight())
                - Objects.requireNonNull(trade.currentWeight());
    result.trades().stream()
        .filter(trade -> trade.currentWeight() != null)
        .sorted(Comparator.comparingDouble(trade -> -Math.abs(change.applyAsDouble(trade))))
        .limit(MOST_TRADES)
        .forEach(
            trade ->
                trades.add(
                    trade.position().tradeId(),
                    percent(trade.currentWeight()),
                    percent(trade.optimalWeight()),
                    Words.number(trade.optimalQuantity() - trade.currentQuantity())));
    trades.print(terminal);
  }

  private static String percent(@Nullable Double weight) {
    return Amounts.fixed(100 * Objects.requireNonNull(weight), 2) + "%";
  }
}
