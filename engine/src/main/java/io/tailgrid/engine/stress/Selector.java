package io.tailgrid.engine.stress;

import io.tailgrid.engine.market.Factor;
import io.tailgrid.engine.market.FactorType;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The factors that meet every condition that is not null.
 *
 * @param valueOf a currency, whose exchange rates are chosen and all moved so that its value
 *     changes
 */
public record Selector(
    @Nullable FactorType type,
    @Nullable String currency,
    @Nullable String curve,
    @Nullable String factor,
    @Nullable String valueOf) {

  public static Selector of(FactorType type) {
    return new Selector(type, null, null, null, null);
  }

  /** Only a factor or a curve that is named reaches one that no position uses. */
  boolean chooses(Factor candidate, boolean isUsed) {
    String ownCurve = candidate.pillar() == null ? null : candidate.pillar().curve();
    String quotedIn = candidate.currency() == null ? ownCurve : candidate.currency().code();
    Predicate<String> concerns = code -> code.equals(quotedIn) || code.equals(candidate.base());
    return (isUsed || factor != null || curve != null)
        && (type == null || type == candidate.type())
        && (currency == null || concerns.test(currency))
        && (curve == null || curve.equals(ownCurve))
        && (factor == null || factor.equals(candidate.name()))
        && (valueOf == null || (candidate.type() == FactorType.FX && concerns.test(valueOf)));
  }

  /**
   * Whether it was written for certain factors, and not for a kind that a portfolio may well lack.
   */
  boolean isParticular(String reportingCurrency) {
    return currency != null
        || curve != null
        || factor != null
        || (valueOf != null && !valueOf.equals(reportingCurrency));
  }

  /** Where two choose a factor, the one with the greater rank alone counts. */
  int rank() {
    return factor != null ? 3 : curve != null ? 2 : currency != null || valueOf != null ? 1 : 0;
  }
}
