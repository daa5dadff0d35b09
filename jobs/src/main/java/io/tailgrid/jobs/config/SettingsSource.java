package io.tailgrid.jobs.config;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigParseOptions;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueFactory;
import io.tailgrid.engine.check.BadInputException;
import io.tailgrid.engine.check.Problems;
import io.tailgrid.engine.check.Words;
import io.tailgrid.jobs.files.Credentials;
import io.tailgrid.jobs.files.Locations;
import io.tailgrid.jobs.files.Storage;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.hadoop.fs.Path;

/**
 * What was written in the config file and on the command line, merged but not yet understood.
 *
 * @param file the config file, if there is one
 * @param overridden the keys that {@code --set} gave
 */
record SettingsSource(
    Config config,
    Optional<Path> file,
    Set<String> overridden,
    ConfigFiles files,
    Storage storage) {
  private static final String COMMAND_LINE = "--set";

  static SettingsSource load(
      Storage storage,
      Credentials credentials,
      Optional<String> configFile,
      List<String> assignments) {
    ConfigFiles files = new ConfigFiles(storage, credentials);
    Problems problems = new Problems();
    List<Config> parsed =
        assignments.stream()
            .flatMap(text -> problems.attempt(() -> parseAssignment(text)).stream())
            .toList();
    problems.throwIfAny();
    Optional<Path> file = configFile.map(text -> storage.locate(Locations.workingFolder(), text));
    try {
      Config merged = merge(file.map(files::parse).orElse(ConfigFactory.empty()), parsed);
      // A substitution may have put credentials together from the environment.
      Config safe = ((ConfigObject) withoutCredentials(merged.root(), credentials)).toConfig();
      return new SettingsSource(
          safe,
          file,
          parsed.stream()
              .flatMap(one -> one.entrySet().stream())
              .map(Map.Entry::getKey)
              .collect(Collectors.toSet()),
          files,
          storage);
    } catch (ConfigException e) {
      throw new BadInputException("The settings cannot be read: " + e.getMessage());
    }
  }

  /** A table's member, as in {@code --set market.factor=X}, adds to a path that stands alone. */
  private static Config merge(Config file, List<Config> assignments) {
    Config merged = file;
    for (Config assignment : assignments) {
      merged = tableAmendedBy(assignment).isEmpty() ? assignment.withFallback(merged) : merged;
    }
    merged = merged.resolve();
    for (Config assignment : assignments) {
      for (String key : tableAmendedBy(assignment)) {
        ConfigValue table =
            merged.hasPath(key) ? merged.getValue(key) : ConfigFactory.empty().root();
        if (table instanceof ConfigList list && list.size() != 1) {
          throw new BadInputException(
              key + " is a list, so --set cannot change a part of it. Set the whole list.");
        }
        ConfigValue only = table instanceof ConfigList list ? list.get(0) : table;
        merged =
            assignment.withFallback(
                merged.withValue(
                    key, only instanceof ConfigObject ? only : only.atKey("path").root()));
      }
    }
    return merged;
  }

  private static List<String> tableAmendedBy(Config assignment) {
    return Sources.KEYS.stream()
        .filter(
            key ->
                assignment.hasPath(key)
                    && assignment.getValue(key) instanceof ConfigObject table
                    && !table.containsKey("path"))
        .toList();
  }

  /** Only a list, an object or a quoted text is HOCON: a path or a name needs no second quoting. */
  private static Config parseAssignment(String assignment) {
    int equals = assignment.indexOf('=');
    if (equals <= 0) {
      throw new BadInputException(
          "--set "
              + Words.quoted(assignment)
              + " is not KEY=VALUE. Write, for one, --set window=250.");
    }
    String key = assignment.substring(0, equals).strip();
    String text = assignment.substring(equals + 1).strip();
    try {
      ConfigValue value =
          text.startsWith("[") || text.startsWith("{") || text.startsWith("\"")
              ? parseValue(text)
              : ConfigValueFactory.fromAnyRef(text, COMMAND_LINE);
      return value.atPath(key);
    } catch (ConfigException e) {
      throw new BadInputException(
          "--set " + Words.quoted(assignment) + " cannot be read: " + e.getMessage());
    }
  }

  private static ConfigValue withoutCredentials(ConfigValue value, Credentials credentials) {
    if (value instanceof ConfigList list) {
      return ConfigValueFactory.fromIterable(
              list.stream().map(item -> withoutCredentials(item, credentials)).toList())
          .withOrigin(value.origin());
    }
    if (value instanceof ConfigObject object) {
      Map<String, ConfigValue> members = new LinkedHashMap<>();
      object.forEach((key, member) -> members.put(key, withoutCredentials(member, credentials)));
      return ConfigValueFactory.fromMap(members).withOrigin(value.origin());
    }
    return value.unwrapped() instanceof String text
        ? ConfigValueFactory.fromAnyRef(credentials.dropFrom(text)).withOrigin(value.origin())
        : value;
  }

  private static ConfigValue parseValue(String text) {
    if (Pattern.compile("(?s)[{,\\n]\\s*include\\s").matcher(text).find()) {
      throw new BadInputException(
          "--set cannot include a file. Put the include in the config file.");
    }
    return ConfigFactory.parseString(
            "value = " + text, ConfigParseOptions.defaults().setOriginDescription(COMMAND_LINE))
        .resolve()
        .getValue("value");
  }

  /** Such as {@code run.conf line 3}. */
  String whereIs(ConfigValue value) {
    String origin = ConfigFiles.fileOf(value.origin());
    int line = value.origin().lineNumber();
    return origin.equals(COMMAND_LINE) || line < 0
        ? origin
        : origin.substring(origin.lastIndexOf('/') + 1) + " line " + line;
  }

  /** What a relative path in the value is relative to. */
  Path folderOf(ConfigValue value) {
    if (ConfigFiles.fileOf(value.origin()).equals(COMMAND_LINE)) {
      return Locations.workingFolder();
    }
    return files
        .folderOf(value.origin())
        .or(() -> file.map(Path::getParent))
        .orElseGet(Locations::workingFolder);
  }
}
