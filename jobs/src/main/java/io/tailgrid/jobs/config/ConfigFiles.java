package io.tailgrid.jobs.config;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigIncludeContext;
import com.typesafe.config.ConfigIncluder;
import com.typesafe.config.ConfigIncluderClasspath;
import com.typesafe.config.ConfigIncluderFile;
import com.typesafe.config.ConfigIncluderURL;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigOrigin;
import com.typesafe.config.ConfigParseOptions;
import io.tailgrid.engine.check.BadInputException;
import io.tailgrid.jobs.files.Credentials;
import io.tailgrid.jobs.files.Locations;
import io.tailgrid.jobs.files.Storage;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.apache.hadoop.fs.Path;

/** Parses a config file with those that it includes, and remembers which folder each is in. */
final class ConfigFiles {
  private static final int MOST_FILES = 64;
  private static final int MOST_BYTES = 1 << 24;

  private final Storage storage;
  private final Credentials credentials;
  private final Map<String, Path> folders = new HashMap<>();
  private int parsed;

  ConfigFiles(Storage storage, Credentials credentials) {
    this.credentials = credentials;
    this.storage = storage;
  }

  Config parse(Path file) {
    String name = Locations.display(file);
    if (++parsed > MOST_FILES) {
      throw new BadInputException(
          name + ": more than " + MOST_FILES + " includes. Check for a file that includes itself.");
    }
    Path folder = Objects.requireNonNullElse(file.getParent(), file);
    folders.put(name, folder);
    try (InputStream in = storage.open(file)) {
      byte[] bytes = in.readNBytes(MOST_BYTES);
      if (in.read() >= 0) {
        throw new BadInputException(name + " is too large to be a config file. Check --config.");
      }
      return ConfigFactory.parseString(
          credentials.dropFrom(new String(bytes, StandardCharsets.UTF_8)),
          ConfigParseOptions.defaults()
              .setOriginDescription(name)
              .setIncluder(new Includer(name, folder)));
    } catch (IOException e) {
      throw new BadInputException(
          "The config file "
              + name
              + " cannot be read ("
              + e.getMessage()
              + ")."
              + storage.placesSearched(file)
              + (storage.driverIsRemote()
                  ? " The driver runs on the cluster: give a URI that it can reach, or send the file with --files."
                  : " Check its path."));
    }
  }

  /** The folder of the file that a value was written in. */
  Optional<Path> folderOf(ConfigOrigin origin) {
    return Optional.ofNullable(folders.get(fileOf(origin)));
  }

  static String fileOf(ConfigOrigin origin) {
    return origin.withLineNumber(-1).description();
  }

  /** Includes files through Hadoop, and nothing else. A missing one is an error, not left out. */
  private final class Includer
      implements ConfigIncluder, ConfigIncluderFile, ConfigIncluderURL, ConfigIncluderClasspath {
    private final String includedFrom;
    private final Path folder;

    Includer(String includedFrom, Path folder) {
      this.includedFrom = includedFrom;
      this.folder = folder;
    }

    @Override
    public ConfigIncluder withFallback(ConfigIncluder fallback) {
      return this;
    }

    @Override
    public ConfigObject include(ConfigIncludeContext context, String what) {
      if (what.matches("(?i)(https?|ftp|jar):.*")) {
        throw refusal("a URL");
      }
      return parse(storage.locate(folder, what)).root();
    }

    @Override
    public ConfigObject includeFile(ConfigIncludeContext context, File what) {
      return include(context, what.getPath());
    }

    @Override
    public ConfigObject includeURL(ConfigIncludeContext context, URL what) {
      throw refusal("a URL");
    }

    @Override
    public ConfigObject includeResources(ConfigIncludeContext context, String what) {
      throw refusal("a class path resource");
    }

    private BadInputException refusal(String what) {
      return new BadInputException(
          includedFrom
              + " includes "
              + what
              + ", which is not allowed. Save it as a file, and include that.");
    }
  }
}
