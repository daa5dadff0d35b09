package io.tailgrid.jobs.config;

import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigValue;
import io.tailgrid.engine.check.Names;
import io.tailgrid.engine.check.Words;
import io.tailgrid.engine.market.Factor;
import io.tailgrid.engine.market.FactorType;
import io.tailgrid.engine.stress.Move;
import io.tailgrid.engine.stress.Selector;
import io.tailgrid.engine.stress.StressTest;
import java.time.LocalDate;
import java.time.Period;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Reads the list of stress tests. */
final class StressTests {
  private static final String KEY = "stress.scenarios";
  private static final String SHOCKS = KEY + ".shocks";
  private static final String REPORTING = "reporting";

  private final Settings settings;
  private final String currency;

  private StressTests(Settings settings, String currency) {
    this.settings = settings;
    this.currency = currency;
  }

  /**
   * The user's own, and then those of the library that have other names. The currency is the
   * reporting one.
   */
  static List<StressTest> read(Settings settings, String currency) {
    List<ConfigValue> own = settings.items(KEY, false);
    StressTests reader = new StressTests(settings, currency);
    Map<String, StressTest> tests = new LinkedHashMap<>();
    List<Object> resolved = new ArrayList<>();
    for (ConfigValue item : own) {
      Members members = new Members(settings, KEY, item, "name");
      reader
          .test(members)
          .filter(test -> tests.putIfAbsent(test.name(), test) != null)
          .ifPresent(
              test ->
                  members.reject(
                      "has two tests named " + Words.quoted(test.name()) + ". Rename one."));
      resolved.add(members.checked());
    }
    if (!own.isEmpty()) {
      settings.resolveAs(KEY, resolved);
    }
    if (settings.get("stress.library", ValueType.FLAG, own.isEmpty())) {
      for (ConfigValue item :
          ConfigFactory.parseResources(StressTests.class, "stress.conf").getList(KEY)) {
        reader
            .test(new Members(settings, KEY, item, "name"))
            .ifPresent(test -> tests.putIfAbsent(test.name(), test));
      }
    }
    return List.copyOf(tests.values());
  }

  private Optional<StressTest> test(Members members) {
    Optional<String> name = members.optional("name", ValueType.TEXT);
    Optional<LocalDate> from = members.optional("from", ValueType.DATE);
    Optional<LocalDate> to = members.optional("to", ValueType.DATE);
    boolean propagates = members.optional("propagate", ValueType.FLAG).orElse(false);
    List<ConfigValue> shocks =
        members
            .find("shocks")
            .<List<ConfigValue>>map(
                given -> given instanceof ConfigList list ? list : List.of(given))
            .orElse(List.of());
    List<Members> entries =
        shocks.stream().map(shock -> new Members(settings, SHOCKS, shock, "factor")).toList();
    List<Move> moves = entries.stream().flatMap(entry -> move(entry).stream()).toList();
    boolean replays = members.has("from") || members.has("to");
    if (!replays) {
      members.record("shocks", entries.stream().map(Members::checked).toList());
    }
    if (name.isEmpty()) {
      members.reject("has a test without a name. Give it one.");
    } else if (replays
        ? !members.has("from") || !members.has("to") || !shocks.isEmpty() || propagates
        : shocks.isEmpty()) {
      members.reject(
          Words.quoted(name.get())
              + " needs either shocks, which may propagate, or both from and to.");
    } else if (!replays) {
      return Optional.of(new StressTest.Hypothetical(name.get(), moves, propagates));
    } else if (from.isPresent() && to.isPresent()) {
      if (!from.get().isBefore(to.get())) {
        members.reject(
            Words.quoted(name.get())
                + " does not end after it starts. It runs from the close of one date to that of a later one.");
      }
      return Optional.of(new StressTest.Replay(name.get(), from.get(), to.get()));
    }
    return Optional.empty();
  }

  private Optional<Move> move(Members members) {
    Selector selector =
        new Selector(
            members.optional("type", ValueType.choice(FactorType.class)).orElse(null),
            members.optional("currency", ValueType.CURRENCY).orElse(null),
            members.optional("curve", ValueType.TEXT).map(Names::fold).orElse(null),
            members.optional("factor", ValueType.TEXT).map(Names::fold).orElse(null),
            members
                .optional("value-of", ValueType.CURRENCY)
                .map(code -> code.equalsIgnoreCase(REPORTING) ? currency : code)
                .orElse(null));
    Map<Period, Double> relative = sizes(members, "relative", ValueType.RELATIVE_MOVE);
    Map<Period, Double> absolute = sizes(members, "absolute", ValueType.NUMBER);
    if (Stream.of("type", "currency", "curve", "factor", "value-of").noneMatch(members::has)) {
      members.reject("has an entry that chooses no factors. Give it a type, a curve or a factor.");
    } else if (members.has("relative") == members.has("absolute")
        || (members.has("value-of") && members.has("absolute"))) {
      members.reject(
          members.has("value-of")
              ? "with value-of needs relative alone, such as -0.2."
              : "needs either absolute or relative in each entry.");
    }
    return Optional.of(
            new Move(selector, !relative.isEmpty(), relative.isEmpty() ? absolute : relative))
        .filter(move -> !move.sizes().isEmpty());
  }

  /** A number, or an object of them by tenor. */
  private Map<Period, Double> sizes(Members members, String name, ValueType<Double> type) {
    if (!(members.find(name).orElse(null) instanceof ConfigObject byTenor)) {
      return members
          .parse(name, SHOCKS + "." + name, members.find(name), type)
          .map(size -> Map.of(Period.ZERO, size))
          .orElse(Map.of());
    }
    Map<Period, Double> sizes = new LinkedHashMap<>();
    Map<String, Double> resolved = new TreeMap<>();
    for (String text : new TreeSet<>(byTenor.keySet())) {
      Optional<Period> tenor = Factor.Pillar.parseTenor(text);
      Optional<Double> size =
          settings.parse(
              SHOCKS + "." + name + "." + text, Objects.requireNonNull(byTenor.get(text)), type);
      if (tenor.isEmpty()) {
        members.reject(
            "has " + Words.quoted(text) + " for a tenor. Write it as 7D, 2W, 3M or 10Y.");
      } else if (size.isPresent()) {
        sizes.put(tenor.get(), size.get());
        resolved.put(text, size.get());
      }
    }
    if (byTenor.size() < 2) {
      members.reject("has a move by tenor with fewer than two. Add one, or give a plain number.");
    }
    members.record(name, resolved);
    return sizes;
  }
}
