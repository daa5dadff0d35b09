package io.tailgrid.engine.check;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/** The wording that messages, settings and tables share. */
public final class Words {
  private static final int LONGEST_QUOTE = 80;

  private Words() {}

  /** How users spell a constant: {@code MONTE_CARLO} is {@code monte-carlo}. */
  public static String label(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** The constant that a label names, in any letter case. */
  public static <E extends Enum<E>> Optional<E> constant(Class<E> type, String label) {
    return Arrays.stream(type.getEnumConstants())
        .filter(constant -> label(constant).equalsIgnoreCase(label))
        .findFirst();
  }

  public static <E extends Enum<E>> List<String> labels(Class<E> type) {
    return Arrays.stream(type.getEnumConstants()).map(Words::label).toList();
  }

  /** A user's text in quotes, cut short if it is long. */
  public static String quoted(String text) {
    return '"'
        + (text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text)
        + '"';
  }

  /** A number to six significant digits, the same in every locale and on every JVM. */
  public static String number(double value) {
    return rounded(value, 6);
  }

  /** With as few digits as tell it from every other double. */
  public static String exactly(double value) {
    return IntStream.of(15, 16)
        .mapToObj(digits -> rounded(value, digits))
        .filter(text -> Double.parseDouble(text) == value)
        .findFirst()
        .orElseGet(() -> rounded(value, 17));
  }

  private static String rounded(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    BigDecimal rounded = new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros();
    return Math.abs(rounded.scale()) > digits + 9 ? rounded.toString() : rounded.toPlainString();
  }

  /** Such as "1 date" and "2,000 dates". */
  public static String count(long count, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
  }

  /** Such as "64 MB" and "2.5 GB", in units of 1,024. */
  public static String bytes(long count) {
    return count < 1L << 30
        ? Math.round(count / 0x1p20) + " MB"
        : number(Math.round(10 * (count / 0x1p30)) / 10.0) + " GB";
  }

  /** A sentence that offers the closest of the known words, or nothing if none is close. */
  public static String suggestion(String word, Collection<String> known) {
    return nearest(word, known)
        .filter(nearest -> distance(word, nearest) <= Math.max(1, word.length() / 3))
        .map(nearest -> " Did you mean " + quoted(nearest) + "?")
        .orElse("");
  }

  public static Optional<String> nearest(String word, Collection<String> known) {
    return known.stream()
        .min(
            Comparator.<String>comparingInt(other -> distance(word, other))
                .thenComparing(Comparator.naturalOrder()));
  }

  /** Levenshtein distance, whatever the letter case. */
  private static int distance(String first, String second) {
    String from = first.toLowerCase(Locale.ROOT);
    String to = second.toLowerCase(Locale.ROOT);
    int[] costs = IntStream.rangeClosed(0, to.length()).toArray();
    for (int i = 0; i < from.length(); i++) {
      int diagonal = costs[0]++;
      for (int j = 0; j < to.length(); j++) {
        int replace = diagonal + (from.charAt(i) == to.charAt(j) ? 0 : 1);
        diagonal = costs[j + 1];
        costs[j + 1] = Math.min(replace, Math.min(costs[j], diagonal) + 1);
      }
    }
    return costs[to.length()];
  }
}
