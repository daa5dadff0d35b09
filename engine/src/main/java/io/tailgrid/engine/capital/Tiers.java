package io.tailgrid.engine.capital;

import java.util.Optional;

/** A bank's capital, and its charges for other risks than the market's. */
public record Tiers(
    double tier1, double tier2, double tier3, double creditCharge, double operationalCharge) {

  /** The rule files explain each. */
  public record Rules(
      double leastRatio, double tier2Limit, double tier3Limit, boolean jointLimit) {}

  /**
   * How the capital covers the charges.
   *
   * @param tier1ForMarket what market risk takes of it, whether or not so much is left
   * @param tier3Spare eligible, but not needed, and so not counted
   */
  public record Adequacy(
      Tiers bank,
      double marketCharge,
      double riskWeightedAssets,
      double tier2Eligible,
      double tier1ForMarket,
      double tier3Used,
      double tier3Spare) {
    public double eligible() {
      return bank.tier1 + tier2Eligible + tier3Used;
    }

    /** Empty if nothing is charged. */
    public Optional<Double> ratio() {
      return riskWeightedAssets > 0
          ? Optional.of(eligible() / riskWeightedAssets)
          : Optional.empty();
    }
  }

  /**
   * The other charges are covered first, and by tier 2 before tier 1, which leaves the most room
   * for tier 3.
   */
  public Adequacy against(double marketCharge, Rules rules) {
    double others = creditCharge + operationalCharge;
    double eligible2 = Math.min(tier2, rules.tier2Limit * tier1);
    double tier1Left = Math.max(0, tier1 - Math.max(0, others - eligible2));
    double eligible3 = Math.min(tier3, rules.tier3Limit * tier1Left);
    if (rules.jointLimit) {
      eligible3 = Math.min(eligible3, Math.max(0, tier1 - eligible2));
    }
    double mostSupplementary = marketCharge * rules.tier3Limit / (1 + rules.tier3Limit);
    double used3 = Math.min(eligible3, mostSupplementary);
    double supplementary = Math.min(mostSupplementary, used3 + Math.max(0, eligible2 - others));
    return new Adequacy(
        this,
        marketCharge,
        (others + marketCharge) / rules.leastRatio,
        eligible2,
        marketCharge - supplementary,
        used3,
        eligible3 - used3);
  }
}
