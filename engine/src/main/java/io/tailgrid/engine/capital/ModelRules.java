package io.tailgrid.engine.capital;

import io.tailgrid.engine.market.RiskClass;
import io.tailgrid.engine.measure.Confidence;
import java.util.List;
import java.util.Map;

/** The rules of the approaches that rest on a risk model. The rule files explain each. */
public record ModelRules(Internal internal, Frtb frtb, int stressDays) {

  /** Of the approach by VaR. */
  public record Internal(
      Confidence confidence,
      int horizonDays,
      int averageDays,
      double multiplier,
      int backtestDays,
      List<Double> plusFactors,
      boolean stressed) {}

  /** Of the approach by ES. */
  public record Frtb(
      Confidence confidence,
      int horizonDays,
      double diversifiedWeight,
      double multiplier,
      double leastCoverage,
      Liquidity liquidity) {}

  /** The liquidity horizons, in days, of factors that have none of their own. */
  public record Liquidity(
      Map<RiskClass, Integer> levels,
      Map<RiskClass, Integer> volatilities,
      int goldLevel,
      int goldVolatility,
      List<String> liquidRates,
      List<String> liquidPairs) {}
}
