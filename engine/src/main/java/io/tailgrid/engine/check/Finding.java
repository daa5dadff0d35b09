package io.tailgrid.engine.check;

import java.io.Serializable;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * Something about the input that does not stop a run, but that its reader should know.
 *
 * @param check a stable name for the kind of finding
 * @param subject the factor, trade or setting concerned
 */
public record Finding(
    Severity severity, String check, String subject, @Nullable LocalDate date, String message)
    implements Serializable {
  /** A warning may mean a wrong result; information is routine. */
  public enum Severity {
    WARNING,
    INFO
  }

  public static Finding warning(
      String check, String subject, @Nullable LocalDate date, String message) {
    return new Finding(Severity.WARNING, check, subject, date, message);
  }

  public static Finding info(
      String check, String subject, @Nullable LocalDate date, String message) {
    return new Finding(Severity.INFO, check, subject, date, message);
  }
}
