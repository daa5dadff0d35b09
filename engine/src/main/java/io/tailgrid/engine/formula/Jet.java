package io.tailgrid.engine.formula;

import io.tailgrid.engine.math.Directions;
import io.tailgrid.engine.math.Normal;

/** A value, with its first and second derivatives by the inputs. */
public record Jet(double value, double[] first, double[][] second) {
  static Jet flat(double value, int inputs) {
    return new Jet(value, new double[inputs], new double[inputs][inputs]);
  }

  static Jet ofInput(double value, int number, int inputs) {
    Jet jet = flat(value, inputs);
    jet.first[number] = 1;
    return jet;
  }

  /** At a kink the slope is the mean of those on either side. */
  static Jet after(Step step, Jet x, Jet y, Jet z) {
    double value = step.on(x.value, y.value, z.value);
    Jet out = flat(value, x.first.length);
    return switch (step.operation()) {
      case INPUT, CONSTANT -> out;
      case COPY -> x;
      case AFFINE -> out.add(step.a(), x);
      case LINEAR -> out.add(step.a(), x).add(step.b(), y);
      case PRODUCT -> out.add(y.value, x).add(x.value, y).bend(2, x, y);
      case QUOTIENT ->
          out.add(1 / y.value, x)
              .add(-value / y.value, y)
              .bend(-2 / y.value / y.value, x, y)
              .bend(2 * value / y.value / y.value, y, y);
      case EXP -> out.add(value, x).bend(value, x, x);
      case LOG -> out.add(1 / x.value, x).bend(-1 / x.value / x.value, x, x);
      case ROOT -> value == 0 ? out : out.add(0.5 / value, x).bend(-0.25 / value / x.value, x, x);
      case AT_LEAST -> out.add(share(x.value, step.a()), x);
      case GREATER -> out.add(share(x.value, y.value), x).add(share(y.value, x.value), y);
      case CHOICE -> x.value > 0 ? y : z;
      case RAMP -> ramp(step, out, x, y, z);
      case PRODUCT_SUM ->
          out.add(1, z)
              .add(step.on(x.value, 1, 0), y)
              .add(step.a() * y.value, x)
              .bend(2 * step.a(), x, y);
      case BELL ->
          value == 0
              ? out
              : out.add(-x.value * value, x).bend((x.value * x.value - 1) * value, x, x);
      case NORMAL -> normal(step, out, x, y, z);
    };
  }

  private static double share(double own, double rival) {
    return own > rival ? 1 : own == rival ? 0.5 : 0;
  }

  private static Jet ramp(Step step, Jet out, Jet x, Jet y, Jet z) {
    double place = Math.fma(x.value, step.a(), step.b());
    // A spot on a node reaches it through a logarithm and back, and so only to within rounding.
    double rounded = Math.rint(place * 1e12) / 1e12;
    double slope = step.a() * share(rounded, 0) * share(1, rounded);
    return out.add(1, z)
        .add(step.on(x.value, 1, 0), y)
        .add(slope * y.value, x)
        .bend(2 * slope, x, y);
  }

  /** It is z, or for a negative x nothing, less y t(x), where t' = x t - n(0). */
  private static Jet normal(Step step, Jet out, Jet x, Jet y, Jet z) {
    out.add(step.on(x.value, 0, 1), z);
    if (y.value == 0) {
      return out;
    }
    double tail = -step.on(x.value, 1, 0);
    double slope = x.value * tail - Normal.density(0);
    return out.add(-y.value * slope, x)
        .add(-tail, y)
        .bend(-y.value * (tail + x.value * slope), x, x)
        .bend(-2 * slope, x, y);
  }

  /** A part without weight counts for nothing, even if it is not finite. */
  private Jet add(double weight, Jet part) {
    if (weight != 0) {
      Directions.addScaled(weight, part.first, first);
      for (int i = 0; i < first.length; i++) {
        Directions.addScaled(weight, part.second[i], second[i]);
      }
    }
    return this;
  }

  /** Adds the symmetric part of the product of two gradients. */
  private Jet bend(double weight, Jet one, Jet other) {
    for (int i = 0; i < first.length && weight != 0; i++) {
      for (int j = 0; j < first.length; j++) {
        double product = one.first[i] * other.first[j] + one.first[j] * other.first[i];
        second[i][j] += product == 0 ? 0 : weight * product / 2;
      }
    }
    return this;
  }
}
