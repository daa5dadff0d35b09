package io.tailgrid.engine.portfolio;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * Every book and every prefix of one, numbered from the total down: a parent before its children.
 */
public final class BookTree implements Serializable {
  public static final String TOTAL = "(total)";

  /** The number of the total. */
  public static final int ROOT = 0;

  private static final String SEPARATOR = "/";

  private final List<String> names = new ArrayList<>(List.of(TOTAL));
  private final Map<String, Integer> numbers = new HashMap<>();
  private final int[] parents;
  private final int[] levels;

  BookTree(Collection<String> books) {
    SortedSet<String[]> paths = new TreeSet<>(Arrays::compare);
    for (String book : books) {
      String[] parts = book.split(SEPARATOR, -1);
      for (int length = 1; length <= parts.length; length++) {
        paths.add(Arrays.copyOf(parts, length));
      }
    }
    parents = new int[paths.size() + 1];
    levels = new int[paths.size() + 1];
    for (String[] path : paths) {
      int node = names.size();
      names.add(String.join(SEPARATOR, path));
      numbers.put(names.get(node), node);
      levels[node] = path.length;
      parents[node] =
          path.length == 1
              ? ROOT
              : numberOf(String.join(SEPARATOR, Arrays.copyOf(path, path.length - 1)));
    }
  }

  /** Without spaces around its parts, which would split a node in two. */
  public static String tidy(String book) {
    return Arrays.stream(book.split(SEPARATOR, -1))
        .map(String::strip)
        .collect(Collectors.joining(SEPARATOR));
  }

  /** Why a text cannot name a book, if it cannot. */
  public static Optional<String> faultOf(String book) {
    List<String> parts = List.of(book.split(SEPARATOR, -1));
    if (parts.stream().anyMatch(String::isBlank)) {
      return Optional.of("has an empty part. Write it as names with one / between them");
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
}
