package io.tailgrid.jobs.table;

import io.tailgrid.engine.check.Names;
import io.tailgrid.engine.check.Problems;
import io.tailgrid.jobs.cell.Cells;
import io.tailgrid.jobs.cell.Reading;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.stream.Stream;

/**
 * Some rows of a table, held by column. A column that they lack is not in the maps.
 *
 * @param numbers NaN stands for an empty cell
 * @param texts {@linkplain Names#fold folded}
 */
public record Columns(int rows, Map<String, double[]> numbers, Map<String, String[]> texts)
    implements Slab {
  /** Some megabytes, which a task can bring along. */
  private static final int MOST_CELLS = 1 << 18;

  /** Reads a whole table on the driver. The columns are named as in its header. */
  static List<Slab> of(
      Table table, List<String> numbers, List<String> texts, LongConsumer cellsHeld) {
    Header header = table.header();
    int size = Math.max(1, MOST_CELLS / (numbers.size() + texts.size()));
    int[] places =
        Stream.concat(numbers.stream(), texts.stream()).mapToInt(header.names()::indexOf).toArray();
    List<Slab> slabs = new ArrayList<>();
    List<Row> waiting = new ArrayList<>();
    Problems problems = new Problems();
    Runnable flush =
        () -> {
          slabs.add(of(waiting, numbers, texts, places, problems));
          waiting.clear();
          cellsHeld.accept((long) slabs.size() * size * places.length);
        };
    table.read(
        Selection.all(Arrays.stream(places).boxed().toList()),
        problems,
        row -> {
          waiting.add(row);
          if (waiting.size() == size) {
            flush.run();
          }
        });
    flush.run();
    problems.throwIfAny();
    return slabs;
  }

  private static Columns of(
      List<Row> rows, List<String> numbers, List<String> texts, int[] places, Problems problems) {
    Columns columns = new Columns(rows.size(), new HashMap<>(), new HashMap<>());
    for (int i = 0; i < places.length; i++) {
      int place = places[i];
      if (i < numbers.size()) {
        columns.numbers.put(
            numbers.get(i),
            rows.stream().mapToDouble(row -> number(row, place, problems)).toArray());
      } else {
        columns.texts.put(
            texts.get(i - numbers.size()),
            rows.stream()
                .map(row -> Names.fold(Cells.text(row.cell(place))).intern())
                .toArray(String[]::new));
      }
    }
    return columns;
  }

  private static double number(Row row, int place, Problems problems) {
    if (Cells.isMissing(row.cell(place))) {
      return Double.NaN;
    }
    Reading<Double> reading = row.number(place);
    if (reading.value().isEmpty()) {
      String column = row.header().names().get(place);
      problems.addOfKind(column, row.origin() + ": " + column + " " + reading.fault());
    }
    return reading.value().orElse(Double.NaN);
  }

  @Override
  public long rowCount() {
    return rows;
  }

  @Override
  public void read(List<String> wantedNumbers, List<String> wantedTexts, Consumer<Columns> sink) {
    sink.accept(this);
  }
}
