package io.tailgrid.engine.math;

import static io.tailgrid.engine.math.KernelConstants.EXP;
import static io.tailgrid.engine.math.KernelConstants.EXP_GREATEST;
import static io.tailgrid.engine.math.KernelConstants.EXP_LEAST;
import static io.tailgrid.engine.math.KernelConstants.FRACTION_BITS;
import static io.tailgrid.engine.math.KernelConstants.GREATEST_DISTANCE;
import static io.tailgrid.engine.math.KernelConstants.LN2_HIGH;
import static io.tailgrid.engine.math.KernelConstants.LN2_LOW;
import static io.tailgrid.engine.math.KernelConstants.LOG;
import static io.tailgrid.engine.math.KernelConstants.LOG2_E;
import static io.tailgrid.engine.math.KernelConstants.ONE_BITS;
import static io.tailgrid.engine.math.KernelConstants.QUANTILE_DENOMINATOR;
import static io.tailgrid.engine.math.KernelConstants.QUANTILE_NUMERATOR;
import static io.tailgrid.engine.math.KernelConstants.ROOT_HALF_BITS;
import static io.tailgrid.engine.math.KernelConstants.ROUNDER;
import static io.tailgrid.engine.math.KernelConstants.TAIL_DENOMINATOR;
import static io.tailgrid.engine.math.KernelConstants.TAIL_NUMERATOR;
import static io.tailgrid.engine.math.KernelConstants.UNIFORM_OFFSET;

import java.util.Arrays;

/**
 * The kernels one element at a time: the reference that the vector ones follow step for step. Rows
 * may have any length.
 */
final class ScalarKernels implements Kernels {
  @Override
  public boolean isVector() {
    return false;
  }

  @Override
  public void affine(double a, double[] x, double b, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = Math.fma(x[i], a, b);
    }
  }

  @Override
  public void linear(double a, double[] x, double b, double[] y, double c, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = Math.fma(y[i], b, Math.fma(x[i], a, c));
    }
  }

  @Override
  public void addScaled(double a, double[] x, double[] sum) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] = Math.fma(x[i], a, sum[i]);
    }
  }

  @Override
  public void combine(double[] start, double[] weights, double[][] rows, int count, double[] out) {
    for (int i = 0; i < out.length; i++) {
      double sum = start[i];
      for (int k = 0; k < count; k++) {
        sum = Math.fma(rows[k][i], weights[k], sum);
      }
      out[i] = sum;
    }
  }

  @Override
  public double dot(double[] x, double[] y, double[] lanes) {
    Arrays.fill(lanes, 0);
    for (int i = 0; i < x.length; i++) {
      lanes[i % ROW_MULTIPLE] = Math.fma(x[i], y[i], lanes[i % ROW_MULTIPLE]);
    }
    return Sums.of(lanes);
  }

  @Override
  public void multiply(double[] x, double[] y, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = x[i] * y[i];
    }
  }

  @Override
  public void invert(double[] x, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = 1 / x[i];
    }
  }

  @Override
  public void atLeast(double bound, double[] x, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = x[i] < bound ? bound : x[i];
    }
  }

  @Override
  public void exp(double[] x, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = exp(x[i]);
    }
  }

  /** With x = n ln 2 + r, exp(r) has n added to its exponent. */
  private static double exp(double x) {
    if (!(x <= EXP_GREATEST)) {
      return x * Double.POSITIVE_INFINITY;
    }
    if (x < EXP_LEAST) {
      return 0;
    }
    double shifted = Math.fma(x, LOG2_E, ROUNDER);
    double n = shifted - ROUNDER;
    double r = Math.fma(n, -LN2_LOW, Math.fma(n, -LN2_HIGH, x));
    long exponent = Double.doubleToRawLongBits(shifted) << FRACTION_BITS;
    return Double.longBitsToDouble(Double.doubleToRawLongBits(polynomial(EXP, r)) + exponent);
  }

  @Override
  public void log(double[] x, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = log(x[i]);
    }
  }

  /** With x = 2^n (1 + f), ln(1 + f) is 2 atanh(s) for s = f / (2 + f), and 2 s is f - s f. */
  private static double log(double x) {
    if (!(x >= Double.MIN_NORMAL && x <= Double.MAX_VALUE)) {
      return Double.NaN;
    }
    long bits = Double.doubleToRawLongBits(x);
    long exponent = (bits - ROOT_HALF_BITS) >> FRACTION_BITS;
    double n = (double) exponent;
    double f = Double.longBitsToDouble(bits - (exponent << FRACTION_BITS)) - 1;
    double s = f / (f + 2);
    double square = s * s;
    double small = Math.fma(s, Math.fma(square, polynomial(LOG, square), -f), n * LN2_LOW);
    return Math.fma(n, LN2_HIGH, f + small);
  }

  @Override
  public void normalQuantile(double[] u, double[] out) {
    for (int i = 0; i < out.length; i++) {
      double t = Math.sqrt(16 - log((1 - u[i]) * u[i] * 4)) - 4;
      out[i] =
          polynomial(QUANTILE_NUMERATOR, t) / polynomial(QUANTILE_DENOMINATOR, t) * (u[i] - 0.5);
    }
  }

  @Override
  public void uniforms(
      long seed, long stream, long[] scenarios, long pair, double[] first, double[] second) {
    long[] keys = Threefry.keySchedule(seed, stream);
    long[] words = new long[2];
    for (int i = 0; i < scenarios.length; i++) {
      Threefry.encrypt(keys, scenarios[i], pair, words);
      first[i] = uniform(words[0]);
      second[i] = uniform(words[1]);
    }
  }

  static double uniform(long word) {
    return Double.longBitsToDouble((word >>> (Long.SIZE - FRACTION_BITS)) | ONE_BITS)
        - UNIFORM_OFFSET;
  }

  @Override
  public void multiplyPanel(double[] panel, double[] strip, double[][] out, int first, int place) {
    for (int r = 0; r < PANEL_ROWS; r++) {
      double[] row = out[first + r];
      Arrays.fill(row, place, place + ROW_MULTIPLE, panel[r]);
      for (int k = 0; k < panel.length / PANEL_ROWS - 1; k++) {
        double weight = panel[PANEL_ROWS * (k + 1) + r];
        for (int i = 0; i < ROW_MULTIPLE; i++) {
          row[place + i] = Math.fma(strip[ROW_MULTIPLE * k + i], weight, row[place + i]);
        }
      }
    }
  }

  @Override
  public void black(Black.Terms terms, Black.Inputs inputs, Black.Scratch scratch, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = black(terms, inputs, i);
    }
  }

  /** One exponential serves both terms, since the asset times n(d1) equals the bond times n(d2). */
  static double black(Black.Terms terms, Black.Inputs inputs, int i) {
    double deviation = inputs.volatility().value()[i] * (terms.sign() * terms.rootTime());
    double moneyness =
        inputs.spot().log()[i] - inputs.discount().log()[i] + terms.logCarryOverStrike();
    double d1 = Math.fma(deviation, 0.5, moneyness / deviation);
    double tail1 = scaledNormalTail(d1);
    double tail2 = scaledNormalTail(d1 - deviation);
    double asset = inputs.spot().value()[i] * (terms.sign() * terms.carry());
    double bond = inputs.discount().value()[i] * (terms.sign() * terms.strike());
    double intrinsic = (tail1 < 0 ? 0 : asset) - (tail2 < 0 ? 0 : bond);
    return Math.fma(asset * exp(d1 * d1 * -0.5), tail2 - tail1, intrinsic);
  }

  /**
   * {@code N(-|x|) exp(x^2 / 2)}, with the sign of x. So N(x) is 1 for a positive sign, and else 0,
   * less this times {@code exp(-x^2 / 2)}.
   */
  static double scaledNormalTail(double x) {
    double size = Math.abs(x);
    return Math.copySign(polynomial(TAIL_NUMERATOR, size) / polynomial(TAIL_DENOMINATOR, size), x);
  }

  @Override
  public boolean distances(
      Black.Terms terms, Black.Inputs inputs, double reach, Black.Scratch out) {
    double perRoot = terms.sign() / terms.rootTime();
    double offset = terms.logCarryOverStrike() * perRoot;
    double halfRoot = terms.sign() * terms.rootTime() / 2;
    boolean within = true;
    for (int i = 0; i < out.d1().length; i++) {
      double middle =
          Math.fma(inputs.spot().log()[i] - inputs.discount().log()[i], perRoot, offset)
              * inputs.volatility().inverse()[i];
      double half = inputs.volatility().value()[i] * halfRoot;
      out.d1()[i] = middle + half;
      out.d2()[i] = middle - half;
      within &= !out.exceeds(reach, i);
    }
    return within;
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

    for (int i = 0; i < sum.length; i++) {
      double asset = inBand(band, distances.d1()[i]) * inputs.spot().value()[i];
      double bond = inBand(band, distances.d2()[i]) * inputs.discount().value()[i];
      double price =
          Math.fma(asset, terms.sign() * terms.carry(), bond * (-terms.sign() * terms.strike()));
      sum[i] = Math.fma(price - base, weight, sum[i]);
    }
  }

  static double inBand(NormalBand band, double d) {
    double square = Math.fma(d, d, -band.reach() * band.reach());
    double[] coefficients = band.coefficients();
    double sum = coefficients[0];
    for (int k = 1; k < coefficients.length; k++) {
      sum = Math.fma(sum, square, coefficients[k]);
    }
    return Math.fma(sum, d, 0.5);
  }

  @Override
  public void pnl(double[] price, double today, double[] fx, double[] fxChange, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = Math.fma(price[i] - today, fx[i], fxChange[i] * today);
    }
  }

  @Override
  public void divide(double[] x, double[] y, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = x[i] / y[i];
    }
  }

  @Override
  public void root(double[] x, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = Math.sqrt(x[i]);
    }
  }

  @Override
  public void greater(double[] x, double[] y, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = Math.max(x[i], y[i]);
    }
  }

  @Override
  public void choose(double[] test, double[] then, double[] otherwise, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = test[i] > 0 ? then[i] : test[i] <= 0 ? otherwise[i] : test[i];
    }
  }

  @Override
  public void ramp(double a, double[] x, double b, double[] rise, double[] start, double[] out) {
    for (int i = 0; i < out.length; i++) {
      double part = Math.fma(x[i], a, b);
      out[i] = Math.fma(part < 0 ? 0 : part > 1 ? 1 : part, rise[i], start[i]);
    }
  }

  @Override
  public void addProduct(double a, double[] x, double b, double[] y, double[] start, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = Math.fma(Math.fma(x[i], a, b), y[i], start[i]);
    }
  }

  @Override
  public void bell(double[] x, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = exp(x[i] * x[i] * -0.5);
    }
  }

  @Override
  public void normal(double[] x, double[] bell, double[] weight, double[] out) {
    for (int i = 0; i < out.length; i++) {
      double tail = scaledNormalTail(Math.min(Math.abs(x[i]), GREATEST_DISTANCE)) * bell[i];
      out[i] = x[i] < 0 ? tail : weight[i] - tail;
    }
  }

  private static double polynomial(double[] coefficients, double x) {
    double sum = coefficients[coefficients.length - 1];
    for (int k = coefficients.length - 2; k >= 0; k--) {
      sum = Math.fma(sum, x, coefficients[k]);
    }
    return sum;
  }
}
