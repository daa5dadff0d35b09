package io.tailgrid.jobs.table;

import io.tailgrid.jobs.cell.Cells;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A table whose columns have fixed names, such as the positions. */
public final class NamedShape extends Shape {
  private static final Pattern TOTAL =
      Pattern.compile("(?iu)(?:(?:grand |sub-?)?totals?|sum|summe|gesamt|جمع|مجموع)(?:[ :].*)?");

  private final List<String> required;
  private final Set<String> nameColumns;
  private final Set<String> recordWords;

  /** The record words, such as a position's types, are in lower case, and in no heading or note. */
  public NamedShape(List<String> required, List<String> nameColumns, Set<String> recordWords) {
    this.required = required.stream().map(Headings::key).toList();
    this.nameColumns = nameColumns.stream().map(Headings::key).collect(Collectors.toSet());
    this.recordWords = recordWords;
  }

  @Override
  boolean holdsNames(String heading) {
    return nameColumns.contains(Headings.key(heading));
  }

  @Override
  Outline outline(List<Line> sample, Map<String, String> folderCells) {
    Set<String> needed = new HashSet<>(required);
    folderCells.keySet().forEach(column -> needed.remove(Headings.key(column)));
    Function<Line, List<Integer>> placesIn =
        line ->
            line.filled().filter(i -> needed.contains(Headings.key(line.text(i)))).boxed().toList();
    ToLongFunction<Line> matches =
        line -> placesIn.apply(line).stream().map(line::text).map(Headings::key).distinct().count();
    // Of equal lines this takes the first, so a header with no known name is the first line.
    Line header = sample.stream().max(Comparator.comparingLong(matches)).orElseThrow();
    long firstRecord =
        sample.stream()
            .filter(line -> line.number() > header.number() && hasData(line))
            .mapToLong(Line::number)
            .findFirst()
            .orElse(0);
    List<Integer> places = placesIn.apply(header);
    long found = matches.applyAsLong(header);
    return new Outline(
        found == needed.size(),
        found * Sizes.MOST_COLUMNS + header.filled().count(),
        header.number(),
        header.texts(),
        List.of(),
        line ->
            line.number() < header.number()
                ? roleAbove(line, places)
                : roleBelow(line, places, line.number() < firstRecord));
  }

  private Outline.Role roleAbove(Line line, List<Integer> places) {
    return isFull(line, places) && line.filled().anyMatch(i -> isRecordWord(line.text(i)))
        ? Outline.Role.RECORD
        : Outline.Role.NOTE;
  }

  private Outline.Role roleBelow(Line line, List<Integer> places, boolean beforeData) {
    // With a single column needed, the first record may be no more than a date that cannot be read.
    boolean mayBeDate = places.size() == 1 && Cells.digitsIn(line.cell(places.get(0))) > 4;
    if (isFull(line, places) && (!beforeData || mayBeDate)) {
      return Outline.Role.RECORD;
    }
    String first = line.firstText();
    long filled = line.filled().count();
    boolean typed = filled > 1 && line.filled().anyMatch(i -> isRecordWord(line.text(i)));
    if (typed || looksLikeKey(first)) {
      return Outline.Role.RECORD;
    }
    boolean isSentence = first.split(" ", 4).length > 3;
    if (Outline.isRemark(first) || TOTAL.matcher(first).matches() || (isSentence && filled <= 2)) {
      return Outline.Role.NOTE;
    }
    return filled == 1 || beforeData || (filled == 2 && first.contains(" "))
        ? Outline.Role.DOUBTFUL
        : Outline.Role.RECORD;
  }

  private static boolean isFull(Line line, List<Integer> places) {
    return places.stream().noneMatch(column -> Cells.isBlank(line.cell(column)));
  }

  private boolean hasData(Line line) {
    return line.filled()
        .anyMatch(
            i ->
                Cells.isNumber(line.cell(i))
                    || Cells.isDate(line.cell(i))
                    || isRecordWord(line.text(i)));
  }

  private boolean isRecordWord(String text) {
    return recordWords.contains(text.toLowerCase(Locale.ROOT));
  }

  /** Such as T5, or X. */
  private static boolean looksLikeKey(String text) {
    return !text.contains(" ")
        && !Outline.isRemark(text)
        && (text.length() == 1 || (Cells.digitsIn(text) > 0 && !Cells.isDate(text)));
  }
}
