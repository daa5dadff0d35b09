package io.tailgrid.jobs.cell;

import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;

/** What the cells of one column show of its decimal mark. */
final class MarkSurvey {
  private final Map<DecimalMark, Witness> witnesses = new EnumMap<>(DecimalMark.class);

  /** The cells that need a point, less those that need a comma. */
  private long lead;

  private long numbers;
  private long others;

  /** Says whether the text is a number. */
  boolean add(String text, Supplier<String> origin) {
    Optional<Numeral> numeral = Numeral.parse(text);
    if (numeral.isEmpty()) {
      others += Cells.isMissing(text) ? 0 : 1;
      return false;
    }
    numbers++;
    numeral
        .get()
        .evidence()
        .ifPresent(
            mark -> {
              lead += mark == DecimalMark.POINT ? 1 : -1;
              witnesses.computeIfAbsent(mark, first -> new Witness(text, origin.get()));
            });
    return true;
  }

  /** That of most of the cells that tell. */
  Optional<DecimalMark> mark() {
    return witnesses.isEmpty()
        ? Optional.empty()
        : Optional.of(lead >= 0 ? DecimalMark.POINT : DecimalMark.COMMA);
  }

  boolean isMixed() {
    return witnesses.size() > 1;
  }

  Witness witness(DecimalMark mark) {
    return Objects.requireNonNull(witnesses.get(mark));
  }

  /** The mark that it can vouch for in the table's other columns. */
  Optional<DecimalMark> testimony() {
    return mark().filter(any -> numbers > others && !isMixed());
  }
}
