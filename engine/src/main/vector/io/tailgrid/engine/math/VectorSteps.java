package io.tailgrid.engine.math;

import static io.tailgrid.engine.math.KernelConstants.GREATEST_DISTANCE;
import static io.tailgrid.engine.math.KernelConstants.TAIL_DENOMINATOR;
import static io.tailgrid.engine.math.KernelConstants.TAIL_NUMERATOR;
import static io.tailgrid.engine.math.VectorKernels.DOUBLES;
import static io.tailgrid.engine.math.VectorKernels.LANES;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LE;
import static jdk.incubator.vector.VectorOperators.LT;

import jdk.incubator.vector.DoubleVector;

/** The kernels of {@link VectorKernels} that only formulas use. */
final class VectorSteps {
  private VectorSteps() {}

  static void divide(double[] x, double[] y, double[] out) {
    for (int i = 0; i < out.length; i += LANES) {
      fromArray(DOUBLES, x, i).div(fromArray(DOUBLES, y, i)).intoArray(out, i);
    }
  }

  static void root(double[] x, double[] out) {
    for (int i = 0; i < out.length; i += LANES) {
      fromArray(DOUBLES, x, i).sqrt().intoArray(out, i);
    }
  }

  static void greater(double[] x, double[] y, double[] out) {
    for (int i = 0; i < out.length; i += LANES) {
      fromArray(DOUBLES, x, i).max(fromArray(DOUBLES, y, i)).intoArray(out, i);
    }
  }

  static void choose(double[] test, double[] then, double[] otherwise, double[] out) {
    for (int i = 0; i < out.length; i += LANES) {
      DoubleVector v = fromArray(DOUBLES, test, i);
      v.blend(fromArray(DOUBLES, then, i), v.compare(GT, 0.0))
          .blend(fromArray(DOUBLES, otherwise, i), v.compare(LE, 0.0))
          .intoArray(out, i);
    }
  }

  static void ramp(double a, double[] x, double b, double[] rise, double[] start, double[] out) {
    for (int i = 0; i < out.length; i += LANES) {
      DoubleVector part =
          fromArray(DOUBLES, x, i).fma(broadcast(DOUBLES, a), broadcast(DOUBLES, b));
      part.blend(0.0, part.compare(LT, 0.0))
          .blend(1.0, part.compare(GT, 1.0))
          .fma(fromArray(DOUBLES, rise, i), fromArray(DOUBLES, start, i))
          .intoArray(out, i);
    }
  }

  static void addProduct(double a, double[] x, double b, double[] y, double[] start, double[] out) {
    for (int i = 0; i < out.length; i += LANES) {
      fromArray(DOUBLES, x, i)
          .fma(broadcast(DOUBLES, a), broadcast(DOUBLES, b))
          .fma(fromArray(DOUBLES, y, i), fromArray(DOUBLES, start, i))
          .intoArray(out, i);
    }
  }

  static void bell(double[] x, double[] out) {
    for (int i = 0; i < out.length; i += LANES) {
      DoubleVector v = fromArray(DOUBLES, x, i);
      v.mul(v).mul(-0.5).intoArray(out, i);
    }
    VectorFunctions.exp(out, out);
  }

  static void normal(double[] x, double[] bell, double[] weight, double[] out) {
    int top = TAIL_NUMERATOR.length - 1;
    for (int i = 0; i < out.length; i += 2 * LANES) {
      int j = i + LANES;
      DoubleVector v0 = fromArray(DOUBLES, x, i);
      DoubleVector v1 = fromArray(DOUBLES, x, j);
      DoubleVector size0 = v0.abs();
      DoubleVector size1 = v1.abs();
      size0 = size0.blend(GREATEST_DISTANCE, size0.compare(GT, GREATEST_DISTANCE));
      size1 = size1.blend(GREATEST_DISTANCE, size1.compare(GT, GREATEST_DISTANCE));
      DoubleVector above0 = broadcast(DOUBLES, TAIL_NUMERATOR[top]);
      DoubleVector above1 = above0;
      DoubleVector last = broadcast(DOUBLES, TAIL_DENOMINATOR[top + 1]);
      DoubleVector below0 = last.fma(size0, broadcast(DOUBLES, TAIL_DENOMINATOR[top]));
      DoubleVector below1 = last.fma(size1, broadcast(DOUBLES, TAIL_DENOMINATOR[top]));
      for (int k = top - 1; k >= 0; k--) {
        DoubleVector above = broadcast(DOUBLES, TAIL_NUMERATOR[k]);
        DoubleVector below = broadcast(DOUBLES, TAIL_DENOMINATOR[k]);
        above0 = above0.fma(size0, above);
        above1 = above1.fma(size1, above);
        below0 = below0.fma(size0, below);
        below1 = below1.fma(size1, below);
      }
      DoubleVector tail0 = above0.div(below0).mul(fromArray(DOUBLES, bell, i));
      DoubleVector tail1 = above1.div(below1).mul(fromArray(DOUBLES, bell, j));
      fromArray(DOUBLES, weight, i).sub(tail0).blend(tail0, v0.compare(LT, 0.0)).intoArray(out, i);
      fromArray(DOUBLES, weight, j).sub(tail1).blend(tail1, v1.compare(LT, 0.0)).intoArray(out, j);
    }
  }
}
