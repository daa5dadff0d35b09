package io.tailgrid.engine.formula;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/**
 * An American put of strike 1, by the method of Andersen, Lake and Offengenden (2016): the boundary
 * of exercise is found at a few times by their fixed point B, and the premium is integrated over
 * it. The number of steps is fixed, so no scenario depends on another.
 *
 * <p>Time runs from 0 to 1, so the rate and the yield are those of the whole life, and the
 * deviation is the volatility times the root of it. Times are given by their roots.
 */
public final class AmericanPut {
  /** Chebyshev's, in the root of the time to expiry. The boundary is known at the first. */
  private static final double[] TIMES = {0, 0.25, 0.75, 1};

  private static final int ROUNDS = 2;
  private static final List<Point> BOUNDARY_RULE = rule(4);
  private static final List<Point> PREMIUM_RULE = rule(12);

  /**
   * Once the drift has led so many deviations away from the strike, a longer life adds nearly
   * nothing.
   */
  private static final double USEFUL_DRIFT = 2;

  private static final double TINY = 1e-100;

  private final Value rate;
  private final Value yield;
  private final Value deviation;

  /** Of the logarithm of the spot. */
  private final Value drift;

  /** The logarithm of the boundary at expiry. */
  private final Value top;

  /**
   * The roots of the parts of a time that have passed and are left. Gauss's points, on a quarter
   * circle to smooth both ends.
   */
  private record Point(double passed, double left, double weight) {}

  private static List<Point> rule(int count) {
    GaussIntegrator gauss = new GaussIntegratorFactory().legendre(count, 0, Math.PI / 2);
    return IntStream.range(0, count)
        .mapToObj(
            i ->
                new Point(
                    StrictMath.sin(gauss.getPoint(i)),
                    StrictMath.cos(gauss.getPoint(i)),
                    gauss.getWeight(i) * StrictMath.sin(2 * gauss.getPoint(i))))
        .toList();
  }

  private AmericanPut(Value rate, Value yield, Value deviation) {
    this.rate = rate;
    this.yield = yield;
    this.deviation = deviation;
    this.drift = rate.minus(yield).plus(deviation.times(deviation).times(-0.5));
    this.top = rate.atLeast(1e-12).over(yield.atLeast(1e-12)).atMost(1).log();
  }

  /** It is at least the European put and the payoff. */
  public static Value price(Value logSpot, Value rate, Value yield, Value deviation) {
    Value spot = logSpot.sealed();
    AmericanPut whole =
        new AmericanPut(rate.sealed(), yield.sealed(), deviation.atLeast(1e-6).sealed());
    Value part =
        whole.rate.ifPositive(
            whole.deviation.times(USEFUL_DRIFT).over(whole.drift.atLeast(TINY)).atMost(1),
            Value.ONE);
    Value life = part.times(part);
    AmericanPut useful =
        new AmericanPut(
            whole.rate.times(life), whole.yield.times(life), whole.deviation.times(part));
    return useful
        .european(spot)
        .plus(useful.premium(spot))
        .atLeast(whole.european(spot))
        .atLeast(spot.exp().negated().plus(1).atLeast(0));
  }

  /** Black and Scholes' d2 after a time, from the logarithm of the spot over a level. */
  private Value distance(Value logRatio, double time) {
    return logRatio.plus(drift.times(time * time)).over(deviation.times(time));
  }

  private static Value discount(Value by, double time) {
    return by.times(-time * time).exp();
  }

  private Value european(Value logSpot) {
    Value distance = distance(logSpot, 1);
    return discount(rate, 1)
        .times(distance.negated().normal())
        .minus(logSpot.minus(yield).exp().times(distance.plus(deviation).negated().normal()));
  }

  private Value premium(Value logSpot) {
    List<Value> depths = firstGuess();
    for (int round = 0; round < ROUNDS; round++) {
      List<Value> squares = depths.stream().map(depth -> depth.times(depth)).toList();
      List<Value> old = depths;
      depths =
          IntStream.range(0, old.size())
              .mapToObj(node -> improved(old.get(node), TIMES[node + 1], squares))
              .toList();
    }
    List<Value> squares = depths.stream().map(depth -> depth.times(depth)).toList();
    Value above = logSpot.minus(top);
    Value dividends = yield.times(logSpot.exp());
    Value sum = Value.ZERO;
    for (Point point : PREMIUM_RULE) {
      Value shortfall =
          distance(above.plus(depthAt(point.left(), squares)), point.passed()).negated();
      Value interest = rate.times(discount(rate, point.passed())).times(shortfall.normal());
      Value forgone =
          dividends
              .times(discount(yield, point.passed()))
              .times(shortfall.minus(deviation.times(point.passed())).normal());
      sum = sum.plus(interest.minus(forgone).atLeast(0).times(point.weight()));
    }
    return rate.atLeast(rate.minus(yield)).ifPositive(sum, Value.ZERO);
  }

  /** How far the boundary's logarithm lies below its top, on its way to that of a perpetual put. */
  private List<Value> firstGuess() {
    Value variance = deviation.times(deviation);
    Value tilt = drift.over(variance);
    Value power =
        tilt.plus(tilt.times(tilt).plus(rate.atLeast(1e-4).times(2).over(variance)).sqrt());
    Value gap = power.over(power.plus(1)).over(top.exp()).negated().plus(1).atLeast(1e-6);
    return Arrays.stream(TIMES)
        .skip(1)
        .mapToObj(
            time ->
                gap.times(deviation.times(-2 * time).over(gap).exp().plus(-1))
                    .plus(1)
                    .atLeast(TINY)
                    .log()
                    .negated())
        .toList();
  }

  /** Its square is smooth, and is interpolated. */
  private static Value depthAt(double time, List<Value> squares) {
    Value sum = Value.ZERO;
    for (int node = 1; node < TIMES.length; node++) {
      double weight = 1;
      for (int other = 0; other < TIMES.length; other++) {
        weight *= other == node ? 1 : (time - TIMES[other]) / (TIMES[node] - TIMES[other]);
      }
      sum = sum.plus(squares.get(node - 1).times(weight));
    }
    return sum.atLeast(1e-30).sqrt();
  }

  private Value improved(Value depth, double time, List<Value> squares) {
    Value interest = Value.ZERO;
    Value dividends = Value.ZERO;
    for (Point point : BOUNDARY_RULE) {
      double passed = time * point.passed();
      double weight = time * time * point.weight();
      Value distance = distance(depthAt(time * point.left(), squares).minus(depth), passed);
      interest = interest.plus(discount(rate, passed).times(distance.normal()).times(weight));
      dividends =
          dividends.plus(
              discount(yield, passed)
                  .times(distance.plus(deviation.times(passed)).normal())
                  .times(weight));
    }
    Value distance = distance(top.minus(depth), time);
    Value cash = discount(rate, time).times(distance.normal()).plus(rate.times(interest));
    Value asset =
        discount(yield, time)
            .times(distance.plus(deviation.times(time)).normal())
            .plus(yield.times(dividends));
    Value next = top.minus(cash.atLeast(TINY).over(asset.atLeast(TINY)).log()).atLeast(0);
    // Below a negative rate there is a second boundary, near the rate over the yield, and the first
    // must stay above it.
    Value room =
        rate.negated()
            .atLeast(TINY)
            .over(yield.negated().atLeast(TINY))
            .atMost(1)
            .log()
            .times(-0.8);
    return rate.negated().ifPositive(next.atMost(room.atMost(deviation.times(3 * time))), next);
  }
}
