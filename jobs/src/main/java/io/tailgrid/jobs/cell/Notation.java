package io.tailgrid.jobs.cell;

import java.nio.charset.Charset;
import java.util.Optional;

/** What the settings say of how a table is written. */
public record Notation(
    Optional<DateOrder> dateOrder, Optional<DecimalMark> decimalMark, Optional<Charset> encoding) {
  public static final Notation UNKNOWN =
      new Notation(Optional.empty(), Optional.empty(), Optional.empty());
}
