package io.tailgrid.jobs.input;

import io.tailgrid.engine.check.BadInputException;
import io.tailgrid.engine.check.Finding;
import io.tailgrid.engine.check.Words;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** A table's column names, which match whatever their case and outer spaces. */
final class Header {
  /** What other systems call columns that would change a position's size or sign. */
  private static final Set<String> SIZE_AND_SIGN =
      Set.of("side", "direction", "buysell", "longshort", "payreceive", "contractsize", "lotsize");

  private final String table;
  private final List<String> names;
  private final Map<String, List<Integer>> places = new HashMap<>();

  Header(String table, List<String> names) {
    this.table = table;
    this.names = names.stream().map(String::strip).toList();
    for (int column = 0; column < names.size(); column++) {
      places.computeIfAbsent(normalised(names.get(column)), name -> new ArrayList<>()).add(column);
    }
  }

  private static String normalised(String name) {
    return name.strip().toLowerCase(Locale.ROOT);
  }

  /** How messages name the table. */
  String table() {
    return table;
  }

  List<String> names() {
    return names;
  }

  /** One of the engine's own columns, of which there may be only one. */
  OptionalInt find(String name) {
    return only(name, places.getOrDefault(normalised(name), List.of()));
  }

  /** A factor's column. Where two differ only in case, each is found by its exact name. */
  OptionalInt findSeries(String name) {
    List<Integer> alike = places.getOrDefault(normalised(name), List.of());
    return only(
        name,
        alike.size() == 1
            ? alike
            : alike.stream().filter(column -> names.get(column).equals(name)).toList());
  }

  private OptionalInt only(String name, List<Integer> columns) {
    if (columns.size() > 1) {
      throw new BadInputException(
          table
              + " has "
              + columns.size()
              + " columns named "
              + Words.quoted(name)
              + ". Keep one.");
    }
    return columns.isEmpty() ? OptionalInt.empty() : OptionalInt.of(columns.get(0));
  }

  /** The places of those of the known columns that are there. */
  List<Integer> select(List<String> required, List<String> optional) {
    List<String> missing = required.stream().filter(name -> find(name).isEmpty()).toList();
    if (!missing.isEmpty()) {
      throw new BadInputException(
          table
              + " has no column "
              + String.join(", ", missing)
              + ". Its header reads "
              + Words.quoted(String.join(",", names))
              + "; it needs "
              + String.join(",", required)
              + ".");
    }
    return Stream.concat(required.stream(), optional.stream())
        .flatMap(name -> find(name).stream().boxed())
        .toList();
  }

  /** Unknown columns are ignored, so a slip in an optional one's name would go unseen. */
  void warnOfSlips(List<String> known, Consumer<Finding> findings) {
    names.stream()
        .filter(
            name ->
                known.contains("quantity")
                    && SIZE_AND_SIGN.contains(normalised(name).replaceAll("[^a-z]", "")))
        .forEach(
            name ->
                findings.accept(
                    Finding.warning(
                        "unknown_column",
                        table,
                        null,
                        table
                            + ": column "
                            + Words.quoted(name)
                            + " is ignored. A position's size is its quantity times its multiplier, and a short one's quantity is negative.")));
    List<String> absent = known.stream().filter(name -> find(name).isEmpty()).toList();
    for (String name : names) {
      String suggestion =
          name.length() < 5 || known.contains(normalised(name))
              ? ""
              : Words.suggestion(name, absent);
      if (!suggestion.isEmpty()) {
        findings.accept(
            Finding.warning(
                "unknown_column",
                table,
                null,
                table
                    + ": column "
                    + Words.quoted(name)
                    + " is unknown, and ignored."
                    + suggestion));
      }
    }
  }
}
