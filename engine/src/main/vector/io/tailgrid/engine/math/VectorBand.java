package io.tailgrid.engine.math;

import static io.tailgrid.engine.math.VectorKernels.DOUBLES;
import static io.tailgrid.engine.math.VectorKernels.LANES;
import static io.tailgrid.engine.math.VectorKernels.LONGS;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.VectorOperators.AND;
import static jdk.incubator.vector.VectorOperators.GE;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;

/**
 * The Black-Scholes formula of {@link VectorKernels} within a band, where most of a run's time
 * goes.
 */
final class VectorBand {
  private static final double[] NARROW = NormalBand.NARROW.coefficients();
  private static final double[] MIDDLE = NormalBand.MIDDLE.coefficients();

  private VectorBand() {}

  /** Sign bits are gathered, since on JDK 17 a comparison and its mask cost more. */
  static boolean distances(
      Black.Terms terms, Black.Inputs inputs, double reach, Black.Scratch out) {
    double perRoot = terms.sign() / terms.rootTime();
    double offset = terms.logCarryOverStrike() * perRoot;
    double halfRoot = terms.sign() * terms.rootTime() / 2;
    double[] volatility = inputs.volatility().value();
    double[] inverse = inputs.volatility().inverse();
    double[] logSpot = inputs.spot().log();
    double[] logDiscount = inputs.discount().log();
    double[] first = out.d1();
    double[] second = out.d2();
    LongVector within = LongVector.broadcast(LONGS, -1);
    for (int i = 0; i < first.length; i += LANES) {
      DoubleVector middle =
          fromArray(DOUBLES, logSpot, i)
              .sub(fromArray(DOUBLES, logDiscount, i))
              .fma(broadcast(DOUBLES, perRoot), broadcast(DOUBLES, offset))
              .mul(fromArray(DOUBLES, inverse, i));
      DoubleVector half = fromArray(DOUBLES, volatility, i).mul(halfRoot);
      DoubleVector d1 = middle.add(half);
      DoubleVector d2 = middle.sub(half);
      d1.intoArray(first, i);
      d2.intoArray(second, i);
      within =
          within
              .and(d1.abs().sub(reach).reinterpretAsLongs())
              .and(d2.abs().sub(reach).reinterpretAsLongs());
    }
    return within.reduceLanes(AND) < 0;
  }

  /**
   * Eight polynomials advance together, since each step must wait for the one before: x is d1, y is
   * d2, and p and q become their N.
   */
  static void addGain(
      Black.Terms terms,
      NormalBand band,
      double base,
      Black.Inputs inputs,
      Black.Scratch distances,
      double weight,
      double[] sum) {
    double[] coefficients = band.coefficients();
    double[] spot = inputs.spot().value();
    double[] discount = inputs.discount().value();
    double strike = -terms.sign() * terms.strike();
    DoubleVector shift = broadcast(DOUBLES, -band.reach() * band.reach());
    DoubleVector half = broadcast(DOUBLES, 0.5);
    DoubleVector carry = broadcast(DOUBLES, terms.sign() * terms.carry());
    DoubleVector amount = broadcast(DOUBLES, weight);
    for (int i = 0; i < sum.length; i += 4 * LANES) {
      int j = i + LANES;
      int k = j + LANES;
      int m = k + LANES;
      DoubleVector x0 = fromArray(DOUBLES, distances.d1(), i);
      DoubleVector x1 = fromArray(DOUBLES, distances.d1(), j);
      DoubleVector x2 = fromArray(DOUBLES, distances.d1(), k);
      DoubleVector x3 = fromArray(DOUBLES, distances.d1(), m);
      DoubleVector y0 = fromArray(DOUBLES, distances.d2(), i);
      DoubleVector y1 = fromArray(DOUBLES, distances.d2(), j);
      DoubleVector y2 = fromArray(DOUBLES, distances.d2(), k);
      DoubleVector y3 = fromArray(DOUBLES, distances.d2(), m);
      DoubleVector xx0 = x0.fma(x0, shift);
      DoubleVector xx1 = x1.fma(x1, shift);
      DoubleVector xx2 = x2.fma(x2, shift);
      DoubleVector xx3 = x3.fma(x3, shift);
      DoubleVector yy0 = y0.fma(y0, shift);
      DoubleVector yy1 = y1.fma(y1, shift);
      DoubleVector yy2 = y2.fma(y2, shift);
      DoubleVector yy3 = y3.fma(y3, shift);
      DoubleVector p0 = broadcast(DOUBLES, coefficients[0]);
      DoubleVector p1 = p0;
      DoubleVector p2 = p0;
      DoubleVector p3 = p0;
      DoubleVector q0 = p0;
      DoubleVector q1 = p0;
      DoubleVector q2 = p0;
      DoubleVector q3 = p0;
      for (int step = 1; step < coefficients.length; step++) {
        DoubleVector term = broadcast(DOUBLES, coefficients[step]);
        p0 = p0.fma(xx0, term);
        p1 = p1.fma(xx1, term);
        p2 = p2.fma(xx2, term);
        p3 = p3.fma(xx3, term);
        q0 = q0.fma(yy0, term);
        q1 = q1.fma(yy1, term);
        q2 = q2.fma(yy2, term);
        q3 = q3.fma(yy3, term);
      }
      q0 = q0.fma(y0, half).mul(fromArray(DOUBLES, discount, i)).mul(strike);
      q1 = q1.fma(y1, half).mul(fromArray(DOUBLES, discount, j)).mul(strike);
      q2 = q2.fma(y2, half).mul(fromArray(DOUBLES, discount, k)).mul(strike);
      q3 = q3.fma(y3, half).mul(fromArray(DOUBLES, discount, m)).mul(strike);
      p0 = p0.fma(x0, half).mul(fromArray(DOUBLES, spot, i)).fma(carry, q0);
      p1 = p1.fma(x1, half).mul(fromArray(DOUBLES, spot, j)).fma(carry, q1);
      p2 = p2.fma(x2, half).mul(fromArray(DOUBLES, spot, k)).fma(carry, q2);
      p3 = p3.fma(x3, half).mul(fromArray(DOUBLES, spot, m)).fma(carry, q3);
      p0.sub(base).fma(amount, fromArray(DOUBLES, sum, i)).intoArray(sum, i);
      p1.sub(base).fma(amount, fromArray(DOUBLES, sum, j)).intoArray(sum, j);
      p2.sub(base).fma(amount, fromArray(DOUBLES, sum, k)).intoArray(sum, k);
      p3.sub(base).fma(amount, fromArray(DOUBLES, sum, m)).intoArray(sum, m);
    }
  }

  /**
   * The two methods above in one loop, which is a seventh faster since its polynomials have fixed
   * lengths.
   */
  @SuppressWarnings("checkstyle:MethodLength") // A vector that is passed to a helper may be boxed.
  static int addNearGain(
      Black.Terms terms,
      NormalBand band,
      double base,
      Black.Inputs inputs,
      double weight,
      double[] sum) {
    double[] volatility = inputs.volatility().value();
    double[] inverse = inputs.volatility().inverse();
    double[] logSpot = inputs.spot().log();
    double[] logDiscount = inputs.discount().log();
    double[] spot = inputs.spot().value();
    double[] discount = inputs.discount().value();
    double strike = -terms.sign() * terms.strike();
    double halfRoot = terms.sign() * terms.rootTime() / 2;
    double slope = terms.sign() / terms.rootTime();
    boolean narrow = band == NormalBand.NARROW;
    DoubleVector perRoot = broadcast(DOUBLES, slope);
    DoubleVector offset = broadcast(DOUBLES, terms.logCarryOverStrike() * slope);
    DoubleVector shift = broadcast(DOUBLES, -band.reach() * band.reach());
    DoubleVector half = broadcast(DOUBLES, 0.5);
    DoubleVector carry = broadcast(DOUBLES, terms.sign() * terms.carry());
    DoubleVector amount = broadcast(DOUBLES, weight);
    for (int i = 0; i < sum.length; i += 2 * LANES) {
      int j = i + LANES;
      DoubleVector log0 = fromArray(DOUBLES, logSpot, i).sub(fromArray(DOUBLES, logDiscount, i));
      DoubleVector log1 = fromArray(DOUBLES, logSpot, j).sub(fromArray(DOUBLES, logDiscount, j));
      DoubleVector middle0 = log0.fma(perRoot, offset).mul(fromArray(DOUBLES, inverse, i));
      DoubleVector middle1 = log1.fma(perRoot, offset).mul(fromArray(DOUBLES, inverse, j));
      DoubleVector apart0 = fromArray(DOUBLES, volatility, i).mul(halfRoot);
      DoubleVector apart1 = fromArray(DOUBLES, volatility, j).mul(halfRoot);
      DoubleVector x0 = middle0.add(apart0);
      DoubleVector x1 = middle1.add(apart1);
      DoubleVector y0 = middle0.sub(apart0);
      DoubleVector y1 = middle1.sub(apart1);
      DoubleVector xx0 = x0.fma(x0, shift);
      DoubleVector xx1 = x1.fma(x1, shift);
      DoubleVector yy0 = y0.fma(y0, shift);
      DoubleVector yy1 = y1.fma(y1, shift);
      LongVector signs = xx0.reinterpretAsLongs().and(xx1.reinterpretAsLongs());
      signs = signs.and(yy0.reinterpretAsLongs()).and(yy1.reinterpretAsLongs());
      if (signs.compare(GE, 0).anyTrue()) {
        return i;
      }
      DoubleVector p0 = broadcast(DOUBLES, narrow ? NARROW[0] : MIDDLE[0]);
      DoubleVector p1 = p0;
      DoubleVector q0 = p0;
      DoubleVector q1 = p0;
      if (narrow) {
        for (int step = 1; step < NARROW.length; step++) {
          DoubleVector term = broadcast(DOUBLES, NARROW[step]);
          p0 = p0.fma(xx0, term);
          p1 = p1.fma(xx1, term);
          q0 = q0.fma(yy0, term);
          q1 = q1.fma(yy1, term);
        }
      } else {
        for (int step = 1; step < MIDDLE.length; step++) {
          DoubleVector term = broadcast(DOUBLES, MIDDLE[step]);
          p0 = p0.fma(xx0, term);
          p1 = p1.fma(xx1, term);
          q0 = q0.fma(yy0, term);
          q1 = q1.fma(yy1, term);
        }
      }
      q0 = q0.fma(y0, half).mul(fromArray(DOUBLES, discount, i)).mul(strike);
      q1 = q1.fma(y1, half).mul(fromArray(DOUBLES, discount, j)).mul(strike);
      p0 = p0.fma(x0, half).mul(fromArray(DOUBLES, spot, i)).fma(carry, q0);
      p1 = p1.fma(x1, half).mul(fromArray(DOUBLES, spot, j)).fma(carry, q1);
      p0.sub(base).fma(amount, fromArray(DOUBLES, sum, i)).intoArray(sum, i);
      p1.sub(base).fma(amount, fromArray(DOUBLES, sum, j)).intoArray(sum, j);
    }
    return sum.length;
  }
}
