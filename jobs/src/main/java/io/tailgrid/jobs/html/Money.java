package io.tailgrid.jobs.html;

import io.tailgrid.jobs.report.Amounts;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** Shows a page's amounts with the same decimals, except those that would then lose all meaning. */
public record Money(int decimals) {
  private static final double CENT = 0.01;

  public static Money like(DoubleStream amounts) {
    double size = amounts.map(Math::abs).max().orElse(0);
    return new Money(size >= 1e5 ? 0 : size >= 10 || size == 0 ? 2 : size >= CENT ? 4 : 6);
  }

  public Cell cell(@Nullable Double amount) {
    return Cell.figure(amount, this::text);
  }

  public String text(double amount) {
    boolean isSmall = Math.abs(amount) < 10 && Math.abs(amount) >= CENT / 2;
    return Amounts.fixed(amount, isSmall ? Math.max(2, decimals) : decimals);
  }
}
