package io.tailgrid.engine.backtest;

import io.tailgrid.engine.model.RiskSpec;
import io.tailgrid.engine.portfolio.BookTree;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * One figure's forecasts for one book, on the days on which the book was there.
 *
 * @param books a tree that holds it
 * @param days oldest first
 */
public record BookRecord(Figure figure, BookTree books, int node, List<BookDay> days) {

  /** By method, confidence level and book. The results are in the order of their dates. */
  public static List<BookRecord> of(List<Trial.Result> results, RiskSpec spec, ActualPnl actual) {
    Map<Figure, Map<String, BookRecord>> records = new LinkedHashMap<>();
    spec.methods()
        .forEach(
            method ->
                spec.confidences()
                    .forEach(level -> records.put(new Figure(method, level), new TreeMap<>())));
    for (Trial.Result result : results) {
      BookTree books = result.books();
      List<Optional<Double>> booked = actual.byNode(books, result.trial().asOf(), result.date());
      List<String> names =
          IntStream.range(0, books.size())
              .mapToObj(node -> ActualPnl.keyOf(books.name(node)))
              .toList();
      records.forEach(
          (figure, byBook) -> {
            Trial.Forecast forecast = Objects.requireNonNull(result.forecasts().get(figure));
            for (int node = 0; node < books.size(); node++) {
              byBook.putIfAbsent(
                  names.get(node), new BookRecord(figure, books, node, new ArrayList<>()));
              Objects.requireNonNull(byBook.get(names.get(node)))
                  .days
                  .add(
                      new BookDay(
                          result.date(),
                          forecast.valueAtRisk()[node],
                          forecast.expectedShortfall()[node],
                          result.pnl()[node],
                          booked.get(node).orElse(null),
                          result.rounding()[node]));
            }
          });
    }
    return records.values().stream().flatMap(byBook -> byBook.values().stream()).toList();
  }

  public Coverage coverage() {
    return Coverage.of(days, figure.confidence());
  }
}
