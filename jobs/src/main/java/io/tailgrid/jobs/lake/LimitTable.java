package io.tailgrid.jobs.lake;

import io.tailgrid.engine.capital.Limit;
import io.tailgrid.engine.check.Words;
import io.tailgrid.engine.portfolio.BookTree;
import java.util.List;

/** The table of limits of a {@code var} run. */
public final class LimitTable {
  static final TableSchema<Row> LIMITS =
      TableSchema.<Row>named("limits")
          .include(
              Key.COLUMNS,
              row ->
                  new Key(
                      row.limit().figure().method(),
                      row.limit().figure().confidence(),
                      row.horizonDays()))
          .include(Node.COLUMNS, row -> new Node(row.books(), row.limit().node()))
          .text("measure", row -> Words.label(row.limit().measure()))
          .number("limit_amount", row -> row.limit().bound())
          .number("amount", row -> row.use().amount())
          .number("utilisation", row -> row.use().utilisation().orElse(null))
          .flag("breached", row -> row.use().isBreach())
          .number("return_on_risk", row -> row.use().returnOnRisk().orElse(null));

  private record Row(Limit.Use use, BookTree books, int horizonDays) {
    Limit limit() {
      return use.limit();
    }
  }

  private LimitTable() {}

  public static void write(
      List<Limit.Use> uses, BookTree books, int horizonDays, RunOutput output) {
    output.write(
        LIMITS, sink -> uses.forEach(use -> sink.accept(new Row(use, books, horizonDays))));
  }
}
