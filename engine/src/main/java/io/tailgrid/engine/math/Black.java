package io.tailgrid.engine.math;

import java.io.Serializable;

/** What {@link Kernels#black} prices a European option from. */
public final class Black {
  /**
   * The least spot and strike. The formula gives its limiting value there, so 0 needs no branch.
   */
  public static final double LEAST_PRICE = 1e-100;

  /**
   * The same for the volatility and the root of time. It adds under 1e-14 of the spot to an option
   * exactly at the money, and keeps the tenth power of d1 finite.
   */
  public static final double LEAST_ROOT = 1e-14;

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
          logCarry - StrictMath.log(Math.max(strike, LEAST_PRICE)),
          Math.max(Math.sqrt(years), LEAST_ROOT));
    }
  }

  /** A value of something in each scenario, and its logarithm. */
  public record Logged(double[] value, double[] log) {
    public static Logged ofWidth(int width) {
      return new Logged(new double[width], new double[width]);
    }
  }

  /** A value of something in each scenario, and its reciprocal. */
  public record Inverted(double[] value, double[] inverse) {
    public static Inverted ofWidth(int width) {
      return new Inverted(new double[width], new double[width]);
    }
  }

  /** The market in each scenario. Spot and volatility are no less than their least values. */
  public record Inputs(Logged spot, Logged discount, Inverted volatility) {}

  /** The price in one scenario, with the bits that {@link Kernels#black} gives. */
  public static double price(Terms terms, Inputs inputs, int place) {
    return ScalarKernels.black(terms, inputs, place);
  }

  /** Rows that one thread works in. */
  public record Scratch(double[] d1, double[] d2) {
    public static Scratch ofWidth(int width) {
      return new Scratch(new double[width], new double[width]);
    }

    public boolean exceeds(double reach, int place) {
      return Math.abs(d1[place]) >= reach || Math.abs(d2[place]) >= reach;
    }
  }
}
