package io.tailgrid.engine.capital;

import io.tailgrid.engine.backtest.ActualPnl;
import io.tailgrid.engine.backtest.Figure;
import io.tailgrid.engine.backtest.Trial;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Every book's VaR as of one date.
 *
 * @param byBook by the {@linkplain ActualPnl#keyOf key} of the book
 * @param runId of the committed run that it is taken from; null if it was computed
 */
public record DailyVar(
    LocalDate date, boolean isStressed, Map<String, Double> byBook, @Nullable String runId) {

  /** The larger, book by book, of some trials of one date. */
  public static DailyVar largestOf(List<Trial.Result> results, Figure figure, boolean isStressed) {
    Map<String, Double> byBook = new TreeMap<>();
    for (Trial.Result result : results) {
      double[] figures = Objects.requireNonNull(result.forecasts().get(figure)).valueAtRisk();
      for (int node = 0; node < figures.length; node++) {
        byBook.merge(ActualPnl.keyOf(result.books().name(node)), figures[node], Math::max);
      }
    }
    return new DailyVar(results.get(0).trial().asOf(), isStressed, byBook, null);
  }

  /** What tables call each kind. */
  public static String measureOf(boolean isStressed) {
    return isStressed ? "stressed_var" : "var";
  }

  /** A book that was not there had no risk. */
  public double of(String book) {
    return byBook.getOrDefault(ActualPnl.keyOf(book), 0.0);
  }
}
