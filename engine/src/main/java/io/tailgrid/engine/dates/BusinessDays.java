package io.tailgrid.engine.dates;

import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.Collection;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;

/** The days on which a currency's payments are made. */
public final class BusinessDays implements Serializable {
  public static final BusinessDays ALL = new BusinessDays(Set.of(), Set.of());

  private final Set<DayOfWeek> weekend;
  private final Set<LocalDate> holidays;
  private final String description;

  /** The weekend must leave a day. */
  public BusinessDays(Collection<DayOfWeek> weekend, Collection<LocalDate> holidays) {
    this.weekend = Set.copyOf(weekend);
    this.holidays = Set.copyOf(holidays);
    this.description =
        new TreeSet<>(weekend)
            + " and "
            + UUID.nameUUIDFromBytes(
                new TreeSet<>(holidays).toString().getBytes(StandardCharsets.UTF_8));
  }

  /** The date itself if it is one, and else the nearest in steps of so many days. */
  LocalDate from(LocalDate date, int step) {
    LocalDate day = date;
    while (weekend.contains(day.getDayOfWeek()) || holidays.contains(day)) {
      day = day.plusDays(step);
    }
    return day;
  }

  /** The same for the same days, since a position's fingerprint is taken from its text. */
  @Override
  public String toString() {
    return description;
  }
}
