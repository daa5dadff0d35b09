package io.tailgrid.jobs.table;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * How many cells a record may have. One too many or too few would shift the rest into the wrong
 * columns, so a line may differ from the header only as the lines before it do.
 *
 * @param named the columns up to the last that has a name
 * @param usual the cells of most records, with any blank ones at the end
 * @param isTrimmed whether the file leaves out the blank cells at the end of its lines
 */
record Widths(Format.Kind kind, int named, int usual, boolean isTrimmed) {

  /** The header's cells include any blank ones at its end. */
  static Widths of(Format.Kind kind, int named, int headerCells, List<Line> records) {
    Map<Integer, Long> counts =
        records.stream()
            .filter(line -> line.cells().size() >= named)
            .filter(line -> line.width() <= Math.max(named, headerCells))
            .collect(
                Collectors.groupingBy(
                    line -> line.cells().size(), TreeMap::new, Collectors.counting()));
    int usual =
        counts.entrySet().stream()
            .max(Map.Entry.comparingByValue())
            .map(Map.Entry::getKey)
            .orElse(named);
    long shorter = records.stream().filter(line -> line.cells().size() < named).count();
    boolean trimmed =
        kind == Format.Kind.SEPARATED
            && shorter >= Math.max(2, records.size() / 10)
            && records.stream().allMatch(line -> line.width() == line.cells().size());
    return new Widths(kind, Math.max(named, Math.min(usual, headerCells)), usual, trimmed);
  }

  boolean allows(Line line) {
    int size = line.cells().size();
    return kind == Format.Kind.WORKSHEET
        || (size == usual && line.width() <= named)
        || (isTrimmed && size <= named);
  }
}
