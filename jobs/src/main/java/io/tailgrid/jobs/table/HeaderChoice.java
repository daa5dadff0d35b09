package io.tailgrid.jobs.table;

import io.tailgrid.jobs.cell.Cells;
import io.tailgrid.jobs.cell.DecimalMark;
import io.tailgrid.jobs.cell.Numeral;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The names of a history's columns, from the lines above its first record.
 *
 * @param line the number of the header, or 0 if there is none and the names are guessed
 */
record HeaderChoice(long line, List<String> names) {
  private static final List<String> BAR = List.of("open", "high", "low", "close");
  private static final Pattern IDENTIFIER =
      Pattern.compile(".*(?:identifier|code|ticker|symbol|seriesid|mnemonic)|id|name|نماد");

  /** The share of bars that must lie between their high and their low; feeds have a few faults. */
  private static final double SOUND_BARS = 0.9;

  /** A line above the records, and what it says of the columns but that of the dates. */
  private record Candidate(
      Line line, List<String> names, String corner, long distinct, boolean repeats) {
    static Candidate of(Line line, int dates) {
      List<String> others = line.filled().filter(i -> i != dates).mapToObj(line::text).toList();
      long distinct = others.stream().distinct().count();
      return new Candidate(
          line, line.texts(), line.text(dates), distinct, distinct < others.size());
    }

    boolean isNumeric() {
      return names.stream().anyMatch(Cells::isNumber);
    }

    boolean namesFields() {
      return !Headings.ofValue(names).isEmpty()
          || names.stream().anyMatch(Headings::namesSideOfQuote);
    }
  }

  static HeaderChoice of(
      List<Line> above, List<Line> records, int dates, Predicate<String> namesDates) {
    int width = records.stream().mapToInt(Line::width).max().orElseThrow();
    List<Candidate> candidates =
        above.stream()
            .map(line -> Candidate.of(line, dates))
            .filter(line -> line.distinct() > 0)
            .toList();
    Optional<HeaderChoice> blocks =
        ofBlocks(candidates, dates, namesDates)
            .or(() -> ofPairs(candidates, records.get(0), dates));
    if (blocks.isPresent()) {
      return blocks.get();
    }
    Comparator<Candidate> merit =
        Comparator.<Candidate, Boolean>comparing(
                line ->
                    !line.repeats()
                        && namesDates.test(line.corner())
                        && (Headings.key(line.corner()).equals("date")
                            || line.equals(candidates.get(candidates.size() - 1))))
            .thenComparingLong(
                line ->
                    Math.min(line.distinct(), Math.max(width, records.get(0).cells().size()) - 1))
            .thenComparing(line -> namesDates.test(line.corner()))
            .thenComparing(line -> !line.isNumeric())
            .thenComparing(line -> IDENTIFIER.matcher(Headings.key(line.corner())).matches())
            .thenComparing(line -> line.corner().isEmpty())
            // Under a blank corner the names come first, and units follow; titles precede all.
            .thenComparingLong(line -> (line.corner().isEmpty() ? -1 : 1) * line.line().number());
    Optional<Candidate> best =
        candidates.stream()
            .max(merit)
            .filter(
                line ->
                    namesDates.test(line.corner())
                        || 2 * line.line().filled().count() >= width - 1);
    if (best.isEmpty()) {
      return new HeaderChoice(0, guessed(records, dates, width));
    }
    List<String> names =
        best.get().repeats() ? joined(best.get(), candidates, dates) : best.get().names();
    return new HeaderChoice(
        best.get().line().number(),
        lacksCorner(best.get().line(), records, dates, namesDates)
            ? Stream.concat(Stream.of(""), names.stream()).toList()
            : names);
  }

  /** Series side by side, each with its own dates and fields, under a line of tickers. */
  private static Optional<HeaderChoice> ofBlocks(
      List<Candidate> candidates, int dates, Predicate<String> namesDates) {
    if (candidates.size() < 2) {
      return Optional.empty();
    }
    Line fields = candidates.get(candidates.size() - 1).line();
    Line tickers = candidates.get(candidates.size() - 2).line();
    int[] starts = fields.filled().filter(i -> fields.text(i).equals(fields.text(dates))).toArray();
    if (starts.length < 2 || starts[0] != dates || !namesDates.test(fields.text(dates))) {
      return Optional.empty();
    }
    List<String> names = new ArrayList<>(fields.texts());
    Set<Integer> values = Set.copyOf(Headings.ofValue(names));
    for (int block = 0; block < starts.length; block++) {
      int start = starts[block];
      int end = block + 1 < starts.length ? starts[block + 1] : names.size();
      List<String> over =
          tickers
              .filled()
              .filter(i -> i >= start && i < end)
              .mapToObj(tickers::text)
              .distinct()
              .toList();
      if (over.size() != 1) {
        return Optional.empty();
      }
      names.set(start, "date");
      fields
          .filled()
          .filter(i -> i > start && i < end)
          .forEach(
              i ->
                  names.set(
                      i, values.contains(i) ? over.get(0) : over.get(0) + " " + fields.text(i)));
    }
    return Optional.of(new HeaderChoice(fields.number(), names));
  }

  /** Columns of dates and of values in pairs, with only a ticker over each one's dates. */
  private static Optional<HeaderChoice> ofPairs(
      List<Candidate> candidates, Line record, int dates) {
    if (candidates.isEmpty()) {
      return Optional.empty();
    }
    Line tickers = candidates.get(candidates.size() - 1).line();
    int[] starts = tickers.filled().toArray();
    if (starts[0] != dates
        || record.filled().count() != 2L * starts.length
        || !Arrays.stream(starts)
            .allMatch(
                i ->
                    Cells.isDate(record.cell(i))
                        && Cells.isNumber(record.cell(i + 1))
                        && tickers.text(i + 1).isEmpty())) {
      return Optional.empty();
    }
    List<String> names = new ArrayList<>(Collections.nCopies(record.width(), ""));
    for (int start : starts) {
      names.set(start, "date");
      names.set(start + 1, tickers.text(start));
    }
    return Optional.of(new HeaderChoice(tickers.number(), names));
  }

  /** R writes no heading over its row names. Unquoted commas in numbers must not pass for that. */
  private static boolean lacksCorner(
      Line header, List<Line> records, int dates, Predicate<String> namesDates) {
    int size = header.cells().size();
    boolean fractions =
        records.stream()
            .anyMatch(
                line -> line.texts().stream().filter(text -> text.contains(".")).count() >= size);
    return records.stream()
            .allMatch(line -> line.cells().size() == size + 1 && line.width() == size + 1)
        && (dates == 0
            ? fractions && !header.text(0).isEmpty() && !namesDates.test(header.text(0))
            : namesDates.test(header.text(dates - 1)) && !namesDates.test(header.text(dates)));
  }

  /** Two lines of tickers and fields name each column together. A ticker's close takes its name. */
  private static List<String> joined(Candidate best, List<Candidate> candidates, int dates) {
    Optional<Candidate> other =
        candidates.stream()
            .filter(line -> line.namesFields() != best.namesFields() && !line.isNumeric())
            .min(
                Comparator.comparingLong(
                    line -> Math.abs(line.line().number() - best.line().number())));
    if (other.isEmpty()) {
      return best.names();
    }
    int width = Math.max(best.names().size(), other.get().names().size());
    List<String> fields = spread(best.namesFields() ? best : other.get(), width, dates);
    List<String> tickers = spread(best.namesFields() ? other.get() : best, width, dates);
    Set<Integer> values = Set.copyOf(Headings.ofValue(fields));
    return IntStream.range(0, width)
        .mapToObj(
            i ->
                i == dates || Headings.namesDates(fields.get(i))
                    ? "date"
                    : values.contains(i) ? tickers.get(i) : tickers.get(i) + " " + fields.get(i))
        .toList();
  }

  /** A heading over several columns is written in the first of them. */
  private static List<String> spread(Candidate line, int width, int dates) {
    List<String> names = new ArrayList<>();
    for (int i = 0; i < width; i++) {
      String name = i == dates ? "" : line.line().text(i);
      names.add(name.isEmpty() && i > 0 ? names.get(i - 1) : name);
    }
    return names;
  }

  private static List<String> guessed(List<Line> records, int dates, int width) {
    List<String> names =
        IntStream.rangeClosed(1, width)
            .mapToObj(i -> "column " + i)
            .collect(Collectors.toCollection(ArrayList::new));
    IntPredicate numeric =
        i -> i != dates && records.stream().anyMatch(line -> Cells.isNumber(line.cell(i)));
    IntStream.rangeClosed(0, Math.min(width - BAR.size(), dates + 2))
        .filter(first -> first > dates && areBars(records, first))
        .findFirst()
        .ifPresent(
            first -> IntStream.range(0, BAR.size()).forEach(i -> names.set(first + i, BAR.get(i))));
    IntStream.range(0, 2)
        .filter(i -> width == 3 && i != dates && !numeric.test(i))
        .filter(
            i ->
                records.stream()
                    .allMatch(
                        line ->
                            line.text(i).chars().anyMatch(Character::isLetter)
                                && !Cells.isMissing(line.cell(i))))
        .forEach(i -> names.set(i, "factor"));
    return names;
  }

  private static boolean areBars(List<Line> records, int first) {
    long sound =
        records.stream()
            .map(
                line ->
                    IntStream.range(0, BAR.size())
                        .mapToDouble(i -> roughly(line.text(first + i)))
                        .toArray())
            .filter(bar -> bar[1] >= Math.max(bar[0], bar[3]) && bar[2] <= Math.min(bar[0], bar[3]))
            .count();
    return sound >= SOUND_BARS * records.size();
  }

  /** Under either decimal mark; NaN if it is no number. */
  static double roughly(String text) {
    return Numeral.parse(text)
        .flatMap(
            numeral -> numeral.under(DecimalMark.POINT).or(() -> numeral.under(DecimalMark.COMMA)))
        .orElse(Double.NaN);
  }
}
