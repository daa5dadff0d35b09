package io.tailgrid.jobs.files;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;

/**
 * The local file system, without checksum files beside the data. Hadoop's own, lacking its native
 * library, starts a chmod process for each file and folder that it makes.
 */
final class LocalDisk extends RawLocalFileSystem {
  /** The bits that chmod leaves on a folder, by which its files take its group. */
  private static final int SET_IDS = 06000;

  LocalDisk(Configuration configuration) throws IOException {
    initialize(URI.create("file:///"), configuration);
  }

  @Override
  public void setPermission(Path path, FsPermission permission) throws IOException {
    File file = pathToFile(path);
    if (file.toPath().getFileSystem().supportedFileAttributeViews().contains("unix")
        && !permission.getStickyBit()) {
      int kept =
          file.isDirectory() ? (int) Files.getAttribute(file.toPath(), "unix:mode") & SET_IDS : 0;
      Files.setAttribute(file.toPath(), "unix:mode", kept | permission.toShort());
    } else {
      super.setPermission(path, permission);
    }
  }
}
