package io.tailgrid.jobs.config;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigRenderOptions;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueFactory;
import com.typesafe.config.ConfigValueType;
import io.tailgrid.engine.check.Finding;
import io.tailgrid.engine.check.Problems;
import io.tailgrid.engine.check.Words;
import io.tailgrid.jobs.files.Credentials;
import io.tailgrid.jobs.files.Storage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.hadoop.fs.Path;

/**
 * Typed access to the settings. A bad value is noted and replaced by the default, so that {@link
 * #checked} can report them all; a key that nobody asked for is unknown.
 */
public final class Settings {
  private static final Set<String> OFFICIAL_OVERRIDES = Set.of("as-of", "output", "market", "grid");
  static final String AD_HOC = "-adhoc";

  private final SettingsSource source;
  private final Set<String> known = new HashSet<>();
  private final Map<String, Object> resolved = new LinkedHashMap<>();
  private final Set<String> faulty = new HashSet<>();
  private final List<Finding> findings = new ArrayList<>();
  private final Problems problems = new Problems();
  private final PathLocator paths;
  private boolean onlyChecks;

  private Settings(SettingsSource source) {
    this.source = source;
    this.paths = new PathLocator(source.storage(), problems, findings::add);
  }

  /** Assignments are {@code KEY=VALUE}, and override the file. */
  public static Settings load(
      Storage storage,
      Credentials credentials,
      Optional<String> configFile,
      List<String> assignments) {
    return new Settings(SettingsSource.load(storage, credentials, configFile, assignments));
  }

  /** One that gives a key this very text, whatever it starts with. */
  public static String assignment(String key, String text) {
    return key + "=" + Hocon.render(text);
  }

  /** The same, for a job that is to stop once it has read its inputs. */
  public Settings toCheck() {
    onlyChecks = true;
    return this;
  }

  public boolean onlyChecks() {
    return onlyChecks;
  }

  /** The run's name, marked if the command line changes what is measured. */
  String runName(String job) {
    String fromFile =
        source.file().map(file -> file.getName().replaceFirst("(?<=.)\\.[^.]*$", "")).orElse(job);
    String name = get("name", ValueType.TEXT, fromFile);
    boolean adHoc =
        !source.overridden().contains("name")
            && source.overridden().stream()
                .anyMatch(key -> !OFFICIAL_OVERRIDES.contains(key.split("\\.", 2)[0]));
    String marked = adHoc && !name.endsWith(AD_HOC) ? name + AD_HOC : name;
    resolved.put("name", marked);
    return marked;
  }

  <T> T get(String key, ValueType<T> type, T fallback) {
    T value = optional(key, type).orElse(fallback);
    resolve(key, type, value);
    return value;
  }

  <T> Optional<T> optional(String key, ValueType<T> type) {
    Optional<T> value = unrecorded(key, type);
    value.ifPresent(present -> resolve(key, type, present));
    return value;
  }

  /** The same, for a value that is not to go into {@code run.conf}. */
  <T> Optional<T> unrecorded(String key, ValueType<T> type) {
    return find(key).flatMap(found -> parse(key, found, type));
  }

  /** One value or a list of them, without repeats. A text may list them between commas. */
  <T> List<T> list(String key, ValueType<T> type, List<T> fallback) {
    List<T> values =
        find(key).isEmpty()
            ? fallback
            : items(key, true).stream()
                .flatMap(item -> parse(key, item, type).stream())
                .distinct()
                .toList();
    resolved.put(key, values.stream().map(type.written()).toList());
    return values.isEmpty() ? fallback : values;
  }

  /** For a key without a default. The stand-in lets the reading go on. */
  <T> T required(String key, ValueType<T> type, T standIn) {
    require(key, type.expectation());
    return get(key, type, standIn);
  }

  /** A list without a default, whose values may repeat. */
  <T> List<T> sequence(String key, ValueType<T> type) {
    require(key, "a list, of which each is " + type.expectation());
    List<T> values =
        items(key, true).stream().flatMap(item -> parse(key, item, type).stream()).toList();
    resolved.put(key, values.stream().map(type.written()).toList());
    return values;
  }

  Config parseFile(Path file) {
    return source.files().parse(file);
  }

  /** Other settings, from the same files. */
  Settings over(Config config) {
    return new Settings(
        new SettingsSource(config, Optional.empty(), Set.of(), source.files(), source.storage()));
  }

  /** The same as a list with a default, for one that is empty by default. */
  <T> List<T> listIfSet(String key, ValueType<T> type) {
    return find(key).isEmpty() ? List.of() : list(key, type, List.of());
  }

  List<ConfigValue> items(String key, boolean betweenCommas) {
    ConfigValue value = find(key).orElse(null);
    if (value instanceof ConfigList list) {
      if (list.isEmpty()) {
        reject(key, "is empty. List at least one value.");
      }
      return list;
    }
    if (value != null && betweenCommas && value.unwrapped() instanceof String text) {
      return Arrays.stream(text.split(",", -1))
          .map(item -> ConfigValueFactory.fromAnyRef(item.strip()).withOrigin(value.origin()))
          .toList();
    }
    return value == null ? List.of() : List.of(value);
  }

  void require(String key, String meaning) {
    if (find(key).isEmpty()) {
      problems.add(
          key
              + " is not set. Set it to "
              + meaning
              + ", in the config file or with --set "
              + key
              + "=...");
    }
  }

  /** For an object whose reader checks its members. */
  void ignoreMembersOf(String key) {
    source.config().entrySet().stream()
        .map(Map.Entry::getKey)
        .filter(member -> member.startsWith(key + "."))
        .forEach(known::add);
  }

  Storage storage() {
    return source.storage();
  }

  void warn(String check, String key, String message) {
    findings.add(Finding.warning(check, key, null, message));
  }

  /** For a key that counts only where another has some other value. */
  void warnUnused(String key, String decider, Enum<?> value, String needed) {
    warn(
        "unused_setting",
        key,
        key
            + " is not used, since "
            + decider
            + " is "
            + Words.label(value)
            + ". Set that to "
            + needed
            + " to use it.");
  }

  /** What is allowed in the settings, but may not be meant. */
  public List<Finding> findings() {
    return List.copyOf(findings);
  }

  /** Whether a key's value was read, and is not the default standing in for a bad one. */
  boolean isSound(String key) {
    return !faulty.contains(key);
  }

  /** Notes a problem with a key, which the sentence goes on from. */
  void reject(String key, String fault) {
    problems.add(
        find(key).map(value -> source.whereIs(value) + ": ").orElse("") + key + " " + fault);
  }

  void rejectAt(ConfigValue value, String problem) {
    problems.add(source.whereIs(value) + ": " + problem);
  }

  /** Records a text, or lists and maps of them, as {@code run.conf} is to hold it. */
  void resolveAs(String key, Object written) {
    resolved.put(key, written);
  }

  /** Records a value that was worked out, such as the default as-of date. */
  public <T> void resolve(String key, ValueType<T> type, T value) {
    resolved.put(key, type.written().apply(value));
  }

  /** Reads one job's settings, and reports every bad value and every key that no job asks for. */
  <T> T checked(Function<Settings, T> reader) {
    T result = reader.apply(this);
    Settings others = new Settings(source);
    VarSettings.read(others);
    GenerateSettings.read(others);
    CleanSettings.read(others);
    ImportSettings.read(others);
    VolatilitySettings.read(others);
    BacktestSettings.read(others);
    CompareSettings.read(others);
    StressSettings.read(others);
    CapitalSettings.read(others);
    OptimizeSettings.read(others);
    QuerySettings.read(others);
    known.addAll(others.known);
    check();
    return result;
  }

  void check() {
    source.config().entrySet().stream()
        .filter(entry -> !known.contains(entry.getKey()))
        .sorted(Map.Entry.comparingByKey())
        .forEach(
            entry ->
                problems.add(
                    source.whereIs(entry.getValue())
                        + ": there is no setting "
                        + Words.quoted(entry.getKey())
                        + ". Did you mean "
                        + Words.quoted(nearestKey(entry.getKey()))
                        + "?"));
    problems.throwIfAny();
  }

  /** A key that lacks only its group, or its member, is nearer than any misspelling. */
  private String nearestKey(String key) {
    List<String> related =
        known.stream()
            .filter(other -> other.endsWith("." + key) || other.startsWith(key + "."))
            .filter(resolved::containsKey)
            .toList();
    return Words.nearest(key, related.isEmpty() ? known : related).orElseThrow();
  }

  /** Every resolved setting, as a config file that repeats the run from anywhere. */
  public String render() {
    return resolved.entrySet().stream()
        .map(entry -> entry.getKey() + " = " + Hocon.render(entry.getValue()) + "\n")
        .collect(Collectors.joining());
  }

  /**
   * Null and the empty text both leave a key unset, so that {@code --set factors=} takes one away.
   */
  Optional<ConfigValue> find(String key) {
    known.add(key);
    return source.config().hasPath(key)
        ? Optional.of(source.config().getValue(key)).filter(value -> !"".equals(value.unwrapped()))
        : Optional.empty();
  }

  <T> Optional<T> parse(String key, ConfigValue value, ValueType<T> type) {
    boolean single =
        value.valueType() != ConfigValueType.LIST
            && value.valueType() != ConfigValueType.OBJECT
            && value.valueType() != ConfigValueType.NULL;
    // Through getString a number keeps the digits that were written.
    String text =
        single
            ? value.atKey("value").getString("value")
            : value.render(ConfigRenderOptions.concise());
    Optional<T> parsed =
        single
            ? type.parser().parse(text, path -> paths.locate(key, source.folderOf(value), path))
            : Optional.empty();
    if (parsed.isEmpty()) {
      faulty.add(key);
      problems.add(
          source.whereIs(value)
              + ": "
              + key
              + " is "
              + Words.quoted(text)
              + ". Set it to "
              + type.expectation()
              + ".");
    }
    return parsed;
  }
}
