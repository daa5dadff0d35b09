package io.tailgrid.jobs.config;

import io.tailgrid.engine.check.Finding;
import io.tailgrid.engine.check.Problems;
import io.tailgrid.jobs.files.Locations;
import io.tailgrid.jobs.files.Storage;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.hadoop.fs.Path;

/** Finds what the paths in settings name, and says where a file sent with --files stands in. */
final class PathLocator {
  private final Storage storage;
  private final Problems problems;
  private final Consumer<Finding> findings;

  /** The path that each sent file stands in for. */
  private final Map<Path, String> standIns = new HashMap<>();

  PathLocator(Storage storage, Problems problems, Consumer<Finding> findings) {
    this.storage = storage;
    this.problems = problems;
    this.findings = findings;
  }

  /** A sent file has lost its folders, so standing in for a path that has some is a guess. */
  Path locate(String key, Path folder, String text) {
    Path direct = Locations.resolve(folder, text);
    Path found = problems.attempt(() -> storage.locate(folder, text)).orElse(direct);
    if (!found.equals(direct) && text.contains("/")) {
      findings.accept(
          Finding.warning(
              "sent_file",
              key,
              null,
              text
                  + " is not there, so "
                  + Locations.display(found)
                  + ", sent with --files, is used."));
      String rival = standIns.putIfAbsent(found, text);
      if (rival != null && !rival.equals(text)) {
        problems.add(
            rival
                + " and "
                + text
                + " would both be "
                + Locations.display(found)
                + ", sent with --files. Give the two files different names.");
      }
    }
    return found;
  }
}
