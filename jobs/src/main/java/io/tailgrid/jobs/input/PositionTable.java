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
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;

/** The sound rows of the positions table. Each other row is among the problems. */
record PositionTable(Portfolio portfolio, String fingerprint, List<InstrumentReader.Lack> lacks) {
  private static final Layout LAYOUT =
      new Layout(
          "positions",
          "trade",
          List.of("trade_id", "book", "type", "quantity", "currency"),
          Stream.concat(Stream.of("multiplier", "as_of"), InstrumentReader.COLUMNS.stream())
              .toList());

  static PositionTable read(
      Tables tables, Path path, Problems problems, Consumer<Finding> findings) {
    Problems own = new Problems();
    List<Position> positions = new ArrayList<>();
    Map<String, String> origins = new HashMap<>();
    Map<String, String> books = new HashMap<>();
    List<InstrumentReader.Lack> lacks = new ArrayList<>();
    String fingerprint =
        LAYOUT.read(
            tables,
            path,
            own,
            findings,
            (fields, origin) -> {
              String id = fields.text("trade_id");
              String earlier = origins.putIfAbsent(id, origin);
              if (earlier != null) {
                fields.reject("trade_id", "is also on " + earlier + ". Give each trade its own.");
              }
              if (fields.has("as_of")) {
                fields.reject(
                    "as_of",
                    "marks dated snapshots, which this version does not support. Supply one day's positions, without the column.");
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
              new InstrumentReader(fields, findings, lacks::add)
                  .read()
                  .filter(instrument -> fields.isSound())
                  .ifPresent(
                      instrument ->
                          positions.add(
                              new Position(id, book, quantity, currency, instrument, origin)));
            });
    if (own.isEmpty() && positions.isEmpty()) {
      own.add(path.getName() + " has no positions. Check that it is the whole file.");
    }
    problems.passes(own::throwIfAny);
    return new PositionTable(new Portfolio(positions), fingerprint, lacks);
  }

  /** Reports the trades that have matured, and the terms that are missing from the others. */
  void checkOn(LocalDate asOf, Problems problems, Consumer<Finding> findings) {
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
