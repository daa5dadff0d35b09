package io.tailgrid.jobs.input;

import io.tailgrid.engine.capital.Issuer;
import io.tailgrid.engine.capital.Rating;
import io.tailgrid.engine.check.Problems;
import io.tailgrid.engine.portfolio.Portfolio;
import io.tailgrid.engine.portfolio.Position;
import io.tailgrid.jobs.table.Selection;
import io.tailgrid.jobs.table.Table;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The columns of the positions that change no value, and that only some jobs read.
 *
 * @param issuers by trade id, as are the multipliers
 */
public record TradeDetails(
    Map<String, Issuer> issuers, Map<String, Double> multipliers, String fingerprint) {
  static final TradeDetails NONE = new TradeDetails(Map.of(), Map.of(), "0");

  private static final List<String> NAMES = List.of("issuer_category", "rating", "issue", "market");
  private static final Layout LAYOUT =
      new Layout(
          "trade",
          List.of("trade_id"),
          Stream.concat(NAMES.stream(), Stream.of("multiplier", PositionSnapshots.COLUMN)).toList(),
          NAMES,
          Set.of(),
          Map.of());

  /** Of the trades of a portfolio, from its snapshot. Issuers are checked only if they matter. */
  static TradeDetails read(
      List<Table> tables, Optional<LocalDate> snapshot, Portfolio portfolio, boolean withIssuers) {
    Map<String, Position> held =
        portfolio.positions().stream().collect(Collectors.toMap(Position::tradeId, trade -> trade));
    Map<String, Issuer> issuers = new HashMap<>();
    Map<String, Double> multipliers = new HashMap<>();
    Layout.Batch batch =
        new Layout.Batch(
            new Fingerprint(),
            new Problems(),
            (fields, origin) -> {
              Position trade =
                  held.get(fields.isBlank("trade_id") ? "" : fields.asWritten("trade_id"));
              if (trade != null) {
                multipliers.put(trade.tradeId(), fields.amount("multiplier", 1));
                issuers.put(
                    trade.tradeId(),
                    withIssuers
                        ? issuer(
                            fields,
                            trade.instrument().debtOn(trade.instrument().lastDay()).isPresent())
                        : Issuer.UNKNOWN);
              }
            });
    LAYOUT.read(
        tables,
        table ->
            snapshot.map(
                date ->
                    new Selection.Dates(
                        table.header().find(PositionSnapshots.COLUMN).orElseThrow(), date, date)),
        batch.problems(),
        finding -> {},
        date -> Optional.of(batch).filter(any -> date.equals(snapshot)));
    batch.problems().throwIfAny();
    return new TradeDetails(issuers, multipliers, batch.fingerprint().text());
  }

  private static Issuer issuer(Fields fields, boolean isBond) {
    Optional<Rating> rating =
        isBond && fields.has("rating")
            ? Rating.parse(fields.text("rating"))
            : Optional.of(Rating.UNRATED);
    fields.check("rating", rating.isPresent(), "one such as AA-, Baa3 or NR, or empty");
    return new Issuer(
        isBond && fields.has("issuer_category")
            ? fields.choice("issuer_category", Issuer.Category.class)
            : null,
        rating.orElse(Rating.UNRATED),
        fields.optionalText("issue").orElse(null),
        fields.optionalText("market").map(market -> market.toUpperCase(Locale.ROOT)).orElse(null));
  }

  public Issuer issuerOf(Position trade) {
    return issuers.getOrDefault(trade.tradeId(), Issuer.UNKNOWN);
  }

  /** As the positions table gives it, before its multiplier. */
  public double quantityOf(Position trade) {
    return trade.quantity() / multipliers.getOrDefault(trade.tradeId(), 1.0);
  }
}
