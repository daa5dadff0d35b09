package io.tailgrid.jobs.html;

import io.tailgrid.engine.check.Words;
import io.tailgrid.jobs.report.Amounts;
import io.tailgrid.jobs.report.Terminal;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * A text or a figure, as it is shown.
 *
 * @param value unrounded, by which a column sorts
 * @param classes those of the style sheet
 */
public record Cell(String text, @Nullable Double value, String classes) {
  public static final Cell EMPTY = new Cell("", null, "");
  private static final int LONGEST_UNBROKEN = 24;
  private static final int SHADES = 4;

  public static Cell of(String text) {
    return new Cell(
        Terminal.printable(text), null, text.length() > LONGEST_UNBROKEN ? "long" : "word");
  }

  static Cell figure(@Nullable Double value, DoubleFunction<String> text) {
    return value == null ? EMPTY : new Cell(text.apply(value), value, "number");
  }

  public static Cell count(@Nullable Number count) {
    return fixed(count == null ? null : count.doubleValue(), 0);
  }

  public static Cell fixed(@Nullable Double value, int decimals) {
    return figure(value, known -> Amounts.fixed(known, decimals));
  }

  /** To six significant digits. */
  public static Cell number(@Nullable Double value) {
    return figure(value, Words::number);
  }

  public static Cell percent(@Nullable Double share, int decimals) {
    return figure(share, known -> Amounts.fixed(100 * known, decimals) + "%");
  }

  /** With a plus before a figure that shows as more than 0. */
  public Cell signed() {
    return value != null && value > 0 && !showsZero() ? new Cell("+" + text, value, classes) : this;
  }

  /** Of a change in risk. */
  public Cell asRise() {
    return value == null || showsZero() ? this : signed().in(Tone.ofLoss(value));
  }

  private boolean showsZero() {
    return text.chars().noneMatch(digit -> digit >= '1' && digit <= '9');
  }

  public Cell in(Tone tone) {
    return new Cell(text, value, classes + " " + Words.label(tone));
  }

  /** Red for a loss and green for a gain, and darkest at the given size. */
  public Cell shaded(double greatest) {
    return value == null || greatest == 0
        ? this
        : new Cell(text, value, classes + " shade" + Math.round(SHADES * value / greatest));
  }

  public boolean isText() {
    return value == null && !text.isEmpty();
  }

  public @Nullable String exact() {
    return value == null ? null : Double.toString(value);
  }
}
