package io.tailgrid.engine.portfolio;

import io.tailgrid.engine.formula.AmericanPut;
import io.tailgrid.engine.formula.Value;
import io.tailgrid.engine.math.Black;
import java.util.function.DoubleFunction;

/**
 * The price of an option of any style. Its strike and barrier are in whole units of the currency.
 */
public record OptionFormula(
    Discounting discounting, Underlying underlying, OptionTerms terms, OptionStyle style)
    implements Formula {
  @Override
  public Value value(Quotes market) {
    Value logDiscount = market.logDiscount(discounting, terms.expiry());
    double rootTime = Math.sqrt(market.yearsTo(terms.expiry()));
    Value spot = spot(market);
    if (isNormal()) {
      Value deviation =
          market
              .normalVolatility(
                  terms.volatility(), terms.expiry(), spot.negated().plus(terms.strike()))
              .times(rootTime);
      return logDiscount
          .exp()
          .times(
              european(
                  rootTime == 0
                      ? new Law.Certain(spot, spot, this::placeOf)
                      : new Law.Gaussian(spot, deviation.atLeast(Black.LEAST_ROOT)),
                  market));
    }
    Value logCarry =
        style.model() == OptionStyle.Model.BLACK_76
            ? logDiscount
            : underlying.logCarry(market, terms.expiry());
    Value logMoneyness = spot.negated().plus(placeOf(terms.strike()));
    Value deviation =
        market
            .volatility(terms.volatility(), terms.expiry(), logMoneyness.exp())
            .times(rootTime)
            .atLeast(Black.LEAST_ROOT);
    if (rootTime == 0) {
      return european(new Law.Certain(spot, spot.exp(), this::placeOf), market);
    }
    if (style.exercise() == OptionStyle.Exercise.AMERICAN) {
      // A call is a put with spot and strike exchanged, and rate and yield.
      return terms.right() == OptionTerms.Right.PUT
          ? AmericanPut.price(
                  logMoneyness.negated(), logDiscount.negated(), logCarry.negated(), deviation)
              .times(terms.strike())
          : AmericanPut.price(logMoneyness, logCarry.negated(), logDiscount.negated(), deviation)
              .times(spot.exp());
    }
    return logDiscount
        .exp()
        .times(european(new Law.Lognormal(spot, logCarry.minus(logDiscount), deviation), market));
  }

  private boolean isNormal() {
    return style.model() == OptionStyle.Model.BACHELIER;
  }

  /** On the scale on which the model moves it: itself, or its logarithm. */
  private Value spot(Quotes market) {
    return isNormal()
        ? market.price(((Underlying.Price) underlying).factor())
        : underlying.logSpot(market);
  }

  private double placeOf(double level) {
    return isNormal() ? level : StrictMath.log(Math.max(level, Black.LEAST_PRICE));
  }

  /** Above 0 while the spot has not reached the barrier. */
  public Value clearance(Quotes market, OptionStyle.Barrier barrier) {
    return spot(market).plus(-placeOf(barrier.level())).times(barrier.side());
  }

  /** Undiscounted. A barrier that today's spot has reached stays reached in every scenario. */
  private Value european(Law law, Quotes market) {
    int sign = terms.right().sign();
    Law.Payout payout =
        style.payoff() == OptionStyle.Payoff.DIGITAL
            ? new Law.Payout(0, 1)
            : new Law.Payout(sign, -sign * terms.strike());
    Value whole = law.beyond(sign, terms.strike(), payout);
    OptionStyle.Barrier barrier = style.barrier();
    if (barrier == null) {
      return whole.atLeast(0);
    }
    int side = barrier.side();
    DoubleFunction<Value> untouched =
        level ->
            (sign == side && level == terms.strike() ? whole : law.beyond(side, level, payout))
                .minus(law.beyondAfterTouching(barrier.level(), side, level, payout));
    boolean strikeIsClear = side * (terms.strike() - barrier.level()) > 0;
    Value surviving =
        law instanceof Law.Certain
            ? whole
            : sign == side
                ? untouched.apply(strikeIsClear ? terms.strike() : barrier.level())
                : strikeIsClear
                    ? untouched.apply(barrier.level()).minus(untouched.apply(terms.strike()))
                    : Value.ZERO;
    Value out =
        clearance(market.today(), barrier)
            .ifPositive(clearance(market, barrier).ifPositive(surviving, Value.ZERO), Value.ZERO);
    return (barrier.knocksIn() ? whole.minus(out) : out).atLeast(0);
  }
}
