package io.tailgrid.engine.math;

/**
 * The inner loops, on rows that hold one scenario in each element.
 *
 * <p>Every implementation gives the same bits, because elements mix only in a fixed order and only
 * operations that IEEE 754 rounds exactly are used. The rows of one call have one length, a
 * multiple of {@link #ROW_MULTIPLE}. An output may be the same array as an input unless a method
 * says otherwise.
 */
public interface Kernels {
  /** Four of the widest vectors, so that no loop needs a remainder. */
  int ROW_MULTIPLE = 32;

  /** How many rows {@link #multiplyPanel} makes at once. */
  int PANEL_ROWS = 4;

  boolean isVector();

  /** {@code out = a x + b}. */
  void affine(double a, double[] x, double b, double[] out);

  /** {@code out = a x + b y + c}. */
  void linear(double a, double[] x, double b, double[] y, double c, double[] out);

  /** {@code sum += a x}. */
  void addScaled(double a, double[] x, double[] sum);

  /** {@code out = start} plus so many of the rows, each times its weight, added in their order. */
  void combine(double[] start, double[] weights, double[][] rows, int count, double[] out);

  /**
   * The sum of {@code x y}, through {@link #ROW_MULTIPLE} partial sums, which it keeps in the
   * lanes.
   */
  double dot(double[] x, double[] y, double[] lanes);

  /** {@code out = x y}. */
  void multiply(double[] x, double[] y, double[] out);

  /** {@code out = 1 / x}. */
  void invert(double[] x, double[] out);

  /** {@code out = x}, or the bound where x is below it. NaN stays NaN. */
  void atLeast(double bound, double[] x, double[] out);

  /** The exponential, within 1 ulp; 0 below -708. */
  void exp(double[] x, double[] out);

  /** The natural logarithm, within 1 ulp; NaN unless x is finite and at least 2^-1022. */
  void log(double[] x, double[] out);

  /** The inverse normal distribution, for u from 2^-53 to 1 - 2^-53. The arrays must differ. */
  void normalQuantile(double[] u, double[] out);

  /**
   * Two uniform draws for each scenario, strictly between 0 and 1: the two words of
   * Threefry-2x64-20 with the counter (scenario, pair) and the key (seed, stream).
   */
  void uniforms(
      long seed, long stream, long[] scenarios, long pair, double[] first, double[] second);

  /**
   * Copies {@link #ROW_MULTIPLE} scenarios of every row, from a place on, to a strip of just that
   * size, in the order in which {@link #multiplyPanel} reads them.
   */
  default void packStrip(double[][] rows, int place, double[] strip) {
    for (int k = 0; k < rows.length; k++) {
      System.arraycopy(rows[k], place, strip, k * ROW_MULTIPLE, ROW_MULTIPLE);
    }
  }

  /**
   * Four rows of a matrix product, for {@link #ROW_MULTIPLE} scenarios from a place on: {@code
   * out[first + r] = panel[r] + sum over k of panel[4 (k + 1) + r] x[k]}, added in the order of k.
   * The strip holds those scenarios' x.
   */
  void multiplyPanel(double[] panel, double[] strip, double[][] out, int first, int place);

  /** The Black-Scholes price. The output must be none of the inputs. */
  void black(Black.Terms terms, Black.Inputs inputs, Black.Scratch scratch, double[] out);

  /**
   * The d1 and d2 of Black-Scholes, times the option's sign. Returns whether all are below the
   * reach in size; if some are NaN, either answer may come.
   */
  boolean distances(Black.Terms terms, Black.Inputs inputs, double reach, Black.Scratch out);

  /**
   * {@code sum += weight (price - base)}, which is right wherever the distances are in the band.
   */
  void addGain(
      Black.Terms terms,
      NormalBand band,
      double base,
      Black.Inputs inputs,
      Black.Scratch distances,
      double weight,
      double[] sum);

  /**
   * A short cut through {@link #distances} and {@link #addGain} for the two narrower bands. It
   * stops somewhere before the first scenario that is outside, and returns how many it has done.
   */
  default int addNearGain(
      Black.Terms terms,
      NormalBand band,
      double base,
      Black.Inputs inputs,
      double weight,
      double[] sum) {
    return 0;
  }

  /** {@code out = fx (price - today) + fxChange today}: P&amp;L in the reporting currency. */
  void pnl(double[] price, double today, double[] fx, double[] fxChange, double[] out);

  /** {@code out = x / y}. */
  void divide(double[] x, double[] y, double[] out);

  /** The square root. */
  void root(double[] x, double[] out);

  /** The greater of the two; NaN if either is. */
  void greater(double[] x, double[] y, double[] out);

  /** The one where the test is above 0, and else the other; NaN where the test is. */
  void choose(double[] test, double[] then, double[] otherwise, double[] out);

  /** {@code out = start + rise t}, where t is {@code a x + b} held between 0 and 1. */
  void ramp(double a, double[] x, double b, double[] rise, double[] start, double[] out);

  /** {@code out = start + y (a x + b)}. */
  void addProduct(double a, double[] x, double b, double[] y, double[] start, double[] out);

  /** {@code exp(-x^2 / 2)}. */
  void bell(double[] x, double[] out);

  /** The normal distribution of x times a weight, given the bell of x times that weight. */
  void normal(double[] x, double[] bell, double[] weight, double[] out);
}
