package io.tailgrid.engine.stress;

import io.tailgrid.engine.market.Factor;
import io.tailgrid.engine.market.FactorType;
import java.util.ArrayList;
import java.util.List;

/**
 * Every pair of a move in one class's prices and a move in all volatilities, both relative.
 *
 * @param spots for currencies, in the value of all the others against the reporting one
 */
public record Ladder(List<Double> spots, List<Double> volatilities) {
  private static final List<FactorType> PRICES =
      List.of(FactorType.EQUITY, FactorType.COMMODITY, FactorType.FX);

  /** One pair, and its P&amp;L by node. */
  public record Rung(FactorType type, double spot, double volatility, double[] pnl) {}

  /** For each kind of price that is used. */
  public List<Rung> climb(Stresser stresser, List<Factor> used, String currency) {
    List<Rung> rungs = new ArrayList<>();
    for (FactorType type :
        PRICES.stream()
            .filter(kind -> used.stream().anyMatch(factor -> factor.type() == kind))
            .toList()) {
      for (double spot : spots) {
        Move prices =
            type == FactorType.FX
                ? Move.relative(new Selector(null, null, null, null, currency), 1 / (1 + spot) - 1)
                : Move.relative(Selector.of(type), spot);
        for (double volatility : volatilities) {
          List<Move> moves =
              List.of(prices, Move.relative(Selector.of(FactorType.VOL), volatility));
          rungs.add(
              new Rung(
                  type,
                  spot,
                  volatility,
                  stresser.run(new StressTest.Hypothetical("ladder", moves, false)).pnl()));
        }
      }
    }
    return rungs;
  }
}
