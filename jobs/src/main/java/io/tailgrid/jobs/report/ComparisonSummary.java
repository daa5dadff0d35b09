package io.tailgrid.jobs.report;

import io.tailgrid.engine.backtest.Comparison;
import io.tailgrid.engine.backtest.RepeatedMeasures;
import io.tailgrid.engine.check.Words;
import io.tailgrid.engine.measure.Confidence;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A {@code compare} run on a screen: for each confidence level, windows against methods. */
public final class ComparisonSummary {
  private static final List<RepeatedMeasures.Kind> SHOWN =
      List.of(RepeatedMeasures.Kind.PILLAI, RepeatedMeasures.Kind.GREENHOUSE_GEISSER);

  private ComparisonSummary() {}

  public static void print(Comparison comparison, Terminal terminal) {
    Amounts amounts =
        Amounts.like(
            comparison.rows().stream()
                .map(Comparison.Row::valueAtRisk)
                .filter(Objects::nonNull)
                .mapToDouble(amount -> amount));
    terminal.result("The exceptions are in brackets.");
    terminal.result("");
    String gap = null;
    for (Map.Entry<Confidence, List<RepeatedMeasures.Result>> level :
        comparison.tests().entrySet()) {
      Optional.ofNullable(gap).ifPresent(terminal::result);
      gap = "";
      List<Comparison.Row> rows =
          comparison.rows().stream()
              .filter(row -> row.confidence().equals(level.getKey()))
              .toList();
      TextTable table =
          new TextTable(
              Stream.concat(
                      Stream.of("window at " + level.getKey()),
                      rows.stream().map(Comparison.Row::label).distinct())
                  .toArray(String[]::new));
      rows.stream()
          .collect(
              Collectors.groupingBy(
                  Comparison.Row::window,
                  TreeMap::new,
                  Collectors.mapping(row -> cell(row, amounts), Collectors.toList())))
          .forEach(
              (window, cells) ->
                  table.add(
                      Stream.concat(Stream.of(window.toString()), cells.stream())
                          .toArray(String[]::new)));
      table.print(terminal);
      String verdicts =
          level.getValue().stream()
              .filter(test -> SHOWN.contains(test.kind()))
              .flatMap(
                  test ->
                      Stream.ofNullable(test.verdict())
                          .map(
                              verdict ->
                                  Words.label(test.kind())
                                      + " p = "
                                      + Amounts.fixed(verdict.pValue(), 4)))
              .collect(Collectors.joining(", "));
      terminal.result(
          "  Do the methods differ? "
              + (verdicts.isEmpty() ? "No test. " + level.getValue().get(0).reason() : verdicts));
    }
  }

  private static String cell(Comparison.Row row, Amounts amounts) {
    return row.valueAtRisk() == null
        ? "too short"
        : amounts.text(row.valueAtRisk())
            + (row.exceptions() == null ? "" : " (" + row.exceptions() + ")");
  }
}
