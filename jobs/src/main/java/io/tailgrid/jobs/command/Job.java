package io.tailgrid.jobs.command;

import io.tailgrid.jobs.config.Settings;
import io.tailgrid.jobs.files.Storage;
import io.tailgrid.jobs.report.Terminal;

/** Something that the command line can run. */
interface Job {
  /** Throws a {@link BadInputException} for whatever a person must mend. */
  void run(Settings settings, Storage storage, Terminal terminal);
}
