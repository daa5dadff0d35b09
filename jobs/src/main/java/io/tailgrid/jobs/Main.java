package io.tailgrid.jobs;

import io.tailgrid.jobs.command.Cli;
import io.tailgrid.jobs.report.Terminal;

/** The entry point of the jar. */
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    int status = new Cli(Terminal.ofProcess()).run(args);
    // YARN counts any call of exit as a failure, so success returns.
    if (status != Cli.DONE) {
      System.exit(status);
    }
  }
}
