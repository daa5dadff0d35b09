package io.tailgrid.jobs.page;

import io.tailgrid.engine.backtest.Comparison;
import io.tailgrid.engine.backtest.RepeatedMeasures;
import io.tailgrid.engine.check.Words;
import io.tailgrid.engine.measure.Confidence;
import io.tailgrid.engine.model.Method;
import io.tailgrid.jobs.html.Block;
import io.tailgrid.jobs.html.Cell;
import io.tailgrid.jobs.html.Chart;
import io.tailgrid.jobs.html.Choice;
import io.tailgrid.jobs.html.Listing;
import io.tailgrid.jobs.html.Money;
import io.tailgrid.jobs.html.Remark;
import io.tailgrid.jobs.html.Section;
import io.tailgrid.jobs.html.Tone;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The methods side by side over each window. */
public record ComparisonPage(Comparison comparison) implements JobPage {
  @Override
  public String title() {
    return "Comparison of methods";
  }

  @Override
  public List<Block> blocks(Warnings warnings) {
    return List.of(
        warnings.full(),
        new Choice(
            "Confidence",
            comparison.tests().keySet().stream()
                .sorted(Comparator.comparing(Confidence::tail))
                .map(level -> new Choice.View(level.toString(), blocks(level)))
                .toList()));
  }

  private List<Block> blocks(Confidence level) {
    List<Comparison.Row> rows =
        comparison.rows().stream().filter(row -> row.confidence().equals(level)).toList();
    Money money =
        Money.like(
            rows.stream()
                .map(Comparison.Row::valueAtRisk)
                .filter(Objects::nonNull)
                .mapToDouble(amount -> amount));
    return List.of(
        Section.half(
            "VaR",
            chart(
                "Today's, by each method over each window. A window that is too short has no bar.",
                rows,
                Comparison.Row::valueAtRisk)),
        Section.half(
            "Exceptions",
            chart(
                "The past days on which the loss exceeded the one-day VaR.",
                rows,
                Comparison.Row::exceptions)),
        Section.full(
            "Figures",
            Listing.of(
                    "method_comparison",
                    List.of("Method", "Window", "VaR", "ES", "Exceptions", "Days", "Note"),
                    rows.stream()
                        .map(
                            row ->
                                List.of(
                                    Cell.of(row.label()),
                                    Cell.count(row.window()),
                                    money.cell(row.valueAtRisk()),
                                    money.cell(row.expectedShortfall()),
                                    Cell.count(row.exceptions()),
                                    Cell.count(row.days()),
                                    Cell.of(Objects.toString(row.reason(), "")))))
                .trimmed()),
        Section.full(
            "Do the methods differ?",
            Listing.of(
                    "method_tests",
                    List.of("Test", "Statistic", "p", "Note"),
                    Objects.requireNonNull(comparison.tests().get(level)).stream()
                        .map(
                            test -> {
                              Optional<RepeatedMeasures.Verdict> verdict =
                                  Optional.ofNullable(test.verdict());
                              return List.of(
                                  Cell.of(Words.label(test.kind())),
                                  Cell.fixed(
                                      verdict.map(RepeatedMeasures.Verdict::statistic).orElse(null),
                                      3),
                                  Cell.fixed(
                                      verdict.map(RepeatedMeasures.Verdict::pValue).orElse(null),
                                      4),
                                  Cell.of(Objects.toString(test.reason(), "")));
                            }))
                .trimmed(),
            new Remark(
                "A small p says that they do. Mauchly's tests only whether the plain F needs a correction.")));
  }

  private static Chart chart(
      String caption,
      List<Comparison.Row> rows,
      Function<Comparison.Row, @Nullable Number> measure) {
    List<Integer> windows = rows.stream().map(Comparison.Row::window).distinct().toList();
    List<Chart.Series> series = new ArrayList<>();
    for (Method method :
        rows.stream().map(Comparison.Row::method).filter(Objects::nonNull).distinct().toList()) {
      series.add(
          new Chart.Series(
              Words.label(method),
              Chart.Shape.BARS,
              Tone.ofSeries(series.size()),
              rows.stream()
                  .filter(row -> row.method() == method)
                  .flatMap(
                      row ->
                          Stream.ofNullable(measure.apply(row))
                              .map(
                                  value ->
                                      new Chart.Point(
                                          windows.indexOf(row.window()), value.doubleValue())))
                  .toList()));
    }
    return new Chart(
        caption,
        Chart.Axis.of("Window, in days", windows.stream()),
        Chart.Axis.numbers(""),
        series,
        List.of());
  }
}
