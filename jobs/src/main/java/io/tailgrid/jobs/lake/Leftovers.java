package io.tailgrid.jobs.lake;

import io.tailgrid.jobs.files.Storage;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/**
 * What runs that never finished have left under an output root. A run in progress looks the same.
 */
public final class Leftovers {
  private static final Pattern RUN_ID = Pattern.compile("\\d{8}T\\d{6}Z-[0-9a-f]{6}");
  private static final String RUN_PREFIX = "run_id=";

  private final FileSystem system;
  private final Path root;

  public Leftovers(Storage storage, Path root) throws IOException {
    this.system = storage.fileSystem(root);
    this.root = root;
    if (!system.getFileStatus(root).isDirectory()) {
      throw new IOException("it is not a folder");
    }
  }

  /** By run id, its folders that hold nothing committed. */
  public Map<String, List<Path>> find() throws IOException {
    Map<String, List<Path>> found = new TreeMap<>();
    for (Path staging : foldersIn(new Path(root, RunOutput.STAGING), "")) {
      found.computeIfAbsent(staging.getName(), id -> new ArrayList<>()).add(staging);
    }
    List<Path> published = new ArrayList<>();
    for (Path table : foldersIn(root, "")) {
      published.addAll(runFoldersIn(table));
    }
    // Read last, so that a run which commits meanwhile is not taken for unfinished.
    Set<String> committed = new HashSet<>();
    for (Path folder : runFoldersIn(new Path(root, RunRecord.RUNS.name()))) {
      if (Arrays.stream(system.listStatus(folder))
          .anyMatch(file -> file.getPath().getName().endsWith(".parquet"))) {
        committed.add(idOf(folder));
      }
    }
    published.stream()
        .filter(folder -> !committed.contains(idOf(folder)))
        .forEach(
            folder -> found.computeIfAbsent(idOf(folder), id -> new ArrayList<>()).add(folder));
    found.keySet().removeIf(id -> !RUN_ID.matcher(id).matches());
    return found;
  }

  /**
   * Staging goes first: a run that is still alive can then no longer commit, so whatever is
   * uncommitted afterwards is safe to remove. The ids must be among those found.
   */
  public void remove(List<String> runIds) throws IOException {
    for (String id : runIds) {
      RunOutput.delete(system, new Path(root, RunOutput.STAGING + "/" + id));
    }
    Map<String, List<Path>> found = find();
    for (String id : runIds) {
      for (Path folder : found.getOrDefault(id, List.of())) {
        RunOutput.delete(system, folder);
      }
    }
  }

  private List<Path> runFoldersIn(Path table) throws IOException {
    List<Path> folders = new ArrayList<>();
    for (Path date : foldersIn(table, "as_of=")) {
      folders.addAll(foldersIn(date, RUN_PREFIX));
    }
    return folders;
  }

  private static String idOf(Path runFolder) {
    return runFolder.getName().substring(RUN_PREFIX.length());
  }

  private List<Path> foldersIn(Path parent, String prefix) throws IOException {
    if (!system.exists(parent)) {
      return List.of();
    }
    return Arrays.stream(system.listStatus(parent))
        .filter(FileStatus::isDirectory)
        .map(FileStatus::getPath)
        .filter(folder -> folder.getName().startsWith(prefix))
        .toList();
  }
}
