package io.tailgrid.jobs.files;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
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

  private final SerializableConfiguration configuration;

  private Storage(Configuration configuration) {
    this.configuration = new SerializableConfiguration(configuration);
  }

  /** Does not start Spark, so that a mistake in the settings is reported at once. */
  public static Storage fromSparkSettings() {
    Configuration configuration = new Configuration();
    Arrays.stream(new SparkConf().getAllWithPrefix(HADOOP_PREFIX))
        .forEach(setting -> configuration.set(setting._1(), setting._2()));
    return new Storage(configuration);
  }

  public Configuration configuration() {
    return configuration.value();
  }

  /** A local one writes no checksum files beside the data. */
  public FileSystem fileSystem(Path path) throws IOException {
    try {
      FileSystem system = path.getFileSystem(configuration());
      system.makeQualified(path);
      return system instanceof LocalFileSystem local ? local.getRawFileSystem() : system;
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

  public void writeText(Path file, String text) throws IOException {
    try (OutputStream out = create(file)) {
      out.write(text.getBytes(StandardCharsets.UTF_8));
    }
  }
}
