package io.tailgrid.engine.math;

/**
 * The inner loops, on rows that hold one scenario in each element.
 *
 * <p>Every implementation gives the same bits, because elements never mix and only operations that
 * IEEE 754 rounds exactly are used. The rows of one call have one length, a multiple of {@link
 * #ROW_MULTIPLE}. An output may be the same array as an input unless a method says otherwise.
 */
public interface Kernels {
  /** Two of the widest vectors, so that no loop needs a remainder. */
  int ROW_MULTIPLE = 16;

  /** How many rows {@link #multiplyPanel} makes at once. */
  int PANEL_ROWS = 4;

  boolean isVector();

  /** {@code out = a x + b}. */
  void affine(double a, double[] x, double b, double[] out);

  /** {@code out = a x + b y}. */
  void linear(double a, double[] x, double b, double[] y, double[] out);

  /** {@code sum += a x}. */
  void addScaled(double a, double[] x, double[] sum);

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
   * Four rows of a matrix product: {@code out[first + r] = panel[r] + sum over k of panel[4 (k + 1)
   * + r] x[k]}, added in the order of k. No row of x may be a row of out.
   */
  void multiplyPanel(double[] panel, double[][] x, double[][] out, int first);

  /** The Black-Scholes price. The output must be none of the inputs. */
  void black(Black.Terms terms, Black.Inputs inputs, Black.Scratch scratch, double[] out);

  /** {@code out = fx (price - today) + fxChange today}: P&amp;L in the reporting currency. */
  void pnl(double[] price, double today, double[] fx, double[] fxChange, double[] out);
}
