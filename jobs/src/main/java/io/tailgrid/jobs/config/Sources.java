package io.tailgrid.jobs.config;

import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigUtil;
import com.typesafe.config.ConfigValue;
import io.tailgrid.engine.check.Names;
import io.tailgrid.jobs.cell.Notation;
import io.tailgrid.jobs.files.Locations;
import java.util.ArrayList;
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
      List.of(
          MARKET,
          "positions",
          "factors",
          "books",
          PaymentDays.HOLIDAYS,
          ModelParts.COVARIANCE_FILE,
          SuppliedSettings.KEY,
          BacktestSettings.ACTUAL_PNL);

  private final Settings settings;
  private final String key;
  private final Members members;

  private Sources(Settings settings, String key, ConfigValue value) {
    this.settings = settings;
    this.key = key;
    this.members = new Members(settings, key, value, "path");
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
              source.members.optional("prefix", ValueType.TEXT).orElse(""),
              source.renames()));
      resolved.add(source.checked());
    }
    settings.resolveAs(MARKET, resolved);
    return sources;
  }

  private TableSource table() {
    if (!members.has("path")) {
      members.reject("has no path. Write it as { path = \"FILE\", ... }.");
    }
    return new TableSource(
        key,
        members
            .parse("path", key, members.find("path"), ValueType.PATH)
            .orElse(Locations.workingFolder()),
        new Notation(
            members.optional("date-format", ValueType.DATE_FORMAT),
            members.optional("decimal-mark", ValueType.DECIMAL_MARK),
            members.optional("encoding", ValueType.ENCODING)),
        members.optional("sheet", ValueType.TEXT));
  }

  private Optional<String> name(String member) {
    return members.optional(member, ValueType.TEXT).map(Names::fold);
  }

  private Map<String, String> renames() {

    Map<String, String> renames = new TreeMap<>();
    ConfigValue given = members.find("rename").orElse(null);
    if (given instanceof ConfigObject object) {
      // Unquoted, a name such as BRK.B is a path to HOCON.
      for (Map.Entry<String, ConfigValue> entry : object.toConfig().entrySet()) {
        String old = String.join(".", ConfigUtil.splitPath(entry.getKey()));
        settings
            .parse(key + ".rename." + old, entry.getValue(), ValueType.TEXT)
            .ifPresent(name -> renames.put(Names.fold(old), Names.fold(name)));
      }
      members.record("rename", renames);
    } else if (given != null) {
      settings.rejectAt(
          given, key + ".rename is no object. Write it as { \"old name\" = \"new name\" }.");
    }
    return renames;
  }

  /** What {@code run.conf} is to hold, once any member that nobody asked for is reported. */
  private Object checked() {
    settings.ignoreMembersOf(key);
    Map<String, Object> resolved = members.checked();
    return resolved.size() == 1 ? resolved.getOrDefault("path", resolved) : resolved;
  }
}
