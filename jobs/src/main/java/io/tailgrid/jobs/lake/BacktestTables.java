package io.tailgrid.jobs.lake;

import io.tailgrid.engine.backtest.BookDay;
import io.tailgrid.engine.backtest.BookRecord;
import io.tailgrid.engine.backtest.Coverage;
import io.tailgrid.engine.check.Words;
import java.util.List;

/** The tables of the {@code backtest} job. */
public final class BacktestTables {
  private static final TableSchema<BookRecord> BOOK =
      TableSchema.<BookRecord>named("book")
          .include(
              Key.COLUMNS, book -> new Key(book.figure().method(), book.figure().confidence(), 1))
          .include(Node.COLUMNS, book -> new Node(book.books(), book.node()));

  static final TableSchema<DayRow> DAYS =
      TableSchema.<DayRow>named("backtest_days")
          .include(BOOK, DayRow::book)
          .date("date", row -> row.day().date())
          .number("var", row -> row.day().valueAtRisk())
          .number("es", row -> row.day().expectedShortfall())
          .number("pnl", row -> row.day().pnl())
          .flag("exception", row -> row.day().isException())
          .number("hypothetical_pnl", row -> row.day().hypothetical())
          .number("actual_pnl", row -> row.day().actual());

  static final TableSchema<SummaryRow> SUMMARY =
      TableSchema.<SummaryRow>named("backtest_summary")
          .include(BOOK, SummaryRow::book)
          .count("days", row -> row.tests().light().days())
          .count("exceptions", row -> row.tests().light().exceptions())
          .number("expected_exceptions", row -> row.tests().expectedExceptions())
          .number("band_low", row -> row.tests().expectedExceptions() - row.tests().bandHalfWidth())
          .number(
              "band_high", row -> row.tests().expectedExceptions() + row.tests().bandHalfWidth())
          .number("kupiec_lr", row -> row.tests().count().statistic())
          .number("kupiec_p", row -> row.tests().count().pValue())
          .number("independence_lr", row -> row.tests().independence().statistic())
          .number("independence_p", row -> row.tests().independence().pValue())
          .number("conditional_lr", row -> row.tests().conditional().statistic())
          .number("conditional_p", row -> row.tests().conditional().pValue())
          .number("es_z2", row -> row.tests().shortfallZ2())
          .text("zone", row -> Words.label(row.tests().light().zone()))
          .number("plus_factor", row -> row.tests().light().plusFactor().orElse(null))
          .count(
              "hypothetical_exceptions",
              row -> row.book().days().stream().filter(BookDay::isHypotheticalException).count());

  private record DayRow(BookRecord book, BookDay day) {}

  private record SummaryRow(BookRecord book, Coverage tests) {}

  private BacktestTables() {}

  public static void write(List<BookRecord> books, RunOutput output) {
    output.write(
        DAYS,
        sink ->
            books.forEach(book -> book.days().forEach(day -> sink.accept(new DayRow(book, day)))));
    output.write(
        SUMMARY, sink -> books.forEach(book -> sink.accept(new SummaryRow(book, book.coverage()))));
  }
}
