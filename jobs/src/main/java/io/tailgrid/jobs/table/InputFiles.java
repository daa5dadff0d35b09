package io.tailgrid.jobs.table;

import io.tailgrid.engine.check.BadInputException;
import io.tailgrid.jobs.files.Locations;
import io.tailgrid.jobs.files.Storage;
import io.tailgrid.jobs.grid.Failures;
import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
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
                + " does not exist. A relative path starts from the config file's folder, or from the working folder if --set gave it."
                + storage.placesSearched(path));
      }
      List<Path> files = new ArrayList<>();
      for (FileStatus match : matches) {
        if (literal || !isHidden(match.getPath().getName())) {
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
    checkLinks(status.getPath());
    for (FileStatus child : system.listStatus(status.getPath())) {
      if (!isHidden(child.getPath().getName())) {
        collect(system, child, files);
      }
    }
  }

  /** Hadoop lists a local folder without the links that lead nowhere. */
  private static void checkLinks(Path folder) throws IOException {
    File[] entries =
        Locations.isLocal(folder) ? new File(folder.toUri().getPath()).listFiles() : null;
    for (File entry : entries == null ? new File[0] : entries) {
      if (!entry.exists() && !isHidden(entry.getName())) {
        throw new FileNotFoundException(entry + " is a link to nothing");
      }
    }
  }

  /** Markers, checksums and locks that writers leave beside the data. */
  private static boolean isHidden(String name) {
    return name.startsWith(".")
        || name.startsWith("~$")
        || (name.startsWith("_") && !name.contains("="));
  }

  /** The columns that a file's {@code column=value} folders stand for, as Hive writes them. */
  Map<String, String> partitionOf(Path file) {
    Map<String, String> cells = new LinkedHashMap<>();
    for (Path folder = file.getParent();
        folder.depth() > base.depth();
        folder = folder.getParent()) {
      String[] parts = folder.getName().split("=", 2);
      if (parts.length == 2) {
        cells.put(
            unescape(parts[0]),
            parts[1].equals("__HIVE_DEFAULT_PARTITION__") ? "" : unescape(parts[1]));
      }
    }
    return cells;
  }

  private static String unescape(String text) {
    return URLDecoder.decode(
        text.replaceAll("%(?!\\p{XDigit}{2})", "%25").replace("+", "%2B"), StandardCharsets.UTF_8);
  }

  /**
   * Each file under its own name, but a folder's {@code part-} files together under the folder's.
   */
  List<InputFiles> apart() {
    return files.stream()
        .collect(
            Collectors.groupingBy(
                file -> file.getName().startsWith("part-") ? file.getParent() : file,
                TreeMap::new,
                Collectors.toList()))
        .entrySet()
        .stream()
        .map(group -> new InputFiles(group.getKey().getName(), base, group.getValue()))
        .toList();
  }

  /** How messages name one of the files. */
  String nameOf(Path file) {
    return file.depth() == base.depth() + 1
        ? file.getName()
        : base.toUri().relativize(file.toUri()).getPath();
  }
}
