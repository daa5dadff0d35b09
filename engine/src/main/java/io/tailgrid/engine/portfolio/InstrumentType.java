package io.tailgrid.engine.portfolio;

import java.util.List;

/**
 * A type of position from a jar of one's own, which names its class in {@code
 * META-INF/services/io.tailgrid.engine.portfolio.InstrumentType}.
 */
public interface InstrumentType {
  /** What the {@code type} column calls it, in any letter case. */
  String name();

  /** Every column that it reads, in lower case. */
  List<String> columns();

  /**
   * Of one row. Make the result a record: it is sent to executors, and its text is its fingerprint.
   */
  Instrument read(TermSheet terms);
}
