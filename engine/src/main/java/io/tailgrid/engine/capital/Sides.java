package io.tailgrid.engine.capital;

import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** The sum of some long amounts, and that of the short ones. Both are positive. */
record Sides(double longs, double shorts) {
  static final Sides NONE = new Sides(0, 0);

  static Sides of(double amount) {
    return new Sides(Math.max(0, amount), Math.max(0, -amount));
  }

  /** In the order of the keys. */
  static <T> SortedMap<String, Sides> by(
      List<T> items, Function<T, String> key, ToDoubleFunction<T> amount) {
    SortedMap<String, Sides> sums = new TreeMap<>();
    items.forEach(item -> sums.merge(key.apply(item), of(amount.applyAsDouble(item)), Sides::plus));
    return sums;
  }

  Sides plus(Sides other) {
    return new Sides(longs + other.longs, shorts + other.shorts);
  }

  double net() {
    return longs - shorts;
  }

  double gross() {
    return longs + shorts;
  }

  double matched() {
    return Math.min(longs, shorts);
  }

  Step step(String component, String group, String item, double base, double rate) {
    return new Step(component, group, item, longs, shorts, base, rate);
  }
}
