package io.tailgrid.engine.market;

import java.util.Arrays;

/**
 * The first and second derivatives by the shocks of a sum of functions of one shock each. A factor
 * may come more than once.
 */
public record Response(int[] factors, double[] slopes, double[] bends) {
  public static final Response NONE = new Response(new int[0], new double[0], new double[0]);

  static Response of(int factor, double slope, double bend) {
    return new Response(new int[] {factor}, new double[] {slope}, new double[] {bend});
  }

  /** Of this quantity plus a multiple of another. */
  public Response plus(double weight, Response other) {
    int own = factors.length;
    int size = own + other.factors.length;
    Response sum =
        new Response(
            Arrays.copyOf(factors, size), Arrays.copyOf(slopes, size), Arrays.copyOf(bends, size));
    for (int i = own; i < size; i++) {
      sum.factors[i] = other.factors[i - own];
      sum.slopes[i] = weight * other.slopes[i - own];
      sum.bends[i] = weight * other.bends[i - own];
    }
    return sum;
  }
}
