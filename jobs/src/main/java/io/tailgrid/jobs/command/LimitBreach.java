package io.tailgrid.jobs.command;

import io.tailgrid.engine.check.Words;

/** Ends a run that is committed, and that was asked to fail if a limit is breached. */
final class LimitBreach extends RuntimeException {
  LimitBreach(long count) {
    super(Words.count(count, "limit") + " breached. The results are written.");
  }
}
