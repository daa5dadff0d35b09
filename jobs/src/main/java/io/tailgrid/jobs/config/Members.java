package io.tailgrid.jobs.config;

import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigValue;
import io.tailgrid.engine.check.Words;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** An object among the settings. A member that nobody asks for is unknown. */
final class Members {
  private final Settings settings;
  private final String key;
  private final ConfigValue value;
  private final ConfigObject members;
  private final List<String> known = new ArrayList<>();
  private final Map<String, Object> resolved = new LinkedHashMap<>();

  /** A value that is no object stands for the member of the given name. */
  Members(Settings settings, String key, ConfigValue value, String main) {
    this.settings = settings;
    this.key = key;
    this.value = value;
    this.members = value instanceof ConfigObject object ? object : value.atKey(main).root();
  }

  boolean has(String name) {
    return members.containsKey(name);
  }

  /** For a member that the caller reads, and records, itself. */
  Optional<ConfigValue> find(String name) {
    known.add(name);
    return Optional.ofNullable(members.get(name));
  }

  /** Null and the empty text leave it unset. */
  <T> Optional<T> optional(String name, ValueType<T> type) {
    return parse(
        name,
        key + "." + name,
        find(name).filter(found -> !(found.unwrapped() == null || found.unwrapped().equals(""))),
        type);
  }

  /** The label is what a message calls it. */
  <T> Optional<T> parse(String name, String label, Optional<ConfigValue> found, ValueType<T> type) {
    Optional<T> parsed = found.flatMap(present -> settings.parse(label, present, type));
    parsed.ifPresent(present -> record(name, type.written().apply(present)));
    return parsed;
  }

  void record(String name, Object written) {
    resolved.put(name, written);
  }

  /** Notes a problem, in a sentence that goes on from the key. */
  void reject(String fault) {
    settings.rejectAt(value, key + " " + fault);
  }

  /** What {@code run.conf} is to hold, once any unknown member is reported. */
  Map<String, Object> checked() {
    new TreeMap<>(members)
        .forEach(
            (name, member) -> {
              if (!known.contains(name)) {
                settings.rejectAt(
                    member,
                    key
                        + " has no setting "
                        + Words.quoted(name)
                        + ". Did you mean "
                        + Words.quoted(Words.nearest(name, known).orElseThrow())
                        + "?");
              }
            });
    return resolved;
  }
}
