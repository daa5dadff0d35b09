package io.tailgrid.engine.attribution;

import io.tailgrid.engine.backtest.Figure;
import io.tailgrid.engine.capital.Limit;
import io.tailgrid.engine.portfolio.BookTree;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;

/**
 * Walks from an earlier run's risk to today's in three steps: first the positions change, then the
 * market's levels and date, and last the scenarios. So the earlier positions are never needed.
 *
 * @param books those of either run
 * @param isUnchanged by a book's name: whether it holds just what it held
 */
public record Attribution(BookTree books, Map<Figure, Steps> steps, Predicate<String> isUnchanged) {
  /** The risk at the start, and after each step. */
  public record Steps(Standing earlier, Standing newPositions, Standing newLevels, Standing now) {}

  /** Today's books are given. */
  public static Attribution of(
      BookTree today, Map<Figure, Steps> steps, Predicate<String> isUnchanged) {
    return new Attribution(
        today.with(
            steps.values().stream().flatMap(one -> one.earlier().booksBeyond(one.now())).toList()),
        steps,
        isUnchanged);
  }

  /**
   * Another book's new factor changes the draws of Monte Carlo, which for an unchanged book is a
   * change of scenarios.
   */
  public Change change(Figure figure, Limit.Measure measure, int node) {
    Steps walk = Objects.requireNonNull(steps.get(figure));
    String book = books.name(node);
    double earlier = walk.earlier().of(measure, book);
    double rebuilt = walk.newPositions().of(measure, book);
    return new Change(
        earlier,
        walk.now().of(measure, book),
        isUnchanged.test(book) ? 0 : rebuilt - earlier,
        walk.newLevels().of(measure, book) - rebuilt);
  }
}
