package io.tailgrid.jobs.files;

import io.tailgrid.engine.check.BadInputException;
import io.tailgrid.engine.check.Words;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.SparkConf;
import org.apache.spark.util.SerializableConfiguration;

/** The file systems that Spark's settings give access to. It can be sent to executors. */
public final class Storage implements Serializable {
  private static final String HADOOP_PREFIX = "spark.hadoop.";

  /** Says that a local path is the same file on every node, as on a network mount. */
  private static final String SHARED_DISK = "spark.tailgrid.sharedDisk";

  private static final String DRIVER_CELLS = "spark.tailgrid.driverCells";

  /** The driver streams this many in less time than Spark SQL takes to start. */
  private static final long USUAL_DRIVER_CELLS = 6_000_000;

  private final SerializableConfiguration configuration;
  private final long mostDriverCells;
  private final boolean driverRunsTasks;
  private final boolean diskIsShared;
  private final boolean driverIsRemote;
  private final SentFiles sent;

  /** Does not start Spark, so that a mistake in the settings is reported at once. */
  public Storage(SparkConf spark) {
    Configuration hadoop = new Configuration();
    Arrays.stream(spark.getAllWithPrefix(HADOOP_PREFIX))
        .forEach(setting -> hadoop.set(setting._1(), setting._2()));
    this.configuration = new SerializableConfiguration(hadoop);
    this.driverRunsTasks = spark.get("spark.master", "local").matches("local(\\[.*])?");
    this.diskIsShared = spark.getBoolean(SHARED_DISK, driverRunsTasks);
    this.driverIsRemote =
        spark.get("spark.submit.deployMode", "client").equals("cluster")
            // In its pod, the driver is submitted once more, as a client.
            || spark.getBoolean("spark.kubernetes.submitInDriver", false);
    this.sent = SentFiles.of(spark);
    this.mostDriverCells = spark.getLong(DRIVER_CELLS, USUAL_DRIVER_CELLS);
  }

  public Configuration configuration() {
    return configuration.value();
  }

  /** Whether the executors see the same file at this path as the driver does. */
  public boolean isShared(Path path) {
    return diskIsShared || !Locations.isLocal(path);
  }

  /** The size up to which the driver reads a Parquet table itself. */
  public long mostDriverCells() {
    return mostDriverCells;
  }

  /** Whether the master is local, so that there are no executors. */
  public boolean driverRunsTasks() {
    return driverRunsTasks;
  }

  /** Whether the driver runs on a node of the cluster, in a folder that nobody chose. */
  public boolean driverIsRemote() {
    return driverIsRemote;
  }

  /**
   * A path from a folder; or, if it is relative and nothing is there, the file of that name that
   * was sent along.
   */
  public Path locate(Path folder, String text) {
    Path direct = Locations.resolve(folder, text);
    List<Path> others = sent.placesOf(text, driverIsRemote);
    List<Path> found =
        others.isEmpty()
            ? List.of()
            : Stream.concat(Stream.of(direct), others.stream())
                .distinct()
                .filter(this::exists)
                .toList();
    for (Path other : found) {
      if (!other.equals(found.get(0)) && !areAlike(found.get(0), other)) {
        throw new BadInputException(
            Words.quoted(text)
                + " could be either of two files: "
                + Locations.display(found.get(0))
                + " and "
                + Locations.display(other)
                + ", sent with --files, and they differ. Give the whole path of the one to use.");
      }
    }
    return found.isEmpty() ? direct : found.get(0);
  }

  private boolean areAlike(Path first, Path second) {
    try (InputStream one = open(first);
        InputStream other = open(second)) {
      byte[] bytes;
      do {
        bytes = one.readNBytes(1 << 16);
        if (!Arrays.equals(bytes, other.readNBytes(1 << 16))) {
          return false;
        }
      } while (bytes.length > 0);
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  /** A sentence on where else {@link #locate} looks, for a path that was not found. */
  public String placesSearched(Path missing) {
    return sent.describe(missing.getName(), driverIsRemote);
  }

  private boolean exists(Path path) {
    try {
      return fileSystem(path).exists(path);
    } catch (IOException e) {
      // Whoever opens it reports why it cannot be reached.
      return false;
    }
  }

  public FileSystem fileSystem(Path path) throws IOException {
    try {
      FileSystem system = path.getFileSystem(configuration());
      system.makeQualified(path);
      return system instanceof LocalFileSystem ? new LocalDisk(configuration()) : system;
    } catch (RuntimeException e) {
      // Hadoop's way to say that a host or a file system's class is unknown.
      throw new IOException(e.getMessage(), e);
    }
  }

  public InputStream open(Path file) throws IOException {
    return fileSystem(file).open(file);
  }

  /** Fails if the file exists. */
  public FSDataOutputStream create(Path file) throws IOException {
    return fileSystem(file).create(file, false);
  }

  public void write(Path file, byte[] bytes) throws IOException {
    try (OutputStream out = create(file)) {
      out.write(bytes);
    }
  }

  public void writeText(Path file, String text) throws IOException {
    write(file, text.getBytes(StandardCharsets.UTF_8));
  }
}
