package io.tailgrid.engine.allocation;

import io.tailgrid.engine.measure.Risk;
import io.tailgrid.engine.model.RiskSpec;
import io.tailgrid.engine.portfolio.Portfolio;
import io.tailgrid.engine.portfolio.Position;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A portfolio before and after it is given its optimal weights.
 *
 * @param spec how its risks were measured
 * @param riskBefore by confidence level, as the one after is
 * @param quantityOf a position, as its table would give it
 */
public record Rebalancing(
    RiskSpec spec,
    Portfolio before,
    Portfolio after,
    Assets assets,
    Allocation allocation,
    List<Risk> riskBefore,
    List<Risk> riskAfter,
    ToDoubleFunction<Position> quantityOf) {

  /** What becomes of one position. The weights are null for one that stays as it is. */
  public record Trade(
      Position position,
      @Nullable Double currentWeight,
      @Nullable Double optimalWeight,
      double currentQuantity,
      double optimalQuantity) {}

  public List<Trade> trades() {
    return IntStream.range(0, before.positions().size())
        .mapToObj(
            trade -> {
              int asset = assets.assetOf(trade);
              return new Trade(
                  before.positions().get(trade),
                  asset < 0 ? null : allocation.current().weights()[asset],
                  asset < 0 ? null : allocation.optimal().weights()[asset],
                  quantityOf.applyAsDouble(before.positions().get(trade)),
                  quantityOf.applyAsDouble(after.positions().get(trade)));
            })
        .toList();
  }
}
