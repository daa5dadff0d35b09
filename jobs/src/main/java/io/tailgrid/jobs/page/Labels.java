package io.tailgrid.jobs.page;

import io.tailgrid.engine.backtest.Figure;
import io.tailgrid.engine.capital.Limit;
import io.tailgrid.engine.check.Words;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.IntToDoubleFunction;

/** The names that several reports give to the same things. */
final class Labels {
  private Labels() {}

  static String of(Figure figure) {
    return Words.label(figure.method()) + " " + figure.confidence();
  }

  static String of(Limit.Measure measure) {
    return measure == Limit.Measure.VAR ? "VaR" : "ES";
  }

  /** The places of the greatest few of so many, the greatest first. */
  static List<Integer> greatest(int count, int most, IntToDoubleFunction size) {
    PriorityQueue<Integer> kept =
        new PriorityQueue<>(
            Comparator.<Integer>comparingDouble(size::applyAsDouble)
                .thenComparing(Comparator.reverseOrder()));
    for (int place = 0; place < count; place++) {
      kept.add(place);
      if (kept.size() > most) {
        kept.remove();
      }
    }
    return kept.stream().sorted(Collections.reverseOrder(kept.comparator())).toList();
  }
}
