package io.tailgrid.jobs.command;

import io.tailgrid.jobs.config.QuerySettings;
import io.tailgrid.jobs.config.Settings;
import io.tailgrid.jobs.files.Locations;
import io.tailgrid.jobs.files.Storage;
import io.tailgrid.jobs.grid.Cluster;
import io.tailgrid.jobs.lake.Commits;
import io.tailgrid.jobs.lake.SqlDialect;
import io.tailgrid.jobs.lake.Views;
import io.tailgrid.jobs.query.AnswerPrinter;
import io.tailgrid.jobs.query.Query;
import io.tailgrid.jobs.report.Terminal;

/** Runs one query on the views of the result tables. */
final class QueryJob implements Job {
  @Override
  public void run(Settings source, Storage storage, Terminal terminal) {
    QuerySettings settings = QuerySettings.of(source);
    Query query = Query.of(settings.sql());
    Views views = new Views(new Commits(storage, settings.output()), query::mayRead);
    if (views.areEmpty()) {
      terminal.note(
          "Warning: "
              + Locations.display(settings.output())
              + " has no committed run, so every view is empty. Check output.");
    }
    try (Cluster cluster = new Cluster("tailgrid query", terminal)) {
      query.run(
          cluster.session(),
          views.statements(SqlDialect.SPARK),
          answer -> {
            if (source.onlyChecks()) {
              terminal.result(
                  "The query is sound, and was not run. Its columns: "
                      + String.join(", ", answer.columns()));
            } else {
              new AnswerPrinter(answer, terminal).print(settings.format(), settings.mostRows());
            }
          });
    }
  }
}
