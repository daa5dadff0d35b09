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
      DoubleVector.SPECIES_PREFERRED.length() > ROW_MULTIPLE / 4
          ? DoubleVector.SPECIES_512
          : DoubleVector.SPECIES_PREFERRED;
  static final VectorSpecies<Long> LONGS = DOUBLES.withLanes(long.class);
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
  public void linear(double a, double[] x, double b, double[] y, double c, double[] out) {
    for (int i = 0; i < out.length; i += LANES) {
      DoubleVector first =
          fromArray(DOUBLES, x, i).fma(broadcast(DOUBLES, a), broadcast(DOUBLES, c));
      fromArray(DOUBLES, y, i).fma(broadcast(DOUBLES, b), first).intoArray(out, i);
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

  /** Four vectors go through the rounds together, since each round must wait for the one before. */
  @Override
  public void uniforms(
      long seed, long stream, long[] scenarios, long pair, double[] first, double[] second) {
    long[] keys = Threefry.keySchedule(seed, stream);
    int spare = Long.SIZE - FRACTION_BITS;
    for (int i = 0; i < scenarios.length; i += 4 * LANES) {
      LongVector x0 = LongVector.fromArray(LONGS, scenarios, i).add(keys[0]);
      LongVector x1 = LongVector.fromArray(LONGS, scenarios, i + LANES).add(keys[0]);
      LongVector x2 = LongVector.fromArray(LONGS, scenarios, i + 2 * LANES).add(keys[0]);
      LongVector x3 = LongVector.fromArray(LONGS, scenarios, i + 3 * LANES).add(keys[0]);
      LongVector y0 = LongVector.broadcast(LONGS, pair + keys[1]);
      LongVector y1 = y0;
      LongVector y2 = y0;
      LongVector y3 = y0;
      for (int group = 0; group < Threefry.GROUPS; group++) {
        for (int round = 0; round < 4; round++) {
          int up = Threefry.ROTATIONS[4 * (group & 1) + round];
          int down = Long.SIZE - up;
          x0 = x0.add(y0);
          x1 = x1.add(y1);
          x2 = x2.add(y2);
          x3 = x3.add(y3);
          y0 = y0.lanewise(LSHL, up).or(y0.lanewise(LSHR, down)).lanewise(XOR, x0);
          y1 = y1.lanewise(LSHL, up).or(y1.lanewise(LSHR, down)).lanewise(XOR, x1);
          y2 = y2.lanewise(LSHL, up).or(y2.lanewise(LSHR, down)).lanewise(XOR, x2);
          y3 = y3.lanewise(LSHL, up).or(y3.lanewise(LSHR, down)).lanewise(XOR, x3);
        }
        LongVector forX = LongVector.broadcast(LONGS, keys[group + 1]);
        LongVector forY = LongVector.broadcast(LONGS, keys[group + 2] + group + 1);
        x0 = x0.add(forX);
        x1 = x1.add(forX);
        x2 = x2.add(forX);
        x3 = x3.add(forX);
        y0 = y0.add(forY);
        y1 = y1.add(forY);
        y2 = y2.add(forY);
        y3 = y3.add(forY);
      }
      x0.lanewise(LSHR, spare).or(ONE_BITS).reinterpretAsDoubles().intoArray(first, i);
      x1.lanewise(LSHR, spare).or(ONE_BITS).reinterpretAsDoubles().intoArray(first, i + LANES);
      x2.lanewise(LSHR, spare).or(ONE_BITS).reinterpretAsDoubles().intoArray(first, i + 2 * LANES);
      x3.lanewise(LSHR, spare).or(ONE_BITS).reinterpretAsDoubles().intoArray(first, i + 3 * LANES);
      y0.lanewise(LSHR, spare).or(ONE_BITS).reinterpretAsDoubles().intoArray(second, i);
      y1.lanewise(LSHR, spare).or(ONE_BITS).reinterpretAsDoubles().intoArray(second, i + LANES);
      y2.lanewise(LSHR, spare).or(ONE_BITS).reinterpretAsDoubles().intoArray(second, i + 2 * LANES);
      y3.lanewise(LSHR, spare).or(ONE_BITS).reinterpretAsDoubles().intoArray(second, i + 3 * LANES);
    }
    affine(1, first, -UNIFORM_OFFSET, first);
    affine(1, second, -UNIFORM_OFFSET, second);
  }

  @Override
  public void packStrip(double[][] rows, int place, double[] strip) {
    VectorPanels.pack(rows, place, strip);
  }

  @Override
  public void multiplyPanel(double[] panel, double[] strip, double[][] out, int first, int place) {
    VectorPanels.multiply(panel, strip, out, first, place);
  }

  @Override
  public void black(Black.Terms terms, Black.Inputs inputs, Black.Scratch scratch, double[] out) {
    VectorBlack.price(terms, inputs, scratch, out);
  }

  @Override
  public boolean distances(
      Black.Terms terms, Black.Inputs inputs, double reach, Black.Scratch out) {
    return VectorBand.distances(terms, inputs, reach, out);
  }

  @Override
  public void addGain(
      Black.Terms terms,
      NormalBand band,
      double base,
      Black.Inputs inputs,
      Black.Scratch distances,
      double weight,
      double[] sum) {
    VectorBand.addGain(terms, band, base, inputs, distances, weight, sum);
  }

  @Override
  public void combine(double[] start, double[] weights, double[][] rows, int count, double[] out) {
    for (int i = 0; i < out.length; i += 4 * LANES) {
      DoubleVector sum0 = fromArray(DOUBLES, start, i);
      DoubleVector sum1 = fromArray(DOUBLES, start, i + LANES);
      DoubleVector sum2 = fromArray(DOUBLES, start, i + 2 * LANES);
      DoubleVector sum3 = fromArray(DOUBLES, start, i + 3 * LANES);
      for (int k = 0; k < count; k++) {
        DoubleVector weight = broadcast(DOUBLES, weights[k]);
        sum0 = fromArray(DOUBLES, rows[k], i).fma(weight, sum0);
        sum1 = fromArray(DOUBLES, rows[k], i + LANES).fma(weight, sum1);
        sum2 = fromArray(DOUBLES, rows[k], i + 2 * LANES).fma(weight, sum2);
        sum3 = fromArray(DOUBLES, rows[k], i + 3 * LANES).fma(weight, sum3);
      }
      sum0.intoArray(out, i);
      sum1.intoArray(out, i + LANES);
      sum2.intoArray(out, i + 2 * LANES);
      sum3.intoArray(out, i + 3 * LANES);
    }
  }

  @Override
  public int addNearGain(
      Black.Terms terms,
      NormalBand band,
      double base,
      Black.Inputs inputs,
      double weight,
      double[] sum) {
    return band == NormalBand.WIDE
        ? 0
        : VectorBand.addNearGain(terms, band, base, inputs, weight, sum);
  }

  @Override
  public double dot(double[] x, double[] y, double[] lanes) {
    for (int lane = 0; lane < ROW_MULTIPLE; lane += 4 * LANES) {
      DoubleVector sum0 = broadcast(DOUBLES, 0.0);
      DoubleVector sum1 = sum0;
      DoubleVector sum2 = sum0;
      DoubleVector sum3 = sum0;
      for (int i = lane; i < x.length; i += ROW_MULTIPLE) {
        sum0 = fromArray(DOUBLES, x, i).fma(fromArray(DOUBLES, y, i), sum0);
        sum1 = fromArray(DOUBLES, x, i + LANES).fma(fromArray(DOUBLES, y, i + LANES), sum1);
        sum2 = fromArray(DOUBLES, x, i + 2 * LANES).fma(fromArray(DOUBLES, y, i + 2 * LANES), sum2);
        sum3 = fromArray(DOUBLES, x, i + 3 * LANES).fma(fromArray(DOUBLES, y, i + 3 * LANES), sum3);
      }
      sum0.intoArray(lanes, lane);
      sum1.intoArray(lanes, lane + LANES);
      sum2.intoArray(lanes, lane + 2 * LANES);
      sum3.intoArray(lanes, lane + 3 * LANES);
    }
    return Sums.of(lanes);
  }

  @Override
  public void multiply(double[] x, double[] y, double[] out) {
    for (int i = 0; i < out.length; i += LANES) {
      fromArray(DOUBLES, x, i).mul(fromArray(DOUBLES, y, i)).intoArray(out, i);
    }
  }

  @Override
  public void invert(double[] x, double[] out) {
    for (int i = 0; i < out.length; i += LANES) {
      broadcast(DOUBLES, 1.0).div(fromArray(DOUBLES, x, i)).intoArray(out, i);
    }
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

  @Override
  public void divide(double[] x, double[] y, double[] out) {
    VectorSteps.divide(x, y, out);
  }

  @Override
  public void root(double[] x, double[] out) {
    VectorSteps.root(x, out);
  }

  @Override
  public void greater(double[] x, double[] y, double[] out) {
    VectorSteps.greater(x, y, out);
  }

  @Override
  public void choose(double[] test, double[] then, double[] otherwise, double[] out) {
    VectorSteps.choose(test, then, otherwise, out);
  }

  @Override
  public void ramp(double a, double[] x, double b, double[] rise, double[] start, double[] out) {
    VectorSteps.ramp(a, x, b, rise, start, out);
  }

  @Override
  public void addProduct(double a, double[] x, double b, double[] y, double[] start, double[] out) {
    VectorSteps.addProduct(a, x, b, y, start, out);
  }

  @Override
  public void bell(double[] x, double[] out) {
    VectorSteps.bell(x, out);
  }

  @Override
  public void normal(double[] x, double[] bell, double[] weight, double[] out) {
    VectorSteps.normal(x, bell, weight, out);
  }
}
