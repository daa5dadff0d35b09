package io.tailgrid.engine.capital;

import io.tailgrid.engine.check.Words;
import io.tailgrid.engine.math.Sums;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The charge by a bank's own VaR. */
public final class InternalCharge {
  private InternalCharge() {}

  /**
   * The figures of each kind are oldest first, and end with today's. The multiplier includes the
   * plus factor.
   */
  public static Charge of(String book, List<DailyVar> figures, double multiplier) {
    Map<String, Double> amounts = new LinkedHashMap<>();
    List<Step> working = new ArrayList<>();
    double total = 0;
    for (boolean stressed : new boolean[] {false, true}) {
      List<DailyVar> days = figures.stream().filter(day -> day.isStressed() == stressed).toList();
      if (!days.isEmpty()) {
        String name = DailyVar.measureOf(stressed);
        double latest = days.get(days.size() - 1).of(book);
        double mean =
            Sums.of(days.stream().mapToDouble(day -> day.of(book)).toArray()) / days.size();
        boolean byMean = multiplier * mean >= latest;
        long fromLake = days.stream().filter(day -> day.runId() != null).count();
        String item =
            "mean of "
                + Words.count(days.size(), "date")
                + ", "
                + fromLake
                + " from committed runs";
        working.add(new Step(name, "", "latest", null, null, latest, byMean ? 0 : 1));
        working.add(new Step(name, "", item, null, null, mean, byMean ? multiplier : 0));
        amounts.put(name, Math.max(latest, multiplier * mean));
        total += Math.max(latest, multiplier * mean);
      }
    }
    amounts.put(Charge.TOTAL, total);
    return new Charge(amounts, working);
  }
}
