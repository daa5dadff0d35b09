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
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.GE;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LE;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LT;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;

/**
 * The elementary functions of {@link VectorKernels}. The ratio of polynomials is written out, since
 * the JIT compiler does not unroll a loop over both, which then takes three times as long.
 */
final class VectorFunctions {
  private VectorFunctions() {}

  static void exp(double[] x, double[] out) {
    for (int i = 0; i < out.length; i += LANES) {
      DoubleVector v = fromArray(DOUBLES, x, i);
      DoubleVector shifted = v.fma(broadcast(DOUBLES, LOG2_E), broadcast(DOUBLES, ROUNDER));
      DoubleVector n = shifted.sub(ROUNDER);
      DoubleVector r = n.fma(broadcast(DOUBLES, -LN2_LOW), n.fma(broadcast(DOUBLES, -LN2_HIGH), v));
      DoubleVector sum = broadcast(DOUBLES, EXP[EXP.length - 1]);
      for (int k = EXP.length - 2; k >= 0; k--) {
        sum = sum.fma(r, broadcast(DOUBLES, EXP[k]));
      }
      LongVector exponent = shifted.reinterpretAsLongs().lanewise(LSHL, FRACTION_BITS);
      DoubleVector inRange = sum.reinterpretAsLongs().add(exponent).reinterpretAsDoubles();
      v.mul(Double.POSITIVE_INFINITY)
          .blend(inRange, v.compare(LE, EXP_GREATEST))
          .blend(0.0, v.compare(LT, EXP_LEAST))
          .intoArray(out, i);
    }
  }

  static void log(double[] x, double[] out) {
    for (int i = 0; i < out.length; i += LANES) {
      DoubleVector v = fromArray(DOUBLES, x, i);
      LongVector bits = v.reinterpretAsLongs();
      LongVector exponent = bits.sub(ROOT_HALF_BITS).lanewise(ASHR, FRACTION_BITS);
      // Only AVX-512 converts longs to doubles in one instruction.
      DoubleVector n = exponent.add(ROUNDER_BITS).reinterpretAsDoubles().sub(ROUNDER);
      DoubleVector f =
          bits.sub(exponent.lanewise(LSHL, FRACTION_BITS)).reinterpretAsDoubles().sub(1.0);
      DoubleVector s = f.div(f.add(2.0));
      DoubleVector square = s.mul(s);
      DoubleVector sum = broadcast(DOUBLES, LOG[LOG.length - 1]);
      for (int k = LOG.length - 2; k >= 0; k--) {
        sum = sum.fma(square, broadcast(DOUBLES, LOG[k]));
      }
      DoubleVector small = s.fma(square.fma(sum, f.neg()), n.mul(LN2_LOW));
      broadcast(DOUBLES, Double.NaN)
          .blend(
              n.fma(broadcast(DOUBLES, LN2_HIGH), f.add(small)), v.compare(GE, Double.MIN_NORMAL))
          .blend(Double.NaN, v.compare(GT, Double.MAX_VALUE))
          .intoArray(out, i);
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
    for (int i = 0; i < out.length; i += LANES) {
      DoubleVector t = broadcast(DOUBLES, 16.0).sub(fromArray(DOUBLES, out, i)).sqrt().sub(4.0);
      DoubleVector above =
          broadcast(DOUBLES, QUANTILE_NUMERATOR[13])
              .fma(t, broadcast(DOUBLES, QUANTILE_NUMERATOR[12]))
              .fma(t, broadcast(DOUBLES, QUANTILE_NUMERATOR[11]))
              .fma(t, broadcast(DOUBLES, QUANTILE_NUMERATOR[10]))
              .fma(t, broadcast(DOUBLES, QUANTILE_NUMERATOR[9]))
              .fma(t, broadcast(DOUBLES, QUANTILE_NUMERATOR[8]))
              .fma(t, broadcast(DOUBLES, QUANTILE_NUMERATOR[7]))
              .fma(t, broadcast(DOUBLES, QUANTILE_NUMERATOR[6]))
              .fma(t, broadcast(DOUBLES, QUANTILE_NUMERATOR[5]))
              .fma(t, broadcast(DOUBLES, QUANTILE_NUMERATOR[4]))
              .fma(t, broadcast(DOUBLES, QUANTILE_NUMERATOR[3]))
              .fma(t, broadcast(DOUBLES, QUANTILE_NUMERATOR[2]))
              .fma(t, broadcast(DOUBLES, QUANTILE_NUMERATOR[1]))
              .fma(t, broadcast(DOUBLES, QUANTILE_NUMERATOR[0]));
      DoubleVector below =
          broadcast(DOUBLES, QUANTILE_DENOMINATOR[13])
              .fma(t, broadcast(DOUBLES, QUANTILE_DENOMINATOR[12]))
              .fma(t, broadcast(DOUBLES, QUANTILE_DENOMINATOR[11]))
              .fma(t, broadcast(DOUBLES, QUANTILE_DENOMINATOR[10]))
              .fma(t, broadcast(DOUBLES, QUANTILE_DENOMINATOR[9]))
              .fma(t, broadcast(DOUBLES, QUANTILE_DENOMINATOR[8]))
              .fma(t, broadcast(DOUBLES, QUANTILE_DENOMINATOR[7]))
              .fma(t, broadcast(DOUBLES, QUANTILE_DENOMINATOR[6]))
              .fma(t, broadcast(DOUBLES, QUANTILE_DENOMINATOR[5]))
              .fma(t, broadcast(DOUBLES, QUANTILE_DENOMINATOR[4]))
              .fma(t, broadcast(DOUBLES, QUANTILE_DENOMINATOR[3]))
              .fma(t, broadcast(DOUBLES, QUANTILE_DENOMINATOR[2]))
              .fma(t, broadcast(DOUBLES, QUANTILE_DENOMINATOR[1]))
              .fma(t, broadcast(DOUBLES, QUANTILE_DENOMINATOR[0]));
      above.div(below).mul(fromArray(DOUBLES, u, i).sub(0.5)).intoArray(out, i);
    }
  }
}
