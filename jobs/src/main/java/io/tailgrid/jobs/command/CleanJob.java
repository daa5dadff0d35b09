package io.tailgrid.jobs.command;

import io.tailgrid.engine.check.BadInputException;
import io.tailgrid.engine.check.Problems;
import io.tailgrid.engine.check.Words;
import io.tailgrid.jobs.config.CleanSettings;
import io.tailgrid.jobs.config.Settings;
import io.tailgrid.jobs.files.Locations;
import io.tailgrid.jobs.files.Storage;
import io.tailgrid.jobs.grid.Failures;
import io.tailgrid.jobs.lake.Leftovers;
import io.tailgrid.jobs.report.Terminal;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.fs.Path;

/**
 * Lists what killed runs have left under the output, and removes that of the runs it is told to.
 */
final class CleanJob implements Job {
  @Override
  public void run(Settings source, Storage storage, Terminal terminal) {
    CleanSettings settings = CleanSettings.of(source);
    String root = Locations.display(settings.output());
    Leftovers leftovers;
    try {
      leftovers = new Leftovers(storage, settings.output());
    } catch (IOException e) {
      throw new BadInputException(
          "output "
              + root
              + " cannot be read: "
              + Failures.reason(e)
              + ". Set output to the root of the result tables.");
    }
    try {
      Map<String, List<Path>> found = leftovers.find();
      if (settings.remove().isEmpty()) {
        list(found, root, terminal);
        return;
      }
      Problems problems = new Problems();
      settings.remove().stream()
          .filter(id -> !found.containsKey(id))
          .forEach(
              id ->
                  problems.add(
                      "clean.remove: "
                          + Words.quoted(id)
                          + " is no unfinished run under "
                          + root
                          + ". Run clean without clean.remove to list them."));
      problems.throwIfAny();
      if (source.onlyChecks()) {
        terminal.result(
            "This would remove what "
                + Words.count(settings.remove().size(), "run")
                + " left. Nothing was removed.");
        return;
      }
      leftovers.remove(settings.remove());
      settings.remove().forEach(id -> terminal.result("Removed what run " + id + " left."));
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot clean " + root, e);
    }
  }

  private static void list(Map<String, List<Path>> found, String root, Terminal terminal) {
    found.forEach(
        (id, folders) -> terminal.result(id + "  " + Words.count(folders.size(), "folder")));
    terminal.note(
        found.isEmpty()
            ? "No run is unfinished under " + root + "."
            : "These runs were killed, or are still going; an id starts with the run's start in UTC. Remove one with --set clean.remove=ID.");
  }
}
