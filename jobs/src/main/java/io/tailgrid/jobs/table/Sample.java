package io.tailgrid.jobs.table;

import io.tailgrid.engine.check.BadInputException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A sheet's first lines, and the table that they outline.
 *
 * @param failure why the sheet could not be read as far as was wanted
 */
record Sample(
    Sheet sheet, List<Line> lines, Optional<Outline> outline, Optional<BadInputException> failure) {
  private static final int MOST_LINES = 200;
  private static final int MOST_LETTERS = 1 << 22;

  /** Spaces also stand inside cells, so they part them only if nothing else does as well. */
  static final Comparator<Sample> MERIT =
      Comparator.comparing(Sample::isComplete)
          .thenComparing(sample -> sample.sheet().format().kind() != Format.Kind.SPACED)
          .thenComparingLong(sample -> sample.outline().map(Outline::evidence).orElse(-1L));

  static Sample of(Sheet sheet, Shape shape, Map<String, String> folderCells) {
    List<Line> lines = new ArrayList<>();
    Optional<BadInputException> failure = Optional.empty();
    long[] letters = {0};
    try {
      sheet.scan(
          line -> {
            Sizes.checkCells(line, () -> sheet.format().origin(sheet.name(), line));
            lines.add(line);
            line.cells()
                .forEach(cell -> letters[0] += cell instanceof String text ? 4 + text.length() : 8);
            return lines.size() < MOST_LINES && letters[0] < MOST_LETTERS;
          });
    } catch (BadInputException e) {
      failure = Optional.of(e);
    }
    return new Sample(
        sheet,
        lines,
        lines.isEmpty() ? Optional.empty() : Optional.of(shape.outline(lines, folderCells)),
        failure);
  }

  boolean isComplete() {
    return outline.filter(Outline::isComplete).isPresent();
  }
}
