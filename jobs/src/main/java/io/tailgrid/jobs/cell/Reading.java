package io.tailgrid.jobs.cell;

import io.tailgrid.engine.check.Words;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a cell holds, or why it cannot be read.
 *
 * @param fault sentences that start with the cell's text; empty if there is a value
 */
public record Reading<T>(Optional<T> value, Unit unit, String fault) {
  static <T> Reading<T> of(T value, Unit unit) {
    return new Reading<>(Optional.of(value), unit, "");
  }

  static <T> Reading<T> faulty(@Nullable Object cell, String fault) {
    String text = Cells.text(cell);
    return new Reading<>(
        Optional.empty(),
        Unit.NONE,
        Words.quoted(text) + " " + Cells.faultOfFormula(text).orElse(fault));
  }
}
