package io.tailgrid.jobs.table;

import io.tailgrid.engine.check.BadInputException;
import io.tailgrid.engine.check.Names;
import io.tailgrid.engine.check.Words;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.Stream;

/** A table's column names, which match whatever their case and outer spaces. */
public final class Header {
  private final String table;
  private final List<String> names;
  private final boolean guessed;
  private final Map<String, List<Integer>> places = new HashMap<>();
  private final Map<String, List<Integer>> loosePlaces = new HashMap<>();

  /** Each cell of a large table is asked for by name. */
  private final Map<String, OptionalInt> found = new HashMap<>();

  public Header(String table, List<String> names) {
    this(table, names, false);
  }

  Header(String table, List<String> names, boolean guessed) {
    this.table = table;
    this.names = names.stream().map(Names::fold).toList();
    this.guessed = guessed;
    for (int column = 0; column < names.size(); column++) {
      String name = names.get(column);
      places.computeIfAbsent(lowered(name), any -> new ArrayList<>()).add(column);
      loosePlaces.computeIfAbsent(Headings.key(name), any -> new ArrayList<>()).add(column);
    }
  }

  private static String lowered(String name) {
    return Names.fold(name).toLowerCase(Locale.ROOT);
  }

  /** How messages name the table. */
  public String table() {
    return table;
  }

  public List<String> names() {
    return names;
  }

  /** Whether the file has no header, so that the names come from the look of its columns. */
  public boolean isGuessed() {
    return guessed;
  }

  /** A column of which there may be only one. "Trade ID" serves for trade_id, if that is absent. */
  public OptionalInt find(String name) {
    return found.computeIfAbsent(
        name,
        any ->
            only(
                name,
                places.getOrDefault(
                    lowered(name), loosePlaces.getOrDefault(Headings.key(name), List.of()))));
  }

  /** A factor's column. Where two differ only in case, each is found by its exact name. */
  public OptionalInt findSeries(String name) {
    List<Integer> alike = places.getOrDefault(lowered(name), List.of());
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
  public List<Integer> select(List<String> required, List<String> optional) {
    List<String> missing = required.stream().filter(name -> find(name).isEmpty()).toList();
    if (!missing.isEmpty()) {
      throw new BadInputException(
          table
              + " has no column "
              + String.join(", ", missing)
              + ". Its header reads "
              + quoted()
              + "; it needs "
              + String.join(",", required)
              + ".");
    }
    return Stream.concat(required.stream(), optional.stream())
        .flatMap(name -> find(name).stream().boxed())
        .toList();
  }

  /** For a message. */
  public String quoted() {
    return Words.quoted(String.join(",", names));
  }
}
