package io.tailgrid.jobs.cell;

import java.time.LocalDate;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.IntSummaryStatistics;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/** What the cells of one column show of the order of day, month and year. */
final class OrderSurvey {
  private static final int MONTHS = 12;

  /** For each order that is ruled out, the first cell that does so. */
  private final Map<DateOrder, Witness> refutations = new EnumMap<>(DateOrder.class);

  private final Map<DateOrder, IntSummaryStatistics> years = new EnumMap<>(DateOrder.class);
  private boolean hasTypedDates;
  private boolean hasLateTypedDay;

  void add(LocalDate typed) {
    hasTypedDates = true;
    hasLateTypedDay |= typed.getDayOfMonth() > MONTHS;
  }

  void add(String text, Supplier<String> origin) {
    Optional<DateText> date = DateText.parse(text).filter(found -> !found.tellsItsOrder());
    Set<DateOrder> orders = date.map(DateText::orders).orElse(Set.of());
    if (orders.isEmpty()) {
      return;
    }
    for (DateOrder order : DateOrder.values()) {
      if (orders.contains(order)) {
        years
            .computeIfAbsent(order, first -> new IntSummaryStatistics())
            .accept(date.orElseThrow().in(order, Era.FUTURE).orElseThrow().getYear());
      } else {
        refutations.computeIfAbsent(order, first -> new Witness(text, origin.get()));
      }
    }
  }

  Set<DateOrder> possible() {
    Set<DateOrder> possible = EnumSet.allOf(DateOrder.class);
    possible.removeAll(refutations.keySet());
    return possible;
  }

  Witness refutation(DateOrder order) {
    return Objects.requireNonNull(refutations.get(order));
  }

  /**
   * The order that the cells settle. Two-digit years can nearly always be taken for days, and are
   * taken to come last unless that would spread the dates over more years.
   */
  Optional<DateOrder> order() {
    Set<DateOrder> possible = possible();
    boolean yearMayLead = possible.remove(DateOrder.YEAR_FIRST);
    return possible.stream()
        .filter(order -> possible.size() == 1)
        .filter(order -> !yearMayLead || spread(order) <= spread(DateOrder.YEAR_FIRST))
        .findFirst();
  }

  private int spread(DateOrder order) {
    IntSummaryStatistics range = Objects.requireNonNull(years.get(order));
    return range.getMax() - range.getMin();
  }

  /**
   * A spreadsheet that opens dates in the wrong order swaps day and month where it can, and leaves
   * the rest as text.
   */
  boolean looksSwapped() {
    return hasTypedDates
        && !hasLateTypedDay
        && !(possible().contains(DateOrder.DAY_FIRST)
            && possible().contains(DateOrder.MONTH_FIRST));
  }
}
