package io.tailgrid.engine.valuation;

import io.tailgrid.engine.market.Response;
import io.tailgrid.engine.math.Terms;
import java.util.List;

/**
 * A claim's value to the second order, as a function of a few quantities that the shocks move.
 *
 * @param first the derivatives by those arguments
 * @param second symmetric
 */
record Expansion(List<Response> arguments, double[] first, double[][] second) {

  /**
   * Takes a part of the second derivative by two shocks, of which the first is no lower in number.
   */
  @FunctionalInterface
  interface Pairs {
    void add(int factor, int other, double value);
  }

  /** Of a value that is in proportion to a quantity, given how the logarithm of that responds. */
  static Expansion proportional(double value, Response log) {
    return new Expansion(List.of(log), new double[] {value}, new double[][] {{value}});
  }

  /** The first derivatives by the shocks. */
  void addSlopes(Terms terms) {
    for (int a = 0; a < first.length; a++) {
      Response argument = arguments.get(a);
      for (int i = 0; i < argument.factors().length; i++) {
        terms.add(argument.factors()[i], first[a] * argument.slopes()[i]);
      }
    }
  }

  void addCurvatures(Pairs pairs) {
    for (int a = 0; a < first.length; a++) {
      Response one = arguments.get(a);
      for (int i = 0; i < one.factors().length; i++) {
        int factor = one.factors()[i];
        pairs.add(factor, factor, first[a] * one.bends()[i]);
        for (int b = 0; b < first.length; b++) {
          Response other = arguments.get(b);
          for (int j = 0; j < other.factors().length; j++) {
            if (other.factors()[j] <= factor) {
              pairs.add(
                  factor, other.factors()[j], second[a][b] * one.slopes()[i] * other.slopes()[j]);
            }
          }
        }
      }
    }
  }
}
