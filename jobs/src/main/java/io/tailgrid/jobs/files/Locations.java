package io.tailgrid.jobs.files;

import io.tailgrid.engine.check.BadInputException;
import io.tailgrid.engine.check.Words;
import java.io.File;
import java.net.URI;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.Path;

/** Between Hadoop paths and the text that people type and read. */
public final class Locations {
  private static final Pattern URI_START = Pattern.compile("[A-Za-z][A-Za-z0-9+.-]+:/");

  private Locations() {}

  public static Path workingFolder() {
    return new Path("file", null, new File("").getAbsolutePath());
  }

  /** A URI as it stands; any other text as a path on the folder's file system, relative to it. */
  public static Path resolve(Path folder, String text) {
    try {
      if (URI_START.matcher(text).lookingAt()) {
        return new Path(text);
      }
      URI base = folder.toUri();
      return new Path(
          base.getScheme(),
          base.getAuthority(),
          text.startsWith("/") ? text : base.getPath() + "/" + text);
    } catch (IllegalArgumentException e) {
      throw new BadInputException(
          Words.quoted(text) + " is not a path or a URI: " + e.getMessage());
    }
  }

  /** A local path without its scheme, and any other whole. */
  public static String display(Path path) {
    return isLocal(path) && path.toUri().getAuthority() == null
        ? path.toUri().getPath()
        : path.toString();
  }

  static boolean isRelative(String text) {
    return !text.startsWith("/") && !URI_START.matcher(text).lookingAt();
  }

  public static boolean isLocal(Path path) {
    return "file".equals(path.toUri().getScheme());
  }
}
