package io.tailgrid.jobs.table;

import io.tailgrid.engine.check.BadInputException;
import io.tailgrid.engine.check.Words;
import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;

/** A zip file, held in memory since it may be on a store that is read only from the start. */
final class Archive {
  private final String name;
  private final long mostUnpacked;
  private final ZipFile zip;

  /** By path, in lower case. */
  private final Map<String, ZipArchiveEntry> entries = new TreeMap<>();

  Archive(String name, InputStream in, long size) throws IOException {
    if (size > Sizes.mostHeldBytes()) {
      throw tooLarge(name);
    }
    this.name = name;
    this.mostUnpacked = Sizes.mostUnpacked(size);
    this.zip = new ZipFile(new SeekableInMemoryByteChannel(in.readAllBytes()));
    for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
      String path = entry.getName().toLowerCase(Locale.ROOT).replace('\\', '/');
      if (!entry.isDirectory() && !path.startsWith("__macosx/")) {
        entries.put(path, entry);
      }
    }
  }

  static BadInputException tooLarge(String name) {
    return new BadInputException(
        name
            + " takes more than "
            + Words.bytes(Sizes.mostHeldBytes())
            + ", the limit with this much memory. Give it as CSV or Parquet, or raise --driver-memory.");
  }

  String name() {
    return name;
  }

  Set<String> paths() {
    return entries.keySet();
  }

  /** Nothing else would notice a changed digit, so an entry is checked at its end. */
  MeteredStream open(String path) throws IOException {
    ZipArchiveEntry entry = entries.get(path);
    if (entry == null) {
      throw new IOException("it lacks the part " + path);
    }
    return new MeteredStream(
        new CheckedInputStream(zip.getInputStream(entry), new CRC32()) {
          @Override
          public int read(byte[] bytes, int offset, int length) throws IOException {
            int count = super.read(bytes, offset, length);
            if (count < 0 && getChecksum().getValue() != entry.getCrc()) {
              throw new IOException("its part " + path + " is damaged");
            }
            return count;
          }
        },
        name,
        mostUnpacked);
  }
}
