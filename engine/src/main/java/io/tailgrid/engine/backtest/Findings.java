package io.tailgrid.engine.backtest;

import io.tailgrid.engine.check.Finding;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Makes one list of the findings of many dates, most of which say the same. */
public final class Findings {
  /**
   * Of these kinds, each date is a matter of its own. That of stale positions is the snapshot's.
   */
  private static final Set<String> DATED = Set.of("jump", "filtered_jump", "stale_positions");

  private Findings() {}

  /** Of each kind and subject, the last. */
  public static List<Finding> latest(Stream<Finding> oldestFirst) {
    Map<List<Object>, Finding> kept = new LinkedHashMap<>();
    oldestFirst.forEach(
        finding ->
            kept.put(
                List.of(
                    finding.check(),
                    finding.severity(),
                    finding.subject(),
                    DATED.contains(finding.check()) ? String.valueOf(finding.date()) : ""),
                finding));
    return List.copyOf(kept.values());
  }
}
