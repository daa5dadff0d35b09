package io.tailgrid.engine.math;

import static io.tailgrid.engine.math.KernelConstants.EXP;
import static io.tailgrid.engine.math.KernelConstants.EXP_LEAST;
import static io.tailgrid.engine.math.KernelConstants.FRACTION_BITS;
import static io.tailgrid.engine.math.KernelConstants.LN2_HIGH;
import static io.tailgrid.engine.math.KernelConstants.LN2_LOW;
import static io.tailgrid.engine.math.KernelConstants.LOG2_E;
import static io.tailgrid.engine.math.KernelConstants.ROUNDER;
import static io.tailgrid.engine.math.KernelConstants.TAIL_DENOMINATOR;
import static io.tailgrid.engine.math.KernelConstants.TAIL_NUMERATOR;
import static io.tailgrid.engine.math.VectorKernels.DOUBLES;
import static io.tailgrid.engine.math.VectorKernels.LANES;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.LT;
import static jdk.incubator.vector.VectorOperators.XOR;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;

/**
 * The Black-Scholes formula of {@link VectorKernels}, for any d1 and d2. Signs move by bit
 * operations, since on JDK 17 a comparison and a blend take twice as many instructions.
 */
final class VectorBlack {
  private static final long SIGN_BIT = Long.MIN_VALUE;

  private VectorBlack() {}

  static void price(Black.Terms terms, Black.Inputs inputs, Black.Scratch scratch, double[] out) {
    arguments(terms, inputs, scratch);
    gaussian(scratch.d1(), out);
    tails(scratch.d1(), scratch.d2());
    combine(terms, inputs, scratch, out);
  }

  private static void arguments(Black.Terms terms, Black.Inputs inputs, Black.Scratch scratch) {
    double signedRootTime = terms.sign() * terms.rootTime();
    double offset = terms.logCarryOverStrike();
    double[] volatility = inputs.volatility().value();
    double[] logSpot = inputs.spot().log();
    double[] logDiscount = inputs.discount().log();
    double[] first = scratch.d1();
    double[] second = scratch.d2();
    for (int i = 0; i < first.length; i += LANES) {
      DoubleVector deviation = fromArray(DOUBLES, volatility, i).mul(signedRootTime);
      DoubleVector moneyness =
          fromArray(DOUBLES, logSpot, i).sub(fromArray(DOUBLES, logDiscount, i)).add(offset);
      DoubleVector d1 = deviation.fma(broadcast(DOUBLES, 0.5), moneyness.div(deviation));
      d1.intoArray(first, i);
      d1.sub(deviation).intoArray(second, i);
    }
  }

  /** exp(-d^2 / 2), which cannot overflow. */
  private static void gaussian(double[] d, double[] out) {
    for (int i = 0; i < out.length; i += LANES) {
      DoubleVector x = fromArray(DOUBLES, d, i);
      DoubleVector v = x.mul(x).mul(-0.5);
      DoubleVector shifted = v.fma(broadcast(DOUBLES, LOG2_E), broadcast(DOUBLES, ROUNDER));
      DoubleVector n = shifted.sub(ROUNDER);
      DoubleVector r = n.fma(broadcast(DOUBLES, -LN2_LOW), n.fma(broadcast(DOUBLES, -LN2_HIGH), v));
      DoubleVector sum = broadcast(DOUBLES, EXP[EXP.length - 1]);
      for (int k = EXP.length - 2; k >= 0; k--) {
        sum = sum.fma(r, broadcast(DOUBLES, EXP[k]));
      }
      LongVector exponent = shifted.reinterpretAsLongs().lanewise(LSHL, FRACTION_BITS);
      sum.reinterpretAsLongs()
          .add(exponent)
          .reinterpretAsDoubles()
          .blend(0.0, v.compare(LT, EXP_LEAST))
          .intoArray(out, i);
    }
  }

  /** Both at once, so that each coefficient is loaded once for two sums. */
  private static void tails(double[] first, double[] second) {
    int top = TAIL_NUMERATOR.length - 1;
    for (int i = 0; i < first.length; i += LANES) {
      LongVector bits1 = fromArray(DOUBLES, first, i).reinterpretAsLongs();
      LongVector bits2 = fromArray(DOUBLES, second, i).reinterpretAsLongs();
      DoubleVector size1 = bits1.and(~SIGN_BIT).reinterpretAsDoubles();
      DoubleVector size2 = bits2.and(~SIGN_BIT).reinterpretAsDoubles();
      DoubleVector above1 = broadcast(DOUBLES, TAIL_NUMERATOR[top]);
      DoubleVector above2 = above1;
      DoubleVector last = broadcast(DOUBLES, TAIL_DENOMINATOR[top + 1]);
      DoubleVector below1 = last.fma(size1, broadcast(DOUBLES, TAIL_DENOMINATOR[top]));
      DoubleVector below2 = last.fma(size2, broadcast(DOUBLES, TAIL_DENOMINATOR[top]));
      for (int k = top - 1; k >= 0; k--) {
        DoubleVector above = broadcast(DOUBLES, TAIL_NUMERATOR[k]);
        DoubleVector below = broadcast(DOUBLES, TAIL_DENOMINATOR[k]);
        above1 = above1.fma(size1, above);
        above2 = above2.fma(size2, above);
        below1 = below1.fma(size1, below);
        below2 = below2.fma(size2, below);
      }
      above1
          .div(below1)
          .reinterpretAsLongs()
          .lanewise(XOR, bits1.and(SIGN_BIT))
          .reinterpretAsDoubles()
          .intoArray(first, i);
      above2
          .div(below2)
          .reinterpretAsLongs()
          .lanewise(XOR, bits2.and(SIGN_BIT))
          .reinterpretAsDoubles()
          .intoArray(second, i);
    }
  }

  /** The output holds the Gaussian, and then the price. */
  private static void combine(
      Black.Terms terms, Black.Inputs inputs, Black.Scratch scratch, double[] out) {
    double signedCarry = terms.sign() * terms.carry();
    double signedStrike = terms.sign() * terms.strike();
    double[] spot = inputs.spot().value();
    double[] discount = inputs.discount().value();
    double[] first = scratch.d1();
    double[] second = scratch.d2();
    for (int i = 0; i < out.length; i += LANES) {
      DoubleVector asset = fromArray(DOUBLES, spot, i).mul(signedCarry);
      DoubleVector bond = fromArray(DOUBLES, discount, i).mul(signedStrike);
      DoubleVector tail1 = fromArray(DOUBLES, first, i);
      DoubleVector tail2 = fromArray(DOUBLES, second, i);
      // All ones where the sign bit is clear, and else none.
      LongVector keepAsset = tail1.reinterpretAsLongs().lanewise(LSHR, Long.SIZE - 1).sub(1);
      LongVector keepBond = tail2.reinterpretAsLongs().lanewise(LSHR, Long.SIZE - 1).sub(1);
      DoubleVector intrinsic =
          asset
              .reinterpretAsLongs()
              .and(keepAsset)
              .reinterpretAsDoubles()
              .sub(bond.reinterpretAsLongs().and(keepBond).reinterpretAsDoubles());
      asset.mul(fromArray(DOUBLES, out, i)).fma(tail2.sub(tail1), intrinsic).intoArray(out, i);
    }
  }
}
