package io.tailgrid.engine.backtest;

import io.tailgrid.engine.check.Finding;
import io.tailgrid.engine.check.Names;
import io.tailgrid.engine.check.Words;
import io.tailgrid.engine.math.Sums;
import io.tailgrid.engine.portfolio.BookTree;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * The P&amp;L that was booked.
 *
 * @param byDate then by the {@linkplain #keyOf key} of the book
 */
public record ActualPnl(NavigableMap<LocalDate, SortedMap<String, Double>> byDate) {
  public static final ActualPnl NONE = new ActualPnl(new TreeMap<>());

  /** The same for all spellings of a book; empty for the total. */
  public static String keyOf(String book) {
    return book.equals(BookTree.TOTAL) ? "" : Names.fold(BookTree.tidy(book));
  }

  /**
   * After one date, and up to another. On each date a book has its own row; without one, the sum of
   * those of the books below it. The rows of the last date must cover all that it holds.
   */
  List<Optional<Double>> byNode(BookTree books, LocalDate after, LocalDate upTo) {
    SortedMap<String, Double> rows = byDate.getOrDefault(upTo, Collections.emptySortedMap());
    Collection<SortedMap<String, Double>> days = byDate.subMap(after, false, upTo, true).values();
    List<String> keys =
        IntStream.range(0, books.size()).mapToObj(node -> keyOf(books.name(node))).toList();
    boolean[] covered = new boolean[books.size()];
    for (int node = 0; node < covered.length; node++) {
      covered[node] = !books.holdsTrades(node) || rows.containsKey(keys.get(node));
    }
    books.rollUp(
        (child, parent) -> covered[parent] &= covered[child] || rows.containsKey(keys.get(parent)));
    return IntStream.range(0, covered.length)
        .mapToObj(
            node ->
                covered[node]
                    ? Optional.of(
                        Sums.of(
                            days.stream()
                                .mapToDouble(day -> sumFrom(keys.get(node), day))
                                .toArray()))
                    : Optional.<Double>empty())
        .toList();
  }

  /**
   * Of the uppermost rows at or below a book, which take in books that were empty the evening
   * before.
   */
  private static double sumFrom(String book, SortedMap<String, Double> rows) {
    Double own = rows.get(book);
    if (own != null) {
      return own;
    }
    String prefix = book.isEmpty() ? "" : book + "/";
    return Sums.of(
        rows.subMap(prefix, prefix + Character.MAX_VALUE).keySet().stream()
            .map(below -> prefix + below.substring(prefix.length()).split("/", 2)[0])
            .distinct()
            .mapToDouble(child -> sumFrom(child, rows))
            .toArray());
  }

  /**
   * Warnings of rows for books that were never held, and of books that have rows on only some days
   * or none.
   */
  public List<Finding> doubts(List<BookRecord> records) {
    Map<String, BookRecord> held = new TreeMap<>();
    records.forEach(record -> held.putIfAbsent(keyOf(record.books().name(record.node())), record));
    List<Finding> findings = new ArrayList<>();
    byDate.values().stream()
        .flatMap(day -> day.keySet().stream())
        .distinct()
        .filter(book -> !held.containsKey(book))
        .sorted()
        .forEach(
            book ->
                findings.add(
                    Finding.warning(
                        "unknown_book",
                        book,
                        null,
                        "The actual P&L has the book "
                            + Words.quoted(book)
                            + ", which holds no positions in this period, and counts towards the books above it."
                            + Words.suggestion(book, held.keySet()))));
    for (BookRecord record : held.values()) {
      List<BookDay> lacking = record.days().stream().filter(day -> day.actual() == null).toList();
      String book = record.books().name(record.node());
      if (!lacking.isEmpty()) {
        findings.add(
            new Finding(
                lacking.size() < record.days().size() || record.node() == BookTree.ROOT
                    ? Finding.Severity.WARNING
                    : Finding.Severity.INFO,
                "no_actual_pnl",
                book,
                lacking.get(0).date(),
                book
                    + " has no actual P&L on "
                    + lacking.size()
                    + " of "
                    + Words.count(record.days().size(), "day")
                    + ", first on "
                    + lacking.get(0).date()
                    + ". The hypothetical P&L stands in there."));
      }
    }
    return findings;
  }
}
