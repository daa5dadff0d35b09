package io.tailgrid.engine.valuation;

import io.tailgrid.engine.formula.Value;
import io.tailgrid.engine.market.Factor;
import io.tailgrid.engine.market.Market;
import io.tailgrid.engine.portfolio.Claim;
import io.tailgrid.engine.portfolio.Quotes;
import io.tailgrid.engine.portfolio.Underlying;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;

/**
 * Today's value of one of each claim that a plan holds, and its derivatives, in the reporting
 * currency.
 */
public final class ClaimValues {
  private final Map<Claim, Integer> numbers = new HashMap<>();
  private final PricedClaims claims;
  private final double[] values;
  private final Market market;
  private final MarketLookup lookup;

  /**
   * The derivatives by a relative move of one underlying.
   *
   * @param delta times the spot
   * @param gamma times its square
   */
  public record Slope(Underlying underlying, double delta, double gamma) {}

  /**
   * An option's derivatives.
   *
   * @param vega by a relative move of all its volatilities
   * @param byPillar by each continuous zero rate; empty for a plain European option
   * @param rateGamma the second, by all those rates together
   */
  public record Greeks(
      List<Slope> slopes, double vega, Map<Factor, Double> byPillar, double rateGamma) {}

  ClaimValues(PricedClaims claims, Market market) {
    this.claims = claims;
    this.values = claims.values();
    this.market = market;
    this.lookup = new MarketLookup(market);
    claims.all().forEach(claim -> numbers.put(claim, numbers.size()));
  }

  public double value(Claim claim) {
    return values[Objects.requireNonNull(numbers.get(claim))];
  }

  /** Whose values are all constants, in that currency. */
  public Quotes today(String currency) {
    return new MarketQuotes(market, lookup, currency, MarketQuotes.Mode.TODAY);
  }

  /** Of a European or a priced claim. */
  public Greeks greeks(Claim claim) {
    if (PricedClaims.asPriced(claim, lookup) instanceof Claim.Priced priced) {
      return greeksOf(priced);
    }
    Claim.European option = (Claim.European) claim;
    Expansion expansion = claims.expand(Objects.requireNonNull(numbers.get(option)));
    double volatility =
        today(option.currency())
            .volatility(option.terms().volatility(), option.terms().expiry(), Value.ONE)
            .constant();
    return new Greeks(
        List.of(new Slope(option.underlying(), expansion.first()[0], -expansion.second()[0][1])),
        expansion.first()[2] * volatility,
        Map.of(),
        0);
  }

  private Greeks greeksOf(Claim.Priced claim) {
    Derivatives found = Derivatives.of(claim, market, lookup);
    double fx = lookup.conversion(claim.currency()).rate(market);
    List<Slope> slopes =
        found.inputs().stream()
            .flatMap(input -> underlyingOf(input).stream())
            .distinct()
            .map(
                underlying -> {
                  ToDoubleFunction<Input> speed =
                      input ->
                          !underlyingOf(input).equals(Optional.of(underlying))
                              ? 0
                              : input instanceof Input.Level ? lookup.today(input) : 1;
                  // A logarithm itself bends under a relative move.
                  double ofLogarithms =
                      found.along(
                          input -> input instanceof Input.Level ? 0 : speed.applyAsDouble(input));
                  return new Slope(
                      underlying,
                      fx * found.along(speed),
                      fx * (found.bendAlong(speed) - ofLogarithms));
                })
            .toList();
    Map<Factor, Double> byPillar = new LinkedHashMap<>();
    for (Input input : found.inputs()) {
      if (input instanceof Input.RateChange rate) {
        byPillar.put(
            market.factors().get(rate.pillar()),
            fx * found.along(other -> other.equals(input) ? 1 : 0));
      }
    }
    return new Greeks(
        slopes,
        fx * found.along(this::speedOfVolatility),
        byPillar,
        fx * found.bendAlong(input -> input instanceof Input.RateChange ? 1 : 0));
  }

  private Optional<Underlying> underlyingOf(Input input) {
    IntFunction<Optional<Underlying>> price =
        factor -> Optional.of(new Underlying.Price(market.factors().get(factor).name(), 0));
    if (input instanceof Input.LogCross cross) {
      return Optional.of(new Underlying.ForeignCurrency(cross.code()));
    }
    if (input instanceof Input.LogLevel log) {
      return price.apply(log.factor());
    }
    return input instanceof Input.Level level && !level.isVolatility()
        ? price.apply(level.factor())
        : Optional.empty();
  }

  /** How fast an input moves when every volatility grows by a part of itself. */
  private double speedOfVolatility(Input input) {
    if (input instanceof Input.Variance) {
      return 2 * lookup.today(input);
    }
    if (input instanceof Input.Level level && level.isVolatility()) {
      return lookup.today(input);
    }
    return input instanceof Input.FixedGrowth ? 1 : 0;
  }
}
