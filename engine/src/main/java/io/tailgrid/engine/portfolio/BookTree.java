package io.tailgrid.engine.portfolio;

import io.tailgrid.engine.check.BadInputException;
import io.tailgrid.engine.check.Names;
import io.tailgrid.engine.check.Words;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Every book and every prefix of one, numbered from the total down: a parent before its children.
 */
public final class BookTree implements Serializable {
  public static final String TOTAL = "(total)";

  /** The number of the total. */
  public static final int ROOT = 0;

  private static final String SEPARATOR = "/";
  private static final int MOST_LEVELS = 32;

  private final List<String> names = new ArrayList<>(List.of(TOTAL));
  private final Map<String, Integer> numbers = new HashMap<>();
  private final BitSet holders = new BitSet();
  private final int[] parents;
  private final int[] levels;

  /**
   * Spellings that {@linkplain Names#fold match} are one book, which then bears the folded name.
   */
  BookTree(Collection<String> books) {
    SortedMap<String[], String> lastParts = new TreeMap<>(Arrays::compare);
    for (String book : books) {
      String[] written = book.split(SEPARATOR, -1);
      String[] parts = Arrays.stream(written).map(Names::fold).toArray(String[]::new);
      for (int i = 0; i < parts.length; i++) {
        lastParts.merge(
            Arrays.copyOf(parts, i + 1),
            written[i],
            (one, other) -> one.equals(other) ? one : Names.fold(one));
      }
    }
    parents = new int[lastParts.size() + 1];
    levels = new int[lastParts.size() + 1];
    Map<String, Integer> folded = new HashMap<>(Map.of("", ROOT));
    lastParts.forEach(
        (path, lastPart) -> {
          int node = names.size();
          folded.put(String.join(SEPARATOR, path), node);
          levels[node] = path.length;
          parents[node] =
              Objects.requireNonNull(
                  folded.get(String.join(SEPARATOR, Arrays.copyOf(path, path.length - 1))));
          names.add(path.length == 1 ? lastPart : name(parents[node]) + SEPARATOR + lastPart);
        });
    for (String book : books) {
      numbers.put(book, Objects.requireNonNull(folded.get(mapParts(book, Names::fold))));
    }
    numbers.values().forEach(holders::set);
  }

  private static String mapParts(String book, UnaryOperator<String> change) {
    return Arrays.stream(book.split(SEPARATOR, -1))
        .map(change)
        .collect(Collectors.joining(SEPARATOR));
  }

  /** Without spaces around its parts, which would split a node in two. */
  public static String tidy(String book) {
    return mapParts(book, Names::trim);
  }

  /** Why a text cannot name a book, if it cannot. */
  public static Optional<String> faultOf(String book) {
    List<String> parts = List.of(book.split(SEPARATOR, -1));
    if (parts.stream().anyMatch(String::isBlank)) {
      return Optional.of("has an empty part. Write it as names with one / between them");
    }
    if (parts.size() > MOST_LEVELS) {
      return Optional.of(
          "has "
              + parts.size()
              + " levels, more than the limit of "
              + MOST_LEVELS
              + ". Join some of them");
    }
    return parts.get(0).equals(TOTAL)
        ? Optional.of("starts with the name of the total. Leave that part out")
        : Optional.empty();
  }

  public int size() {
    return names.size();
  }

  int numberOf(String book) {
    return Objects.requireNonNull(numbers.get(book), book);
  }

  public String name(int node) {
    return names.get(node);
  }

  /** Whether a node has trades of its own, and not only through the books below it. */
  public boolean holdsTrades(int node) {
    return holders.get(node);
  }

  /** The node of that name in any spelling, or the total. */
  public OptionalInt find(String book) {
    return IntStream.range(0, size())
        .filter(node -> Names.fold(name(node)).equals(Names.fold(tidy(book))))
        .findFirst();
  }

  /** The same, for the book that a setting names. */
  public int named(String book, String setting) {
    return find(book)
        .orElseThrow(
            () ->
                new BadInputException(
                    setting
                        + " is "
                        + Words.quoted(book)
                        + ", and no position is in such a book."
                        + Words.suggestion(book, names)
                        + " Give its whole path."));
  }

  /** By node. */
  public List<String> names() {
    return Collections.unmodifiableList(names);
  }

  /** The node itself, its parent, and so on up to the total. */
  public IntStream pathUpFrom(int node) {
    return IntStream.iterate(node, child -> parents[child]).limit(levels[node] + 1);
  }

  /** Empty for the total. */
  public Optional<String> parentName(int node) {
    return node == ROOT ? Optional.empty() : Optional.of(name(parents[node]));
  }

  /** 0 for the total. */
  public int level(int node) {
    return levels[node];
  }

  /** Adds a node to its parent. */
  @FunctionalInterface
  public interface Adder {
    void add(int child, int parent);
  }

  /** Visits each node but the total, after all of its children. */
  public void rollUp(Adder adder) {
    for (int node = size() - 1; node > ROOT; node--) {
      adder.add(node, parents[node]);
    }
  }

  /** With those books too. */
  public BookTree with(Collection<String> others) {
    return new BookTree(Stream.concat(names.stream().skip(1), others.stream()).toList());
  }
}
