package io.tailgrid.jobs.html;

import io.tailgrid.engine.check.Words;
import io.tailgrid.engine.portfolio.BookTree;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A table that sorts, and that folds if its rows are books.
 *
 * @param name for scripts that read the page
 * @param remark on what is left out
 */
public record Listing(String name, List<String> columns, List<Row> rows, @Nullable String remark)
    implements Block {
  /**
   * One line.
   *
   * @param book its whole path, in a tree
   */
  public record Row(@Nullable String book, int level, List<Cell> cells) {}

  public static Listing of(String name, List<String> columns, Stream<List<Cell>> rows) {
    return new Listing(name, columns, rows.map(cells -> new Row(null, 0, cells)).toList(), null);
  }

  /** The first so many. The name is that of the result table that has the rest. */
  public static <T> Listing firstOf(
      String name, List<String> columns, List<T> items, int most, Function<T, List<Cell>> cells) {
    return new Listing(
        name,
        columns,
        items.stream().limit(most).map(item -> new Row(null, 0, cells.apply(item))).toList(),
        leftOut(items.size() - most, "row", name));
  }

  /**
   * At most so many books: the upper levels, and of the last that fits in part those of the
   * greatest size.
   */
  public static Listing ofBooks(
      String name,
      List<String> columns,
      BookTree books,
      int most,
      IntToDoubleFunction size,
      IntFunction<List<Cell>> cells) {
    List<Row> rows =
        IntStream.range(0, books.size())
            .boxed()
            .sorted(
                Comparator.comparingInt(books::level)
                    .thenComparingDouble(node -> -Math.abs(size.applyAsDouble(node))))
            .limit(most)
            .sorted()
            .map(
                node -> {
                  String path = books.name(node);
                  Cell last = Cell.of(path.substring(path.lastIndexOf('/') + 1));
                  return new Row(
                      path,
                      books.level(node),
                      Stream.concat(Stream.of(last), cells.apply(node).stream()).toList());
                })
            .toList();
    return new Listing(
        name,
        Stream.concat(Stream.of("Book"), columns.stream()).toList(),
        rows,
        leftOut(books.size() - most, "book", name));
  }

  private static @Nullable String leftOut(int count, String noun, String table) {
    return count <= 0
        ? null
        : "The table " + table + " has " + Words.count(count, "further " + noun) + ".";
  }

  /** Without the columns in which every cell is empty. */
  public Listing trimmed() {
    int[] kept =
        IntStream.range(0, columns.size())
            .filter(
                column -> rows.stream().anyMatch(row -> !row.cells().get(column).text().isEmpty()))
            .toArray();
    return new Listing(
        name,
        Arrays.stream(kept).mapToObj(columns::get).toList(),
        rows.stream()
            .map(
                row ->
                    new Row(
                        row.book(),
                        row.level(),
                        Arrays.stream(kept).mapToObj(row.cells()::get).toList()))
            .toList(),
        remark);
  }

  public boolean isTree() {
    return !rows.isEmpty() && rows.get(0).book() != null;
  }

  public List<Cell> headings() {
    return IntStream.range(0, columns.size())
        .mapToObj(
            column ->
                new Cell(
                    columns.get(column),
                    null,
                    rows.stream().anyMatch(row -> row.cells().get(column).value() != null)
                        ? "number"
                        : ""))
        .toList();
  }
}
