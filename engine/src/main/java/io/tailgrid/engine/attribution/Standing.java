package io.tailgrid.engine.attribution;

import io.tailgrid.engine.backtest.ActualPnl;
import io.tailgrid.engine.capital.Limit;
import io.tailgrid.engine.measure.Risk;
import io.tailgrid.engine.portfolio.BookTree;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Every book's VaR and ES by one figure, found by name, so that two different trees can be
 * compared.
 */
public final class Standing {
  private final Map<String, Entry> byKey = new TreeMap<>();

  private record Entry(String book, double valueAtRisk, double expectedShortfall) {}

  public static Standing of(BookTree books, List<Risk.Node> nodes) {
    Standing standing = new Standing();
    for (int node = 0; node < books.size(); node++) {
      standing.put(
          books.name(node), nodes.get(node).valueAtRisk(), nodes.get(node).expectedShortfall());
    }
    return standing;
  }

  public void put(String book, double valueAtRisk, double expectedShortfall) {
    byKey.put(ActualPnl.keyOf(book), new Entry(book, valueAtRisk, expectedShortfall));
  }

  /** A book that is not there has no risk. */
  public double of(Limit.Measure measure, String book) {
    Entry entry = byKey.get(ActualPnl.keyOf(book));
    return entry == null
        ? 0
        : measure == Limit.Measure.VAR ? entry.valueAtRisk() : entry.expectedShortfall();
  }

  /** Those that the other lacks, as they are spelt here. */
  public Stream<String> booksBeyond(Standing other) {
    return byKey.entrySet().stream()
        .filter(entry -> !other.byKey.containsKey(entry.getKey()))
        .map(entry -> entry.getValue().book());
  }
}
