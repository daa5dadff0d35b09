package io.tailgrid.jobs.files;

import java.io.File;
import java.io.Serializable;
import java.net.URI;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.SparkConf;

/** The files that spark-submit was given with {@code --files}, by the name that each goes by. */
record SentFiles(Map<String, URI> byName) implements Serializable {

  static SentFiles of(SparkConf spark) {
    Map<String, URI> byName = new TreeMap<>();
    Stream.of("spark.files", "spark.yarn.dist.files")
        .flatMap(key -> Arrays.stream(spark.get(key, "").split(",", -1)))
        .filter(entry -> !entry.isBlank())
        .map(Credentials::strip)
        .forEach(
            entry -> {
              URI uri = parse(entry.strip());
              // The scheme local: means a file that every node already has.
              String scheme =
                  uri.getScheme() == null || uri.getScheme().equals("local")
                      ? "file"
                      : uri.getScheme();
              Path path = new Path(scheme, uri.getAuthority(), uri.getPath());
              byName.put(
                  Objects.requireNonNullElse(uri.getFragment(), path.getName()), path.toUri());
            });
    return new SentFiles(byName);
  }

  private static URI parse(String entry) {
    try {
      URI uri = URI.create(entry);
      return uri.getPath() != null && uri.getPath().startsWith("/") ? uri : new File(entry).toURI();
    } catch (IllegalArgumentException notEscaped) {
      return Locations.resolve(Locations.workingFolder(), entry).toUri();
    }
  }

  /**
   * Where a relative path's file may be, if one of its name was sent. YARN and Kubernetes put it in
   * the driver's working folder; a standalone cluster leaves it where it was.
   */
  List<Path> placesOf(String text, boolean driverIsRemote) {
    String name = text.substring(text.lastIndexOf('/') + 1);
    URI source = byName.get(name);
    if (source == null || !Locations.isRelative(text)) {
      return List.of();
    }
    return driverIsRemote
        ? List.of(Locations.resolve(Locations.workingFolder(), name), new Path(source))
        : List.of(new Path(source));
  }

  String describe(String name, boolean driverIsRemote) {
    if (byName.containsKey(name)) {
      return " A relative path is also looked for at "
          + placesOf(name, driverIsRemote).stream()
              .map(Locations::display)
              .collect(Collectors.joining(" and "))
          + ", since --files names it.";
    }
    return byName.isEmpty()
        ? ""
        : " Nor is it among the files sent with --files: "
            + String.join(", ", byName.keySet())
            + ".";
  }
}
