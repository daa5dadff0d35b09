package io.tailgrid.engine.stress;

import io.tailgrid.engine.market.Factor;
import java.time.LocalDate;
import java.time.Period;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;

/**
 * A change in the level of some factors.
 *
 * @param isRelative whether a size is a part of the level, or is added to it
 * @param sizes by tenor: linear in time between them, and flat outside. A single one serves any
 *     factor
 */
public record Move(Selector selector, boolean isRelative, Map<Period, Double> sizes) {

  public static Move relative(Selector selector, double size) {
    return new Move(selector, true, Map.of(Period.ZERO, size));
  }

  boolean reaches(Factor factor, boolean isUsed) {
    return selector.chooses(factor, isUsed) && (sizes.size() == 1 || factor.pillar() != null);
  }

  /** Whether it adds an amount to factors that it does not name, whatever their units. */
  boolean addsToAKind() {
    return !isRelative
        && selector.curve() == null
        && selector.factor() == null
        && sizes.values().stream().anyMatch(size -> size != 0);
  }

  double apply(Factor factor, double level, LocalDate asOf) {
    double size = sizeAt(factor.pillar() == null ? Period.ZERO : factor.pillar().tenor(), asOf);
    if (!isRelative) {
      return level + size;
    }
    return selector.valueOf() == null || selector.valueOf().equals(factor.base())
        ? level * (1 + size)
        : level / (1 + size);
  }

  private double sizeAt(Period tenor, LocalDate asOf) {
    NavigableMap<Long, Double> byDay = new TreeMap<>();
    sizes.forEach((period, size) -> byDay.put(asOf.plus(period).toEpochDay(), size));
    long day = asOf.plus(tenor).toEpochDay();
    Map.Entry<Long, Double> before =
        Objects.requireNonNullElse(byDay.floorEntry(day), byDay.firstEntry());
    Map.Entry<Long, Double> after =
        Objects.requireNonNullElse(byDay.ceilingEntry(day), byDay.lastEntry());
    long span = after.getKey() - before.getKey();
    return before.getValue()
        + (span == 0 ? 0 : (after.getValue() - before.getValue()) * (day - before.getKey()) / span);
  }
}
