package io.tailgrid.engine.math;

import static io.tailgrid.engine.math.KernelConstants.FRACTION_BITS;
import static io.tailgrid.engine.math.KernelConstants.ONE_BITS;
import static io.tailgrid.engine.math.KernelConstants.UNIFORM_OFFSET;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.LT;
import static jdk.incubator.vector.VectorOperators.XOR;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * {@link ScalarKernels}, a vector at a time.
 *
 * <p>No vector is passed to a helper, and loops are short: the JIT compiler puts a vector on the
 * heap as soon as it crosses a call that was not inlined.
 */
final class VectorKernels implements Kernels {
  static final VectorSpecies<Double> DOUBLES =
      DoubleVector.SPECIES_PREFERRED.length() > ROW_MULTIPLE / 2
          ? DoubleVector.SPECIES_512
          : DoubleVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Long> LONGS = DOUBLES.withLanes(long.class);
  static final int LANES = DOUBLES.length();

  @Override
  public boolean isVector() {
    return LANES > 1;
  }

  @Override
  public void affine(double a, double[] x, double b, double[] out) {
    for (int i = 0; i < out.length; i += LANES) {
      fromArray(DOUBLES, x, i).fma(broadcast(DOUBLES, a), broadcast(DOUBLES, b)).intoArray(out, i);
    }
  }

  @Override
  public void linear(double a, double[] x, double b, double[] y, double[] out) {
    for (int i = 0; i < out.length; i += LANES) {
      fromArray(DOUBLES, x, i)
          .fma(broadcast(DOUBLES, a), fromArray(DOUBLES, y, i).mul(b))
          .intoArray(out, i);
    }
  }

  @Override
  public void addScaled(double a, double[] x, double[] sum) {
    for (int i = 0; i < sum.length; i += LANES) {
      fromArray(DOUBLES, x, i)
          .fma(broadcast(DOUBLES, a), fromArray(DOUBLES, sum, i))
          .intoArray(sum, i);
    }
  }

  @Override
  public void atLeast(double bound, double[] x, double[] out) {
    for (int i = 0; i < out.length; i += LANES) {
      DoubleVector v = fromArray(DOUBLES, x, i);
      v.blend(bound, v.compare(LT, bound)).intoArray(out, i);
    }
  }

  @Override
  public void exp(double[] x, double[] out) {
    VectorFunctions.exp(x, out);
  }

  @Override
  public void log(double[] x, double[] out) {
    VectorFunctions.log(x, out);
  }

  @Override
  public void normalQuantile(double[] u, double[] out) {
    VectorFunctions.normalQuantile(u, out);
  }

  /** Two vectors go through the rounds together, since each round must wait for the one before. */
  @Override
  public void uniforms(
      long seed, long stream, long[] scenarios, long pair, double[] first, double[] second) {
    long[] keys = Threefry.keySchedule(seed, stream);
    int spare = Long.SIZE - FRACTION_BITS;
    for (int i = 0; i < scenarios.length; i += 2 * LANES) {
      LongVector leftX = LongVector.fromArray(LONGS, scenarios, i).add(keys[0]);
      LongVector rightX = LongVector.fromArray(LONGS, scenarios, i + LANES).add(keys[0]);
      LongVector leftY = LongVector.broadcast(LONGS, pair + keys[1]);
      LongVector rightY = leftY;
      for (int group = 0; group < Threefry.GROUPS; group++) {
        for (int round = 0; round < 4; round++) {
          int up = Threefry.ROTATIONS[4 * (group & 1) + round];
          int down = Long.SIZE - up;
          leftX = leftX.add(leftY);
          rightX = rightX.add(rightY);
          leftY = leftY.lanewise(LSHL, up).or(leftY.lanewise(LSHR, down)).lanewise(XOR, leftX);
          rightY = rightY.lanewise(LSHL, up).or(rightY.lanewise(LSHR, down)).lanewise(XOR, rightX);
        }
        leftX = leftX.add(keys[group + 1]);
        rightX = rightX.add(keys[group + 1]);
        leftY = leftY.add(keys[group + 2] + group + 1);
        rightY = rightY.add(keys[group + 2] + group + 1);
      }
      leftX.lanewise(LSHR, spare).or(ONE_BITS).reinterpretAsDoubles().intoArray(first, i);
      rightX.lanewise(LSHR, spare).or(ONE_BITS).reinterpretAsDoubles().intoArray(first, i + LANES);
      leftY.lanewise(LSHR, spare).or(ONE_BITS).reinterpretAsDoubles().intoArray(second, i);
      rightY.lanewise(LSHR, spare).or(ONE_BITS).reinterpretAsDoubles().intoArray(second, i + LANES);
    }
    affine(1, first, -UNIFORM_OFFSET, first);
    affine(1, second, -UNIFORM_OFFSET, second);
  }

  /** Eight sums stay in registers, so each load feeds several multiplications. */
  @Override
  public void multiplyPanel(double[] panel, double[][] x, double[][] out, int first) {
    int depth = panel.length / PANEL_ROWS - 1;
    for (int i = 0; i < out[first].length; i += 2 * LANES) {
      DoubleVector left0 = broadcast(DOUBLES, panel[0]);
      DoubleVector left1 = broadcast(DOUBLES, panel[1]);
      DoubleVector left2 = broadcast(DOUBLES, panel[2]);
      DoubleVector left3 = broadcast(DOUBLES, panel[3]);
      DoubleVector right0 = left0;
      DoubleVector right1 = left1;
      DoubleVector right2 = left2;
      DoubleVector right3 = left3;
      for (int k = 0; k < depth; k++) {
        DoubleVector left = fromArray(DOUBLES, x[k], i);
        DoubleVector right = fromArray(DOUBLES, x[k], i + LANES);
        DoubleVector weight = broadcast(DOUBLES, panel[PANEL_ROWS * k + 4]);
        left0 = left.fma(weight, left0);
        right0 = right.fma(weight, right0);
        weight = broadcast(DOUBLES, panel[PANEL_ROWS * k + 5]);
        left1 = left.fma(weight, left1);
        right1 = right.fma(weight, right1);
        weight = broadcast(DOUBLES, panel[PANEL_ROWS * k + 6]);
        left2 = left.fma(weight, left2);
        right2 = right.fma(weight, right2);
        weight = broadcast(DOUBLES, panel[PANEL_ROWS * k + 7]);
        left3 = left.fma(weight, left3);
        right3 = right.fma(weight, right3);
      }
      left0.intoArray(out[first], i);
      right0.intoArray(out[first], i + LANES);
      left1.intoArray(out[first + 1], i);
      right1.intoArray(out[first + 1], i + LANES);
      left2.intoArray(out[first + 2], i);
      right2.intoArray(out[first + 2], i + LANES);
      left3.intoArray(out[first + 3], i);
      right3.intoArray(out[first + 3], i + LANES);
    }
  }

  @Override
  public void black(Black.Terms terms, Black.Inputs inputs, Black.Scratch scratch, double[] out) {
    VectorBlack.price(terms, inputs, scratch, out);
  }

  @Override
  public void pnl(double[] price, double today, double[] fx, double[] fxChange, double[] out) {
    for (int i = 0; i < out.length; i += LANES) {
      fromArray(DOUBLES, price, i)
          .sub(today)
          .fma(fromArray(DOUBLES, fx, i), fromArray(DOUBLES, fxChange, i).mul(today))
          .intoArray(out, i);
    }
  }
}
