package io.tailgrid.jobs.input;

import io.tailgrid.engine.check.Finding;
import io.tailgrid.engine.check.Problems;
import io.tailgrid.engine.check.Words;
import io.tailgrid.engine.market.Denomination;
import io.tailgrid.engine.portfolio.BookTree;
import io.tailgrid.engine.portfolio.Portfolio;
import io.tailgrid.engine.portfolio.Position;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * The sound rows of one snapshot of the positions. Each other row is among its problems.
 *
 * @param snapshot its date, if the rows are dated
 */
record PositionTable(
    Optional<LocalDate> snapshot,
    Portfolio portfolio,
    String fingerprint,
    Problems faults,
    List<Finding> remarks,
    List<InstrumentReader.Lack> lacks) {
  private static final Layout LAYOUT =
      new Layout(
          "positions",
          "trade",
          List.of("trade_id", "book", "type", "quantity", "currency"),
          Stream.concat(
                  Stream.of("multiplier", PositionSnapshots.COLUMN),
                  InstrumentReader.COLUMNS.stream())
              .toList());

  static PositionTable read(String name, List<Table> tables, Optional<LocalDate> snapshot) {
    List<Finding> remarks = new ArrayList<>();
    Problems own = new Problems();
    List<Position> positions = new ArrayList<>();
    Map<String, String> origins = new HashMap<>();
    Map<String, String> books = new HashMap<>();
    List<InstrumentReader.Lack> lacks = new ArrayList<>();
    String fingerprint =
        LAYOUT.read(
            tables,
            table ->
                snapshot.map(
                    date ->
                        new Selection.Dates(
                            table.header().find(PositionSnapshots.COLUMN).orElseThrow(),
                            date,
                            date)),
            own,
            remarks::add,
            (fields, origin) -> {
              String id = fields.text("trade_id");
              String earlier = origins.putIfAbsent(id, origin);
              if (earlier != null) {
                fields.reject("trade_id", "is also on " + earlier + ". Give each trade its own.");
              }
              String book = books.computeIfAbsent(fields.text("book"), BookTree::tidy);
              BookTree.faultOf(book)
                  .ifPresent(
                      fault -> fields.reject("book", Words.quoted(book) + " " + fault + "."));
              double multiplier = fields.number("multiplier", 1);
              fields.check(
                  "multiplier",
                  multiplier > 0,
                  "above 0; a short position has a negative quantity");
              double quantity = fields.number("quantity") * multiplier;
              Denomination currency = fields.currency("currency");
              new InstrumentReader(fields, remarks::add, lacks::add)
                  .read()
                  .filter(instrument -> fields.isSound())
                  .ifPresent(
                      instrument ->
                          positions.add(
                              new Position(id, book, quantity, currency, instrument, origin)));
            });
    if (own.isEmpty() && positions.isEmpty()) {
      own.add(name + " has no positions. Check that it is the whole file.");
    }
    return new PositionTable(snapshot, new Portfolio(positions), fingerprint, own, remarks, lacks);
  }

  /** Reports the trades that have matured, and the terms that are missing from the others. */
  void checkOn(LocalDate asOf, Problems problems, Consumer<Finding> findings) {
    remarks.forEach(findings);
    snapshot
        .filter(asOf::isAfter)
        .ifPresent(
            date ->
                findings.accept(
                    Finding.warning(
                        "stale_positions",
                        "positions",
                        date,
                        "There is no snapshot of the positions on "
                            + asOf
                            + "; that of "
                            + date
                            + " is used.")));
    portfolio.positions().stream()
        .filter(position -> !position.isLiveOn(asOf))
        .forEach(
            position ->
                findings.accept(
                    Finding.warning(
                        "matured_trade",
                        position.tradeId(),
                        asOf,
                        position.where() + ": it has matured by " + asOf + ", and is worth 0.")));
    lacks.stream()
        .filter(lack -> !asOf.isAfter(lack.lastDay()))
        .forEach(lack -> problems.add(lack.problem()));
  }
}
