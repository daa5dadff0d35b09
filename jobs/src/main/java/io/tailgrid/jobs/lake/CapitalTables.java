package io.tailgrid.jobs.lake;

import io.tailgrid.engine.backtest.Figure;
import io.tailgrid.engine.capital.Approach;
import io.tailgrid.engine.capital.CapitalResults;
import io.tailgrid.engine.capital.Charge;
import io.tailgrid.engine.capital.DailyVar;
import io.tailgrid.engine.capital.Step;
import io.tailgrid.engine.capital.Tiers;
import io.tailgrid.engine.check.Words;
import io.tailgrid.engine.portfolio.BookTree;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The tables of the {@code capital} job. */
public final class CapitalTables {
  private static final TableSchema<BookCharge> BOOK =
      TableSchema.<BookCharge>named("book")
          .text("approach", row -> Words.label(row.approach()))
          .include(Node.COLUMNS, BookCharge::node);

  static final TableSchema<AmountRow> CAPITAL =
      TableSchema.<AmountRow>named("capital")
          .include(BOOK, AmountRow::book)
          .text("component", AmountRow::component)
          .number("amount", AmountRow::amount);

  static final TableSchema<StepRow> WORKING =
      TableSchema.<StepRow>named("capital_working")
          .include(BOOK, StepRow::book)
          .integer("step", StepRow::number)
          .text("component", row -> row.step().component())
          .text("bucket", row -> row.step().group())
          .text("item", row -> row.step().item())
          .number("long_amount", row -> row.step().longs())
          .number("short_amount", row -> row.step().shorts())
          .number("base", row -> row.step().base())
          .number("rate", row -> row.step().rate())
          .number("charge", row -> row.step().charge());

  static final TableSchema<DayRow> HISTORY =
      TableSchema.<DayRow>named("capital_history")
          .include(Key.COLUMNS, DayRow::key)
          .text("book", row -> row.book().isEmpty() ? BookTree.TOTAL : row.book())
          .date("date", row -> row.day().date())
          .text("measure", row -> DailyVar.measureOf(row.day().isStressed()))
          .number("var", DayRow::amount)
          .text("source", row -> row.day().runId() == null ? "computed" : "committed")
          .text("source_run_id", row -> row.day().runId());

  static final TableSchema<RatioRow> RATIO =
      TableSchema.<RatioRow>named("capital_ratio")
          .text("approach", row -> Words.label(row.approach()))
          .number("market_charge", row -> row.found().marketCharge())
          .number("risk_weighted_assets", row -> row.found().riskWeightedAssets())
          .number("tier_1", row -> row.found().bank().tier1())
          .number("tier_2_eligible", row -> row.found().tier2Eligible())
          .number("tier_1_for_market", row -> row.found().tier1ForMarket())
          .number("tier_3_used", row -> row.found().tier3Used())
          .number("tier_3_spare", row -> row.found().tier3Spare())
          .number("eligible_capital", row -> row.found().eligible())
          .number("ratio", row -> row.found().ratio().orElse(null));

  private record BookCharge(Approach approach, Node node, Charge charge) {}

  private record AmountRow(BookCharge book, String component, double amount) {}

  private record StepRow(BookCharge book, int number) {
    Step step() {
      return book.charge().working().get(number - 1);
    }
  }

  private record DayRow(Key key, DailyVar day, String book, double amount) {}

  private record RatioRow(Approach approach, Tiers.Adequacy found) {}

  private CapitalTables() {}

  /** The figure and the horizon are those of the daily VaR. */
  public static void write(
      CapitalResults results, Figure figure, int horizonDays, RunOutput output) {
    List<BookCharge> books = new ArrayList<>();
    results
        .charges()
        .forEach(
            (approach, byNode) ->
                IntStream.range(0, byNode.size())
                    .forEach(
                        node ->
                            books.add(
                                new BookCharge(
                                    approach, new Node(results.books(), node), byNode.get(node)))));
    Key key = new Key(figure.method(), figure.confidence(), horizonDays);
    output.write(
        CAPITAL,
        sink ->
            books.forEach(
                book ->
                    book.charge()
                        .amounts()
                        .forEach(
                            (component, amount) ->
                                sink.accept(new AmountRow(book, component, amount)))));
    output.write(
        WORKING,
        sink ->
            books.forEach(
                book ->
                    IntStream.rangeClosed(1, book.charge().working().size())
                        .forEach(step -> sink.accept(new StepRow(book, step)))));
    output.write(
        HISTORY,
        sink ->
            results
                .history()
                .forEach(
                    day ->
                        day.byBook()
                            .forEach(
                                (book, amount) ->
                                    sink.accept(new DayRow(key, day, book, amount)))));
    output.write(
        RATIO,
        sink ->
            results
                .adequacy()
                .forEach((approach, found) -> sink.accept(new RatioRow(approach, found))));
  }
}
