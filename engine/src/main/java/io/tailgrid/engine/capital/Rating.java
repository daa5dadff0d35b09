package io.tailgrid.engine.capital;

import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** A long-term credit rating, best first, with none at all after the worst. */
public record Rating(int rank) implements Comparable<Rating> {
  private static final List<String> GRADES =
      List.of(
          "AAA AA+ AA AA- A+ A A- BBB+ BBB BBB- BB+ BB BB- B+ B B- CCC+ CCC CCC- CC C D UNRATED"
              .split(" ", -1));
  private static final List<String> MOODYS =
      List.of(
          "AAA AA1 AA2 AA3 A1 A2 A3 BAA1 BAA2 BAA3 BA1 BA2 BA3 B1 B2 B3 CAA1 CAA2 CAA3 CA C SD NR"
              .split(" ", -1));

  public static final Rating UNRATED = new Rating(GRADES.size() - 1);

  /** On the scale of S&amp;P and Fitch, or of Moody's. */
  public static Optional<Rating> parse(String text) {
    String grade = text.toUpperCase(Locale.ROOT).replace('−', '-');
    return Optional.of(Math.max(GRADES.indexOf(grade), MOODYS.indexOf(grade)))
        .filter(rank -> rank >= 0)
        .map(Rating::new);
  }

  @Override
  public int compareTo(Rating other) {
    return Integer.compare(rank, other.rank);
  }

  @Override
  public String toString() {
    return equals(UNRATED) ? "unrated" : GRADES.get(rank);
  }
}
