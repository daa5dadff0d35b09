package io.tailgrid.jobs.config;

import io.tailgrid.jobs.cell.Notation;
import java.time.ZoneId;
import java.util.Optional;

/**
 * What settles the doubts that any table leaves.
 *
 * @param timeZone in which instants are dated, if their files name none
 */
public record ReadSettings(Notation notation, Optional<ZoneId> timeZone) {

  static ReadSettings read(Settings settings) {
    return new ReadSettings(
        new Notation(
            settings.optional("date-format", ValueType.DATE_FORMAT),
            settings.optional("decimal-mark", ValueType.DECIMAL_MARK),
            settings.optional("encoding", ValueType.ENCODING)),
        settings.optional("time-zone", ValueType.ZONE));
  }
}
