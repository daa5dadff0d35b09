package io.tailgrid.engine.dates;

import java.io.Serializable;
import java.time.LocalDate;

/** How a date that is no business day moves to one. */
public record Roll(Rule rule, BusinessDays days) implements Serializable {
  public static final Roll NONE = new Roll(Rule.UNADJUSTED, BusinessDays.ALL);

  /** A modified rule turns back where it would leave the month. */
  public enum Rule {
    UNADJUSTED,
    FOLLOWING,
    MODIFIED_FOLLOWING,
    PRECEDING,
    MODIFIED_PRECEDING
  }

  public LocalDate adjust(LocalDate date) {
    if (rule == Rule.UNADJUSTED) {
      return date;
    }
    int step = rule == Rule.FOLLOWING || rule == Rule.MODIFIED_FOLLOWING ? 1 : -1;
    LocalDate moved = days.from(date, step);
    boolean isModified = rule == Rule.MODIFIED_FOLLOWING || rule == Rule.MODIFIED_PRECEDING;
    return isModified && moved.getMonth() != date.getMonth() ? days.from(date, -step) : moved;
  }
}
