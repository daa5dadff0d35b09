package io.tailgrid.engine.timeseries;

import io.tailgrid.engine.market.MarketHistory;
import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;

/** A factor's one-day shocks, oldest first. */
public record DailyShocks(String factor, double[] shocks) implements Serializable {

  /** The last so many of each factor. */
  public static List<DailyShocks> of(MarketHistory history, int count) {
    double[][] shocks = history.shocks(count, 1);
    return IntStream.range(0, shocks.length)
        .mapToObj(f -> new DailyShocks(history.tracks().get(f).factor().name(), shocks[f]))
        .toList();
  }
}
