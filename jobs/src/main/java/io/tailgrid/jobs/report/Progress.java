package io.tailgrid.jobs.report;

import java.io.PrintStream;
import java.util.Locale;
import java.util.function.LongSupplier;

/** Shows how far a step has come: a bar that redraws itself, or a plain line now and then. */
public final class Progress implements AutoCloseable {
  private static final int BAR_WIDTH = 24;
  private static final long SECONDS_BETWEEN_LINES = 10;
  private static final String CLEAR_LINE = "\r\033[K";

  private final PrintStream err;
  private final String step;
  private final boolean interactive;
  private final LongSupplier nanoClock;
  private final long started;
  private long secondsAtLastLine;

  Progress(PrintStream err, String step, boolean interactive, LongSupplier nanoClock) {
    this.err = err;
    this.step = step;
    this.interactive = interactive;
    this.nanoClock = nanoClock;
    this.started = nanoClock.getAsLong();
    err.print(interactive ? step : step + System.lineSeparator());
    err.flush();
  }

  /** The share that is done, from 0 to 1. */
  public void update(double share) {
    int filled = (int) (BAR_WIDTH * share);
    String left =
        share > 0 && share < 1
            ? ", " + clock(Math.round(seconds() * (1 - share) / share)) + " left"
            : "";
    show(
        "[" + "#".repeat(filled) + "-".repeat(BAR_WIDTH - filled) + "] ",
        (int) (100 * share) + "%" + left);
  }

  public void waiting() {
    show("", "waiting for the cluster to give it an executor");
  }

  private void show(String bar, String state) {
    if (interactive) {
      err.print(CLEAR_LINE + step + " " + bar + state);
      err.flush();
    } else if (seconds() >= (double) (secondsAtLastLine + SECONDS_BETWEEN_LINES)) {
      secondsAtLastLine = (long) seconds();
      err.println(step + ": " + state);
    }
  }

  private double seconds() {
    return (double) (nanoClock.getAsLong() - started) / 1e9;
  }

  private static String clock(long seconds) {
    return String.format(Locale.ROOT, "%d:%02d", seconds / 60, seconds % 60);
  }

  @Override
  public void close() {
    if (interactive) {
      err.print(CLEAR_LINE);
      err.flush();
    }
  }
}
