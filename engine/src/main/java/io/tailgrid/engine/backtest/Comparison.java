package io.tailgrid.engine.backtest;

import io.tailgrid.engine.check.Finding;
import io.tailgrid.engine.check.Words;
import io.tailgrid.engine.measure.Confidence;
import io.tailgrid.engine.model.Method;
import io.tailgrid.engine.model.RiskSpec;
import io.tailgrid.engine.portfolio.BookTree;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The total's risk by each method over each window.
 *
 * @param rows by confidence level, window and method, with the largest last
 * @param tests by confidence level
 */
public record Comparison(List<Row> rows, Map<Confidence, List<RepeatedMeasures.Result>> tests) {

  /**
   * One figure.
   *
   * @param method null for the largest of the others
   * @param days on how many past days its one-day VaR could be tested
   * @param reason why something is null, or the days are fewer than were asked for
   */
  public record Row(
      @Nullable Method method,
      int window,
      Confidence confidence,
      @Nullable Double valueAtRisk,
      @Nullable Double expectedShortfall,
      int days,
      @Nullable Integer exceptions,
      @Nullable String reason) {

    public String label() {
      return method == null ? "max" : Words.label(method);
    }
  }

  /** A window's trial as of today, and those of past days. */
  public record Window(Trial.Result today, List<Trial.Result> past) {}

  /** So many past days were asked for. */
  public static Comparison of(List<Window> windows, int wantedDays) {
    RiskSpec spec = windows.get(0).today().trial().spec();
    List<Row> rows = new ArrayList<>();
    Map<Confidence, List<RepeatedMeasures.Result>> tests = new LinkedHashMap<>();
    for (Confidence level : spec.confidences()) {
      List<Figure> figures =
          spec.methods().stream().map(method -> new Figure(method, level)).toList();
      for (Window window : windows) {
        figures.forEach(
            figure -> rows.add(row(figure.method(), window, List.of(figure), wantedDays)));
        rows.add(row(null, window, figures, wantedDays));
      }
      tests.put(
          level,
          RepeatedMeasures.of(
              windows.stream()
                  .map(
                      window ->
                          totals(window.today(), figures, Trial.Forecast::valueAtRisk).toArray())
                  .filter(all -> all.length == figures.size())
                  .toArray(double[][]::new),
              "window",
              "method"));
    }
    return new Comparison(rows, tests);
  }

  /** Of those of the figures that are there. */
  private static DoubleStream totals(
      Trial.Result result, List<Figure> figures, Function<Trial.Forecast, double[]> measure) {
    return figures.stream()
        .map(result.forecasts()::get)
        .filter(Objects::nonNull)
        .mapToDouble(forecast -> measure.apply(forecast)[BookTree.ROOT]);
  }

  private static Row row(
      @Nullable Method method, Window window, List<Figure> figures, int wantedDays) {
    Trial.Result today = window.today();
    int length = today.trial().spec().window();
    Confidence level = figures.get(0).confidence();
    OptionalDouble valueAtRisk = totals(today, figures, Trial.Forecast::valueAtRisk).max();
    if (valueAtRisk.isEmpty()) {
      String reason =
          today.failure() != null
              ? today.failure().problems().get(0)
              : "A confidence of "
                  + level
                  + " needs a window of at least "
                  + level.fewestScenarios().toPlainString()
                  + " days.";
      return new Row(method, length, level, null, null, 0, null, reason);
    }
    List<Trial.Result> tested =
        window.past().stream().filter(day -> day.failure() == null).toList();
    int exceptions =
        (int)
            tested.stream()
                .filter(
                    day ->
                        -day.pnl()[BookTree.ROOT]
                            > totals(day, figures, Trial.Forecast::valueAtRisk).max().orElseThrow()
                                + day.rounding()[BookTree.ROOT])
                .count();
    String why =
        window.past().stream()
            .filter(day -> day.failure() != null)
            .reduce((earlier, later) -> later)
            .map(
                day ->
                    "As of "
                        + day.trial().asOf()
                        + ": "
                        + Objects.requireNonNull(day.failure()).problems().get(0))
            .orElse("The history or the positions go back no further.");
    return new Row(
        method,
        length,
        level,
        valueAtRisk.getAsDouble(),
        totals(today, figures, Trial.Forecast::expectedShortfall).max().orElseThrow(),
        tested.size(),
        tested.isEmpty() ? null : exceptions,
        tested.size() == wantedDays
            ? null
            : "Exceptions are counted on "
                + tested.size()
                + " of "
                + Words.count(wantedDays, "day")
                + ". "
                + why);
  }

  /** A warning for each window that the history does not cover in full. */
  public static List<Finding> doubts(List<Window> windows, int wantedDays) {
    return windows.stream()
        .flatMap(
            window -> {
              Trial.Result today = window.today();
              List<Figure> figures = List.copyOf(today.forecasts().keySet());
              String reason =
                  today.failure() != null
                      ? today.failure().problems().get(0)
                      : figures.isEmpty() ? null : row(null, window, figures, wantedDays).reason();
              return Stream.ofNullable(reason)
                  .map(
                      text ->
                          Finding.warning(
                              "short_history",
                              "compare.windows",
                              null,
                              "Window " + today.trial().spec().window() + ": " + text));
            })
        .toList();
  }
}
