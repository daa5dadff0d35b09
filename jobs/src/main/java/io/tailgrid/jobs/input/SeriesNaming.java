package io.tailgrid.jobs.input;

import io.tailgrid.engine.check.Names;
import io.tailgrid.jobs.config.MarketSource;
import java.util.Collection;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * Makes a series' name from the one in its file, by a source's {@code prefix} and {@code rename}.
 */
final class SeriesNaming {
  private final String prefix;
  private final Map<String, String> rename;
  private final Map<String, String> inAnyCase = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  SeriesNaming(MarketSource source) {
    this.prefix = source.prefix();
    this.rename = source.rename();
    inAnyCase.putAll(rename);
  }

  /** The name in the file must be folded. A heading matches in any letter case. */
  String of(String inFile, boolean isHeading) {
    String prefixed = prefix.isEmpty() ? inFile : Names.fold(prefix + inFile);
    Map<String, String> loose = isHeading ? inAnyCase : rename;
    return rename.getOrDefault(
        inFile, loose.getOrDefault(inFile, loose.getOrDefault(prefixed, prefixed)));
  }

  /** At least those names in a long file that become one of the given ones. */
  Set<String> originsOf(Set<String> names) {
    String start = Names.fold(prefix);
    Set<String> origins = new HashSet<>(rename.keySet());
    Stream.concat(names.stream(), rename.keySet().stream())
        .filter(name -> name.startsWith(start))
        .forEach(name -> origins.add(name.substring(start.length()).strip()));
    return origins;
  }

  /** The keys of {@code rename} that none of the names in the files matches. */
  Set<String> unusedBy(Collection<String> inFiles) {
    Set<String> unused = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    unused.addAll(rename.keySet());
    for (String name : inFiles) {
      unused.remove(name);
      unused.remove(Names.fold(prefix + name));
    }
    return unused;
  }
}
