package io.tailgrid.engine.math;

import static io.tailgrid.engine.math.KernelConstants.EXP;
import static io.tailgrid.engine.math.KernelConstants.EXP_GREATEST;
import static io.tailgrid.engine.math.KernelConstants.EXP_LEAST;
import static io.tailgrid.engine.math.KernelConstants.FRACTION_BITS;
import static io.tailgrid.engine.math.KernelConstants.LN2_HIGH;
import static io.tailgrid.engine.math.KernelConstants.LN2_LOW;
import static io.tailgrid.engine.math.KernelConstants.LOG;
import static io.tailgrid.engine.math.KernelConstants.LOG2_E;
import static io.tailgrid.engine.math.KernelConstants.QUANTILE_DENOMINATOR;
import static io.tailgrid.engine.math.KernelConstants.QUANTILE_NUMERATOR;
import static io.tailgrid.engine.math.KernelConstants.ROOT_HALF_BITS;
import static io.tailgrid.engine.math.KernelConstants.ROUNDER;
import static io.tailgrid.engine.math.KernelConstants.ROUNDER_BITS;
import static io.tailgrid.engine.math.VectorKernels.DOUBLES;
import static io.tailgrid.engine.math.VectorKernels.LANES;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.VectorOperators.ADD;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.GE;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LE;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LT;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;

/**
 * The elementary functions of {@link VectorKernels}. Where a loop takes several vectors at once, it
 * is since each step of a polynomial must wait for the one before.
 */
final class VectorFunctions {
  private VectorFunctions() {}

  static void exp(double[] x, double[] out) {
    // To guard each lane against overflow would take a third of the time.
    boolean isInRange = sumOfSquares(x, out.length) < EXP_LEAST * EXP_LEAST;
    for (int i = 0; i < out.length; i += 2 * LANES) {
      DoubleVector log2 = broadcast(DOUBLES, LOG2_E);
      DoubleVector rounder = broadcast(DOUBLES, ROUNDER);
      DoubleVector high = broadcast(DOUBLES, -LN2_HIGH);
      DoubleVector low = broadcast(DOUBLES, -LN2_LOW);
      DoubleVector v0 = fromArray(DOUBLES, x, i);
      DoubleVector v1 = fromArray(DOUBLES, x, i + LANES);
      DoubleVector shifted0 = v0.fma(log2, rounder);
      DoubleVector shifted1 = v1.fma(log2, rounder);
      DoubleVector n0 = shifted0.sub(rounder);
      DoubleVector n1 = shifted1.sub(rounder);
      DoubleVector r0 = n0.fma(low, n0.fma(high, v0));
      DoubleVector r1 = n1.fma(low, n1.fma(high, v1));
      DoubleVector sum0 = broadcast(DOUBLES, EXP[EXP.length - 1]);
      DoubleVector sum1 = broadcast(DOUBLES, EXP[EXP.length - 1]);
      for (int k = EXP.length - 2; k >= 0; k--) {
        DoubleVector term = broadcast(DOUBLES, EXP[k]);
        sum0 = sum0.fma(r0, term);
        sum1 = sum1.fma(r1, term);
      }
      LongVector exponent0 = shifted0.reinterpretAsLongs().lanewise(LSHL, FRACTION_BITS);
      LongVector exponent1 = shifted1.reinterpretAsLongs().lanewise(LSHL, FRACTION_BITS);
      DoubleVector power0 = sum0.reinterpretAsLongs().add(exponent0).reinterpretAsDoubles();
      DoubleVector power1 = sum1.reinterpretAsLongs().add(exponent1).reinterpretAsDoubles();
      if (isInRange) {
        power0.intoArray(out, i);
        power1.intoArray(out, i + LANES);
      } else {
        v0.mul(Double.POSITIVE_INFINITY)
            .blend(power0, v0.compare(LE, EXP_GREATEST))
            .blend(0.0, v0.compare(LT, EXP_LEAST))
            .intoArray(out, i);
        v1.mul(Double.POSITIVE_INFINITY)
            .blend(power1, v1.compare(LE, EXP_GREATEST))
            .blend(0.0, v1.compare(LT, EXP_LEAST))
            .intoArray(out, i + LANES);
      }
    }
  }

  /** Its last bit depends on the number of lanes, so it may only choose between equal results. */
  private static double sumOfSquares(double[] x, int length) {
    DoubleVector sum0 = broadcast(DOUBLES, 0.0);
    DoubleVector sum1 = sum0;
    DoubleVector sum2 = sum0;
    DoubleVector sum3 = sum0;
    for (int i = 0; i < length; i += 4 * LANES) {
      DoubleVector v0 = fromArray(DOUBLES, x, i);
      DoubleVector v1 = fromArray(DOUBLES, x, i + LANES);
      DoubleVector v2 = fromArray(DOUBLES, x, i + 2 * LANES);
      DoubleVector v3 = fromArray(DOUBLES, x, i + 3 * LANES);
      sum0 = v0.fma(v0, sum0);
      sum1 = v1.fma(v1, sum1);
      sum2 = v2.fma(v2, sum2);
      sum3 = v3.fma(v3, sum3);
    }
    return sum0.add(sum1).add(sum2.add(sum3)).reduceLanes(ADD);
  }

  static void log(double[] x, double[] out) {
    for (int i = 0; i < out.length; i += 2 * LANES) {
      int j = i + LANES;
      DoubleVector v0 = fromArray(DOUBLES, x, i);
      DoubleVector v1 = fromArray(DOUBLES, x, j);
      LongVector bits0 = v0.reinterpretAsLongs();
      LongVector bits1 = v1.reinterpretAsLongs();
      LongVector power0 = bits0.sub(ROOT_HALF_BITS).lanewise(ASHR, FRACTION_BITS);
      LongVector power1 = bits1.sub(ROOT_HALF_BITS).lanewise(ASHR, FRACTION_BITS);
      // Only AVX-512 converts longs to doubles in one instruction.
      DoubleVector n0 = power0.add(ROUNDER_BITS).reinterpretAsDoubles().sub(ROUNDER);
      DoubleVector n1 = power1.add(ROUNDER_BITS).reinterpretAsDoubles().sub(ROUNDER);
      DoubleVector f0 =
          bits0.sub(power0.lanewise(LSHL, FRACTION_BITS)).reinterpretAsDoubles().sub(1.0);
      DoubleVector f1 =
          bits1.sub(power1.lanewise(LSHL, FRACTION_BITS)).reinterpretAsDoubles().sub(1.0);
      DoubleVector s0 = f0.div(f0.add(2.0));
      DoubleVector s1 = f1.div(f1.add(2.0));
      DoubleVector square0 = s0.mul(s0);
      DoubleVector square1 = s1.mul(s1);
      DoubleVector sum0 = broadcast(DOUBLES, LOG[LOG.length - 1]);
      DoubleVector sum1 = broadcast(DOUBLES, LOG[LOG.length - 1]);
      for (int k = LOG.length - 2; k >= 0; k--) {
        DoubleVector term = broadcast(DOUBLES, LOG[k]);
        sum0 = sum0.fma(square0, term);
        sum1 = sum1.fma(square1, term);
      }
      sum0 = f0.add(s0.fma(square0.fma(sum0, f0.neg()), n0.mul(LN2_LOW)));
      sum1 = f1.add(s1.fma(square1.fma(sum1, f1.neg()), n1.mul(LN2_LOW)));
      broadcast(DOUBLES, Double.NaN)
          .blend(n0.fma(broadcast(DOUBLES, LN2_HIGH), sum0), v0.compare(GE, Double.MIN_NORMAL))
          .blend(Double.NaN, v0.compare(GT, Double.MAX_VALUE))
          .intoArray(out, i);
      broadcast(DOUBLES, Double.NaN)
          .blend(n1.fma(broadcast(DOUBLES, LN2_HIGH), sum1), v1.compare(GE, Double.MIN_NORMAL))
          .blend(Double.NaN, v1.compare(GT, Double.MAX_VALUE))
          .intoArray(out, j);
    }
  }

  static void normalQuantile(double[] u, double[] out) {
    for (int i = 0; i < out.length; i += LANES) {
      DoubleVector v = fromArray(DOUBLES, u, i);
      broadcast(DOUBLES, 1.0).sub(v).mul(v).mul(4.0).intoArray(out, i);
    }
    log(out, out);
    quantileFromLog(u, out);
  }

  private static void quantileFromLog(double[] u, double[] out) {
    for (int i = 0; i < out.length; i += 4 * LANES) {
      DoubleVector sixteen = broadcast(DOUBLES, 16.0);
      DoubleVector t0 = sixteen.sub(fromArray(DOUBLES, out, i)).sqrt().sub(4.0);
      DoubleVector t1 = sixteen.sub(fromArray(DOUBLES, out, i + LANES)).sqrt().sub(4.0);
      DoubleVector t2 = sixteen.sub(fromArray(DOUBLES, out, i + 2 * LANES)).sqrt().sub(4.0);
      DoubleVector t3 = sixteen.sub(fromArray(DOUBLES, out, i + 3 * LANES)).sqrt().sub(4.0);
      DoubleVector above0 = broadcast(DOUBLES, QUANTILE_NUMERATOR[QUANTILE_NUMERATOR.length - 1]);
      DoubleVector above1 = above0;
      DoubleVector above2 = above0;
      DoubleVector above3 = above0;
      DoubleVector below0 =
          broadcast(DOUBLES, QUANTILE_DENOMINATOR[QUANTILE_DENOMINATOR.length - 1]);
      DoubleVector below1 = below0;
      DoubleVector below2 = below0;
      DoubleVector below3 = below0;
      for (int k = QUANTILE_NUMERATOR.length - 2; k >= 0; k--) {
        DoubleVector term = broadcast(DOUBLES, QUANTILE_NUMERATOR[k]);
        above0 = above0.fma(t0, term);
        above1 = above1.fma(t1, term);
        above2 = above2.fma(t2, term);
        above3 = above3.fma(t3, term);
        term = broadcast(DOUBLES, QUANTILE_DENOMINATOR[k]);
        below0 = below0.fma(t0, term);
        below1 = below1.fma(t1, term);
        below2 = below2.fma(t2, term);
        below3 = below3.fma(t3, term);
      }
      above0.div(below0).mul(fromArray(DOUBLES, u, i).sub(0.5)).intoArray(out, i);
      above1.div(below1).mul(fromArray(DOUBLES, u, i + LANES).sub(0.5)).intoArray(out, i + LANES);
      above2
          .div(below2)
          .mul(fromArray(DOUBLES, u, i + 2 * LANES).sub(0.5))
          .intoArray(out, i + 2 * LANES);
      above3
          .div(below3)
          .mul(fromArray(DOUBLES, u, i + 3 * LANES).sub(0.5))
          .intoArray(out, i + 3 * LANES);
    }
  }
}
