package io.tailgrid.jobs.command;

import io.tailgrid.jobs.config.Settings;
import io.tailgrid.jobs.grid.Failures;
import io.tailgrid.jobs.html.Page;
import io.tailgrid.jobs.lake.RunOutput;
import io.tailgrid.jobs.lake.RunRecord;
import io.tailgrid.jobs.page.JobPage;
import io.tailgrid.jobs.page.Report;
import io.tailgrid.jobs.report.Terminal;
import java.util.List;
import org.slf4j.LoggerFactory;

/** Commits a run with its report, and says so. */
record Publisher(RunOutput output, Settings source, Terminal terminal) {
  /** The headline goes on from the run's name. */
  void commit(RunRecord run, String headline, JobPage page, RunOutput.LastStep last) {
    output.commit(run, source.render(), report(run, headline, page), last);
    output.refreshViews().ifPresent(fault -> terminal.note("Warning: " + fault));
  }

  /** A fault in a picture is no reason to lose the figures. */
  private String report(RunRecord run, String headline, JobPage page) {
    try {
      return Report.html(run, output.runId(), headline, source.render(), page);
    } catch (RuntimeException e) {
      String fault =
          "The report could not be drawn: " + Failures.reason(e) + ". The tables are whole.";
      LoggerFactory.getLogger(Publisher.class).error(fault, e);
      terminal.note("Warning: " + fault);
      return new Page(run.name(), page.title(), fault, List.of(), "Run " + output.runId()).html();
    }
  }

  void printReceipt() {
    terminal.result("");
    terminal.result(output.receipt());
    terminal.result("Its report is " + output.report());
  }
}
