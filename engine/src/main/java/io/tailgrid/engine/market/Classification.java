package io.tailgrid.engine.market;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the factors table says of a factor for risk classes and capital.
 *
 * @param riskClass where it is given, and does not follow from the type
 * @param liquidityHorizon in days, where it is given
 */
public record Classification(
    @Nullable RiskClass riskClass, @Nullable Category category, @Nullable Integer liquidityHorizon)
    implements Serializable {
  public static final Classification NONE = new Classification(null, null, null);
  public static final List<Integer> LIQUIDITY_HORIZONS = List.of(10, 20, 40, 60, 120);

  /** Gold, or a diversified index of shares. */
  public enum Category {
    GOLD,
    INDEX
  }

  public boolean isGold() {
    return category == Category.GOLD;
  }

  public boolean isIndex() {
    return category == Category.INDEX;
  }
}
