package io.tailgrid.jobs.report;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.stream.DoubleStream;

/** Writes amounts of money alike, with as many decimals as the greatest of them calls for. */
public record Amounts(int decimals) {

  static Amounts like(DoubleStream amounts) {
    double size = amounts.map(Math::abs).max().orElse(0);
    return new Amounts(size >= 1e5 ? 0 : size >= 10 || size == 0 ? 2 : 6);
  }

  String text(double amount) {
    return fixed(amount, decimals);
  }

  public static String fixed(double value, int decimals) {
    return String.format(
        Locale.ROOT,
        "%,." + decimals + "f",
        new BigDecimal(value).setScale(decimals, RoundingMode.HALF_EVEN));
  }
}
