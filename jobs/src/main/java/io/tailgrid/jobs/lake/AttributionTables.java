package io.tailgrid.jobs.lake;

import io.tailgrid.engine.attribution.Attribution;
import io.tailgrid.engine.attribution.Basis;
import io.tailgrid.engine.attribution.Change;
import io.tailgrid.engine.backtest.Figure;
import io.tailgrid.engine.capital.Limit;
import io.tailgrid.engine.check.Words;
import java.util.HashMap;
import java.util.Map;

/**
 * The tables of a {@code var} run that explain its change, and that let a later run explain its
 * own.
 */
public final class AttributionTables {
  static final TableSchema<Row> ATTRIBUTION =
      TableSchema.<Row>named("attribution")
          .include(Key.COLUMNS, Row::key)
          .include(Node.COLUMNS, Row::node)
          .text("measure", row -> Words.label(row.measure()))
          .text("earlier_run_id", row -> row.earlier().runId())
          .date("earlier_as_of", row -> row.earlier().asOf())
          .number("earlier_amount", row -> row.change().earlier())
          .number("amount", row -> row.change().now())
          .number("change", row -> row.change().whole())
          .number("from_positions", row -> row.change().positions())
          .number("from_levels", row -> row.change().levels())
          .number("from_scenarios", row -> row.change().scenarios());

  static final TableSchema<Map.Entry<String, Basis.Level>> LEVELS =
      TableSchema.<Map.Entry<String, Basis.Level>>named("factor_levels")
          .text("factor", Map.Entry::getKey)
          .number("value", row -> row.getValue().level())
          .text("history_fingerprint", row -> row.getValue().history());

  static final TableSchema<Map.Entry<String, String>> BOOKS =
      TableSchema.<Map.Entry<String, String>>named("book_fingerprints")
          .text("book", Map.Entry::getKey)
          .text("positions_fingerprint", Map.Entry::getValue);

  private record Row(Key key, Node node, Limit.Measure measure, Commit earlier, Change change) {}

  private AttributionTables() {}

  public static void write(Attribution parts, Commit earlier, int horizonDays, RunOutput output) {
    output.write(
        ATTRIBUTION,
        sink -> {
          for (Figure figure : parts.steps().keySet()) {
            Key key = new Key(figure.method(), figure.confidence(), horizonDays);
            for (int node = 0; node < parts.books().size(); node++) {
              for (Limit.Measure measure : Limit.Measure.values()) {
                sink.accept(
                    new Row(
                        key,
                        new Node(parts.books(), node),
                        measure,
                        earlier,
                        parts.change(figure, measure, node)));
              }
            }
          }
        });
  }

  /** After any attribution. */
  public static void write(Basis basis, RunOutput output) {
    output.writeIfMissing(ATTRIBUTION);
    output.write(LEVELS, basis.factors().entrySet()::forEach);
    output.write(BOOKS, basis.books().entrySet()::forEach);
  }

  /** Empty of a run that lacks these tables. */
  public static Basis basisOf(Commit commit) {
    Basis basis = new Basis(new HashMap<>(), new HashMap<>());
    commit.read(
        LEVELS,
        row ->
            basis
                .factors()
                .put(
                    row.text("factor"),
                    new Basis.Level(row.number("value"), row.text("history_fingerprint"))));
    commit.read(
        BOOKS, row -> basis.books().put(row.text("book"), row.text("positions_fingerprint")));
    return basis;
  }
}
