package io.tailgrid.engine.math;

import java.io.Serializable;

/** The Black-Scholes formula, on a row of scenarios. */
public final class Black {
  /**
   * The least spot, strike, volatility and root of time. The formula gives its limiting value
   * there, so 0 needs no branch.
   */
  public static final double FLOOR = 1e-100;

  private Black() {}

  /**
   * What no scenario changes.
   *
   * @param sign 1 for a call, -1 for a put
   * @param carry what is left of the spot after dividends, exp(-q T)
   * @param logCarryOverStrike ln(carry / strike)
   * @param rootTime the root of the years to expiry
   */
  public record Terms(
      double sign, double carry, double strike, double logCarryOverStrike, double rootTime)
      implements Serializable {

    public static Terms of(double sign, double strike, double years, double dividendYield) {
      double logCarry = -dividendYield * years;
      return new Terms(
          sign,
          StrictMath.exp(logCarry),
          strike,
          logCarry - StrictMath.log(Math.max(strike, FLOOR)),
          Math.max(Math.sqrt(years), FLOOR));
    }
  }

  /** A value of something in each scenario, and its logarithm. */
  public record Logged(double[] value, double[] log) {
    public static Logged ofWidth(int width) {
      return new Logged(new double[width], new double[width]);
    }
  }

  /** The market in each scenario. Spot and volatility are at least {@link #FLOOR}. */
  public record Inputs(Logged spot, Logged discount, double[] volatility) {}

  /** Rows that one thread works in. */
  public record Scratch(double[] d1, double[] d2, double[] gaussian) {
    public static Scratch ofWidth(int width) {
      return new Scratch(new double[width], new double[width], new double[width]);
    }
  }

  /** Prices with a single exponential, since forward times n(d1) equals strike times n(d2). */
  public static void price(
      Kernels kernels, Terms terms, Inputs inputs, Scratch scratch, double[] out) {
    kernels.blackArguments(terms, inputs, scratch);
    kernels.exp(scratch.gaussian(), scratch.gaussian());
    kernels.scaledNormalTail(scratch.d1(), scratch.d1());
    kernels.scaledNormalTail(scratch.d2(), scratch.d2());
    kernels.blackPrice(terms, inputs, scratch, out);
  }
}
