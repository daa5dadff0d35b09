package io.tailgrid.jobs.lake;

import io.tailgrid.engine.backtest.Comparison;
import io.tailgrid.engine.backtest.RepeatedMeasures;
import io.tailgrid.engine.check.Words;
import io.tailgrid.engine.measure.Confidence;
import java.util.Optional;

/** The tables of the {@code compare} job. */
public final class ComparisonTables {
  static final TableSchema<FigureRow> FIGURES =
      TableSchema.<FigureRow>named("method_comparison")
          .text("method", row -> row.figure().label())
          .integer("window_days", row -> row.figure().window())
          .number("confidence", row -> row.figure().confidence().level().doubleValue())
          .integer("horizon_days", FigureRow::horizonDays)
          .number("var", row -> row.figure().valueAtRisk())
          .number("es", row -> row.figure().expectedShortfall())
          .count("exceptions", row -> row.figure().exceptions())
          .count("days", row -> row.figure().days())
          .text("reason", row -> row.figure().reason());

  static final TableSchema<TestRow> TESTS =
      TableSchema.<TestRow>named("method_tests")
          .number("confidence", row -> row.confidence().level().doubleValue())
          .text("test", row -> Words.label(row.test().kind()))
          .number(
              "statistic",
              row -> row.verdict().map(RepeatedMeasures.Verdict::statistic).orElse(null))
          .number(
              "p_value", row -> row.verdict().map(RepeatedMeasures.Verdict::pValue).orElse(null))
          .number(
              "f_or_chi_square",
              row -> row.verdict().map(RepeatedMeasures.Verdict::reference).orElse(null))
          .number("df", row -> row.verdict().map(RepeatedMeasures.Verdict::degrees).orElse(null))
          .number(
              "error_df",
              row -> row.verdict().map(RepeatedMeasures.Verdict::errorDegrees).orElse(null))
          .text("reason", row -> row.test().reason());

  private record FigureRow(Comparison.Row figure, int horizonDays) {}

  private record TestRow(Confidence confidence, RepeatedMeasures.Result test) {
    Optional<RepeatedMeasures.Verdict> verdict() {
      return Optional.ofNullable(test.verdict());
    }
  }

  private ComparisonTables() {}

  public static void write(Comparison comparison, int horizonDays, RunOutput output) {
    output.write(
        FIGURES,
        sink -> comparison.rows().forEach(row -> sink.accept(new FigureRow(row, horizonDays))));
    output.write(
        TESTS,
        sink ->
            comparison
                .tests()
                .forEach(
                    (level, tests) ->
                        tests.forEach(test -> sink.accept(new TestRow(level, test)))));
  }
}
