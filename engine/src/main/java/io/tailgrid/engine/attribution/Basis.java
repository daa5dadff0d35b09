package io.tailgrid.engine.attribution;

import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * What a run's figures rest on, as far as a later run needs it to explain a change.
 *
 * @param factors by name
 * @param books a digest of each one's positions, by its name
 */
public record Basis(Map<String, Level> factors, Map<String, String> books) {
  /** A factor's as-of level, and a digest of all that its shocks were made from. */
  public record Level(double level, String history) {}

  /** Those of both whose history differs. */
  public List<String> restatedIn(Map<String, Level> others) {
    return others.entrySet().stream()
        .filter(
            other ->
                !factors
                    .getOrDefault(other.getKey(), other.getValue())
                    .history()
                    .equals(other.getValue().history()))
        .map(Map.Entry::getKey)
        .toList();
  }

  public boolean holdsTheSameAs(Basis other, String book) {
    return books.containsKey(book) && Objects.equals(books.get(book), other.books.get(book));
  }
}
