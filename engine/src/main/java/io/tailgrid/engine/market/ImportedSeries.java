package io.tailgrid.engine.market;

import io.tailgrid.engine.check.Finding;
import io.tailgrid.engine.check.Words;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A series that is to be imported, beside what the history has of it.
 *
 * @param missing how many of its cells have no value
 * @param added those of the values whose dates the history lacks
 */
public record ImportedSeries(
    String name, DailyValues values, long missing, DailyValues held, DailyValues added) {

  /** A finding for each value that differs from the history's. */
  public List<Finding> conflicts() {
    return IntStream.range(0, values.size())
        .filter(i -> held.on(values.date(i)).orElse(values.value(i)) != values.value(i))
        .mapToObj(
            i ->
                Finding.warning(
                    "conflict",
                    name,
                    values.date(i),
                    name
                        + " on "
                        + values.date(i)
                        + " is "
                        + Words.exactly(values.value(i))
                        + ", which conflicts with the history's "
                        + Words.exactly(held.on(values.date(i)).orElseThrow())
                        + "."))
        .toList();
  }
}
