package io.tailgrid.engine.stress;

import java.time.LocalDate;
import java.util.List;

/** What a user asks to see the P&amp;L of. */
public sealed interface StressTest {
  String name();

  /**
   * Given moves of some factors.
   *
   * @param propagates whether the others take their expected move, given those
   */
  record Hypothetical(String name, List<Move> moves, boolean propagates) implements StressTest {}

  /** Every factor's move from one date to a later one. */
  record Replay(String name, LocalDate from, LocalDate to) implements StressTest {}
}
