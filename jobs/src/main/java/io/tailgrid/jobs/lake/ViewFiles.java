package io.tailgrid.jobs.lake;

import io.tailgrid.engine.check.Words;
import io.tailgrid.jobs.files.Locations;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.apache.hadoop.fs.FileContext;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Options;
import org.apache.hadoop.fs.Path;

/** Keeps the files under {@code views} in step with the tables. They belong to no run. */
final class ViewFiles {
  private static final int MOST_ROUNDS = 5;

  private ViewFiles() {}

  /**
   * It looks again after each write, since a run that committed meanwhile may have written first.
   */
  static void refresh(Commits lake, Path scratch) throws IOException {
    FileSystem system = lake.storage().fileSystem(lake.root());
    boolean hasWritten = true;
    for (int round = 0; hasWritten && round < MOST_ROUNDS; round++) {
      hasWritten = false;
      Views views = new Views(lake, table -> true);
      for (SqlDialect dialect : SqlDialect.values()) {
        Path file = new Path(lake.root(), "views/" + Words.label(dialect) + ".sql");
        byte[] script = views.script(dialect).getBytes(StandardCharsets.UTF_8);
        if (!holds(system, file, script)) {
          replace(system, file, script, new Path(scratch, file.getName()));
          hasWritten = true;
        }
      }
    }
  }

  private static boolean holds(FileSystem system, Path file, byte[] bytes) throws IOException {
    try (InputStream in = system.open(file)) {
      return Arrays.equals(bytes, in.readNBytes(bytes.length + 1));
    } catch (FileNotFoundException absent) {
      return false;
    }
  }

  /**
   * No reader meets half a file: a disk and HDFS rename in one step, and an object appears whole.
   */
  private static void replace(FileSystem system, Path file, byte[] bytes, Path draft)
      throws IOException {
    boolean isHdfs = "hdfs".equals(file.toUri().getScheme());
    RunOutput.makeFolder(system, file.getParent());
    try (OutputStream out = system.create(isHdfs || Locations.isLocal(file) ? draft : file, true)) {
      out.write(bytes);
    }
    if (isHdfs) {
      FileContext.getFileContext(system.getUri(), system.getConf())
          .rename(draft, file, Options.Rename.OVERWRITE);
    } else if (Locations.isLocal(file) && !system.rename(draft, file)) {
      throw new IOException(Locations.display(file) + " cannot be replaced");
    }
  }
}
