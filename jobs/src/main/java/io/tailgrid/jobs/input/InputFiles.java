package io.tailgrid.jobs.input;

import io.tailgrid.engine.check.BadInputException;
import io.tailgrid.jobs.files.Locations;
import io.tailgrid.jobs.files.Storage;
import io.tailgrid.jobs.grid.Failures;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/**
 * The files behind a path: itself, those under a folder, or those that a glob matches.
 *
 * @param name how messages name them together
 * @param base the folder below which {@code column=value} folders are partitions
 * @param files sorted, and at least one
 */
record InputFiles(String name, Path base, List<Path> files) {
  private static final Pattern GLOB = Pattern.compile("[*?\\[{]");

  /** The setting is the one that gave the path. */
  static InputFiles find(Storage storage, String setting, Path path) {
    String shown = setting + " " + Locations.display(path);
    try {
      FileSystem system = storage.fileSystem(path);
      boolean literal = system.exists(path);
      FileStatus[] matches =
          literal ? new FileStatus[] {system.getFileStatus(path)} : system.globStatus(path);
      if (matches == null || matches.length == 0) {
        throw new BadInputException(
            shown
                + " does not exist. A relative path starts from the config file's folder, or from the working folder if --set gave it.");
      }
      List<Path> files = new ArrayList<>();
      for (FileStatus match : matches) {
        if (literal || !isHidden(match)) {
          collect(system, match, files);
        }
      }
      if (files.isEmpty()) {
        throw new BadInputException(
            shown + " holds no files. Names that start with _ or . are passed over.");
      }
      Collections.sort(files);
      return new InputFiles(path.getName(), baseOf(path, literal, matches[0].isFile()), files);
    } catch (IOException e) {
      throw new BadInputException(
          shown
              + " cannot be read: "
              + Failures.reason(e)
              + ". Check the path and its permissions.");
    }
  }

  private static Path baseOf(Path path, boolean literal, boolean isFile) {
    if (literal) {
      return isFile ? path.getParent() : path;
    }
    Path base = path;
    while (GLOB.matcher(base.toUri().getPath()).find()) {
      base = base.getParent();
    }
    return base;
  }

  private static void collect(FileSystem system, FileStatus status, List<Path> files)
      throws IOException {
    if (!status.isDirectory()) {
      files.add(status.getPath());
      return;
    }
    for (FileStatus child : system.listStatus(status.getPath())) {
      if (!isHidden(child)) {
        collect(system, child, files);
      }
    }
  }

  /** Markers and checksums that writers leave beside the data. */
  private static boolean isHidden(FileStatus status) {
    String name = status.getPath().getName();
    return name.startsWith(".") || (name.startsWith("_") && !name.contains("="));
  }

  /** How messages name one of the files. */
  String nameOf(Path file) {
    return files.size() == 1 ? file.getName() : base.toUri().relativize(file.toUri()).getPath();
  }
}
