package io.tailgrid.engine.stress;

import java.util.List;
import java.util.Optional;

/** All that a stress run found. */
public record StressResults(
    List<Stressed> tests, List<Ladder.Rung> ladder, List<Reverse> reversed) {

  /** A loss of one node, and the likeliest scenario that causes it, if one was found. */
  public record Reverse(String name, int node, double loss, Optional<ReverseStress.Found> found) {}
}
