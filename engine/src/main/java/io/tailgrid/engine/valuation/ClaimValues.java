package io.tailgrid.engine.valuation;

import io.tailgrid.engine.market.Market;
import io.tailgrid.engine.portfolio.Claim;
import io.tailgrid.engine.portfolio.Volatility;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/** Today's value of one of each claim that a plan holds, in the reporting currency. */
public final class ClaimValues {
  private final Map<Claim, Integer> numbers = new HashMap<>();
  private final PricedClaims claims;
  private final double[] values;
  private final Market market;

  /**
   * An option's derivatives by relative moves.
   *
   * @param delta times the spot
   * @param gamma times its square
   * @param vega times the volatility
   */
  public record Greeks(double delta, double gamma, double vega) {}

  ClaimValues(PricedClaims claims, Market market) {
    this.claims = claims;
    this.values = claims.values();
    this.market = market;
    claims.all().forEach(claim -> numbers.put(claim, numbers.size()));
  }

  public double value(Claim claim) {
    return values[Objects.requireNonNull(numbers.get(claim))];
  }

  public Greeks greeks(Claim.European option) {
    Expansion expansion = claims.expand(Objects.requireNonNull(numbers.get(option)));
    double volatility =
        option.terms().volatility() instanceof Volatility.Quoted quoted
            ? market.level(market.indexOf(quoted.factor()))
            : ((Volatility.Fixed) option.terms().volatility()).value();
    return new Greeks(
        expansion.first()[0], -expansion.second()[0][1], expansion.first()[2] * volatility);
  }
}
