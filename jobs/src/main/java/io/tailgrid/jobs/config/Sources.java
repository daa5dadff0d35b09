package io.tailgrid.jobs.config;

import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigUtil;
import com.typesafe.config.ConfigValue;
import io.tailgrid.engine.check.Names;
import io.tailgrid.engine.check.Words;
import io.tailgrid.jobs.cell.Notation;
import io.tailgrid.jobs.files.Locations;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * Reads the settings that name tables. Each is a path, or an object that holds one and says more.
 */
final class Sources {
  static final String MARKET = "market";
  static final List<String> KEYS =
      List.of(MARKET, "positions", "factors", "covariance.file", SuppliedSettings.KEY);

  private final Settings settings;
  private final String key;
  private final ConfigValue value;
  private final ConfigObject members;
  private final List<String> known = new ArrayList<>();
  private final Map<String, Object> resolved = new LinkedHashMap<>();

  private Sources(Settings settings, String key, ConfigValue value) {
    this.settings = settings;
    this.key = key;
    this.value = value;
    this.members = value instanceof ConfigObject object ? object : value.atKey("path").root();
  }

  static Optional<TableSource> table(Settings settings, String key) {
    return settings
        .find(key)
        .map(
            value -> {
              Sources source = new Sources(settings, key, value);
              TableSource table = source.table();
              settings.resolveAs(key, source.checked());
              return table;
            });
  }

  static List<MarketSource> market(Settings settings) {
    settings.require(MARKET, "the path of the market history");
    List<MarketSource> sources = new ArrayList<>();
    List<Object> resolved = new ArrayList<>();
    for (ConfigValue item : settings.items(MARKET, false)) {
      Sources source = new Sources(settings, MARKET, item);
      sources.add(
          new MarketSource(
              source.table(),
              source.name("factor"),
              source.name("column"),
              source.name("date-column"),
              source.member("prefix", ValueType.TEXT).orElse(""),
              source.renames()));
      resolved.add(source.checked());
    }
    settings.resolveAs(MARKET, resolved);
    return sources;
  }

  private TableSource table() {
    if (!members.containsKey("path")) {
      settings.rejectAt(value, key + " has no path. Write it as { path = \"FILE\", ... }.");
    }
    return new TableSource(
        key,
        member("path", ValueType.PATH).orElse(Locations.workingFolder()),
        new Notation(
            member("date-format", ValueType.DATE_FORMAT),
            member("decimal-mark", ValueType.DECIMAL_MARK),
            member("encoding", ValueType.ENCODING)),
        member("sheet", ValueType.TEXT));
  }

  private <T> Optional<T> member(String name, ValueType<T> type) {
    known.add(name);
    boolean isPath = name.equals("path");
    Optional<T> parsed =
        Optional.ofNullable(members.get(name))
            .filter(found -> isPath || !(found.unwrapped() == null || found.unwrapped().equals("")))
            .flatMap(found -> settings.parse(isPath ? key : key + "." + name, found, type));
    parsed.ifPresent(present -> resolved.put(name, type.written().apply(present)));
    return parsed;
  }

  private Optional<String> name(String member) {
    return member(member, ValueType.TEXT).map(Names::fold);
  }

  private Map<String, String> renames() {
    known.add("rename");
    Map<String, String> renames = new TreeMap<>();
    ConfigValue given = members.get("rename");
    if (given instanceof ConfigObject object) {
      // Unquoted, a name such as BRK.B is a path to HOCON.
      for (Map.Entry<String, ConfigValue> entry : object.toConfig().entrySet()) {
        String old = String.join(".", ConfigUtil.splitPath(entry.getKey()));
        settings
            .parse(key + ".rename." + old, entry.getValue(), ValueType.TEXT)
            .ifPresent(name -> renames.put(Names.fold(old), Names.fold(name)));
      }
      resolved.put("rename", renames);
    } else if (given != null) {
      settings.rejectAt(
          given, key + ".rename is no object. Write it as { \"old name\" = \"new name\" }.");
    }
    return renames;
  }

  /** What {@code run.conf} is to hold, once any member that nobody asked for is reported. */
  private Object checked() {
    settings.ignoreMembersOf(key);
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
    return resolved.size() == 1 ? resolved.getOrDefault("path", resolved) : resolved;
  }
}
