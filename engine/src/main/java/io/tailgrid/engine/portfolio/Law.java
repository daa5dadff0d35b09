package io.tailgrid.engine.portfolio;

import io.tailgrid.engine.formula.Value;
import io.tailgrid.engine.math.Black;
import java.util.function.DoubleUnaryOperator;

/** How an underlying is distributed at expiry. A side is 1 for above a level, and -1 for below. */
interface Law {
  /** The mean of a payout that is made only beyond a level. */
  Value beyond(int side, double level, Payout payout);

  /**
   * The part of that from paths that touch a barrier, by reflection in it. The spot and the level
   * are both on that side of the barrier.
   */
  Value beyondAfterTouching(double barrier, int side, double level, Payout payout);

  /** So many of the underlying, and so much cash. */
  record Payout(double assets, double cash) {}

  /** Given the logarithms of the spot, and of the forward over it. */
  final class Lognormal implements Law {
    private final Value logSpot;
    private final Value growth;
    private final Value logForward;
    private final Value forward;
    private final Value deviation;

    Lognormal(Value logSpot, Value growth, Value deviation) {
      this.logSpot = logSpot;
      this.growth = growth;
      this.logForward = logSpot.plus(growth);
      this.forward = logForward.exp();
      this.deviation = deviation;
    }

    private static double log(double level) {
      return StrictMath.log(Math.max(level, Black.LEAST_PRICE));
    }

    /** Black and Scholes' d2, or with a lean of 1 their d1, times the side. */
    private Value distance(Value middle, int side, int lean) {
      return middle.times(side).plus(deviation.times(0.5 * side * lean));
    }

    @Override
    public Value beyond(int side, double level, Payout payout) {
      Value middle = logForward.plus(-log(level)).over(deviation);
      Value second = distance(middle, side, -1);
      // One density serves both terms, since the forward times n(d1) is the level times n(d2).
      Value density = second.density();
      return distance(middle, side, 1)
          .normalTimes(forward, density.times(Math.max(level, Black.LEAST_PRICE)))
          .times(payout.assets())
          .plus(second.normalTimes(Value.ONE, density).times(payout.cash()));
    }

    @Override
    public Value beyondAfterTouching(double barrier, int side, double level, Payout payout) {
      Value gap = logSpot.negated().plus(log(barrier));
      Value middle = logForward.plus(gap.times(2).plus(-log(level))).over(deviation);
      Value power = gap.times(growth).times(2).over(deviation.times(deviation));
      return forward
          .times(distance(middle, side, 1).normalTimesExp(power.plus(gap)))
          .times(payout.assets())
          .plus(distance(middle, side, -1).normalTimesExp(power.minus(gap)).times(payout.cash()));
    }
  }

  /** Normal, and without drift. */
  record Gaussian(Value spot, Value deviation) implements Law {
    @Override
    public Value beyond(int side, double level, Payout payout) {
      Value excess = spot.plus(-level).times(side);
      return excess
          .positivePart(deviation)
          .times(side * payout.assets())
          .plus(excess.over(deviation).normal().times(payout.assets() * level + payout.cash()));
    }

    @Override
    public Value beyondAfterTouching(double barrier, int side, double level, Payout payout) {
      return new Gaussian(spot.negated().plus(2 * barrier), deviation).beyond(side, level, payout);
    }
  }

  /**
   * On the day of expiry. Levels are compared on the model's scale, so that one equal to the spot
   * is not beyond it by rounding.
   */
  record Certain(Value place, Value spot, DoubleUnaryOperator placeOf) implements Law {
    @Override
    public Value beyond(int side, double level, Payout payout) {
      return place
          .plus(-placeOf.applyAsDouble(level))
          .times(side)
          .ifPositive(spot.times(payout.assets()).plus(payout.cash()), Value.ZERO);
    }

    @Override
    public Value beyondAfterTouching(double barrier, int side, double level, Payout payout) {
      return Value.ZERO;
    }
  }
}
