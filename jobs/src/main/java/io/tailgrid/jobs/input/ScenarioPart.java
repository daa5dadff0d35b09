package io.tailgrid.jobs.input;

import io.tailgrid.engine.check.BadInputException;
import io.tailgrid.engine.check.Words;
import io.tailgrid.engine.scenario.ScenarioNumbers;
import io.tailgrid.jobs.grid.ScenarioStore;
import io.tailgrid.jobs.table.Columns;
import io.tailgrid.jobs.table.Slab;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Some rows and columns of a table of scenarios.
 *
 * @param leads whether it is the one part of these rows that says which scenarios they hold
 */
record ScenarioPart(Slab slab, ScenarioColumns columns, boolean leads)
    implements ScenarioStore.Part {
  /** From here on, a double cannot tell one whole number from the next. */
  private static final double GREATEST_NUMBER = 0x1p53;

  @Override
  public Map<String, ScenarioNumbers> numbersBySet() {
    Map<String, ScenarioNumbers> sets = new HashMap<>();
    if (!leads) {
      return sets;
    }
    slab.read(
        List.of(columns.scenario()),
        Stream.ofNullable(columns.method()).toList(),
        rows -> {
          Map<String, LongStream.Builder> found = new HashMap<>();
          double[] numbers = numbersIn(rows, columns.scenario());
          String[] methods = textsIn(rows, columns.method());
          for (int row = 0; row < numbers.length; row++) {
            if (row == 0
                || numbers[row] != numbers[row - 1]
                || !methods[row].equals(methods[row - 1])) {
              found
                  .computeIfAbsent(methods[row], added -> LongStream.builder())
                  .add(whole(numbers[row]));
            }
          }
          found.forEach(
              (method, all) ->
                  sets.merge(
                      method, ScenarioNumbers.of(all.build().toArray()), ScenarioNumbers::union));
        });
    return sets;
  }

  private long whole(double number) {
    if (number != Math.rint(number) || Math.abs(number) >= GREATEST_NUMBER) {
      throw new BadInputException(
          columns.table()
              + " has a row whose scenario is "
              + (Double.isNaN(number) ? "empty" : Words.exactly(number))
              + ". Give each a whole number of up to 15 digits.");
    }
    return (long) number;
  }

  @Override
  public void read(String set, ScenarioStore.Cells cells) {
    slab.read(columns.numbers(), columns.texts(), rows -> read(rows, set, cells));
  }

  private void read(Columns rows, String set, ScenarioStore.Cells cells) {
    double[] numbers = numbersIn(rows, columns.scenario());
    String[] methods = textsIn(rows, columns.method());
    int[] chosen =
        IntStream.range(0, rows.rows()).filter(row -> methods[row].equals(set)).toArray();
    if (columns.weight() != null) {
      double[] weights = numbersIn(rows, columns.weight());
      int last = -1;
      for (int row : chosen) {
        // A long table has the weight in each of a scenario's rows.
        if (last < 0 || numbers[row] != numbers[last] || weights[row] != weights[last]) {
          cells.accept((long) numbers[row], columns.lines().size(), weights[row]);
        }
        last = row;
      }
    }
    String[] factors = textsIn(rows, columns.factor());
    for (String column : columns.shocks()) {
      double[] shocks = rows.numbers().get(column);
      Integer own = columns.lines().get(column);
      for (int i = 0; shocks != null && i < chosen.length; i++) {
        Integer line = columns.factor() == null ? own : columns.lines().get(factors[chosen[i]]);
        if (line != null) {
          cells.accept((long) numbers[chosen[i]], line, shocks[chosen[i]]);
        }
      }
    }
  }

  /** All empty in a file that lacks the column. */
  private static double[] numbersIn(Columns rows, String column) {
    return Objects.requireNonNullElseGet(
        rows.numbers().get(column),
        () -> DoubleStream.generate(() -> Double.NaN).limit(rows.rows()).toArray());
  }

  private static String[] textsIn(Columns rows, @Nullable String column) {
    String[] texts = column == null ? null : rows.texts().get(column);
    if (texts == null) {
      texts = new String[rows.rows()];
      Arrays.fill(texts, "");
    }
    return texts;
  }
}
