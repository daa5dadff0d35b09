package io.tailgrid.jobs.grid;

import io.tailgrid.engine.check.BadInputException;
import io.tailgrid.engine.check.Words;
import io.tailgrid.engine.scenario.ScenarioBatch;
import io.tailgrid.engine.scenario.ScenarioNumbers;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What a supplied set of scenarios consists of: a line of shocks for each factor, and a last one of
 * weights.
 *
 * @param table how messages name it
 */
public record ScenarioLines(
    String table, ScenarioNumbers numbers, List<String> factors, boolean hasWeights)
    implements Serializable {
  /** A cell's place in its chunk, its line and its value. */
  static final int CELL_BYTES = 2 * Character.BYTES + Double.BYTES;

  /** Packs a cell that is sound. */
  void pack(long number, int place, int line, double value, ByteBuffer cells) {
    if (!Double.isFinite(value) || (line == factors.size() && value < 0)) {
      throw new BadInputException(
          table
              + ": the "
              + nameOf(line)
              + " in scenario "
              + number
              + " is "
              + (Double.isNaN(value) ? "empty" : Words.number(value))
              + ". It must be a finite number"
              + (line == factors.size() ? " of 0 or more." : ", and 0 for no move."));
    }
    cells.putChar((char) place).putChar((char) line).putDouble(value);
  }

  /** So many scenarios from the first on, from all their cells in any order. */
  ScenarioBatch assemble(int first, int count, Iterator<byte[]> pieces) {
    double[][] lines = new double[factors.size() + 1][count];
    for (int line = 0; line < lines.length; line++) {
      Arrays.fill(lines[line], line == factors.size() && !hasWeights ? 1 : Double.NaN);
    }
    while (pieces.hasNext()) {
      for (ByteBuffer cells = ByteBuffer.wrap(pieces.next()); cells.hasRemaining(); ) {
        int place = cells.getChar();
        int line = cells.getChar();
        double value = cells.getDouble();
        if (!Double.isNaN(lines[line][place])
            && (line < factors.size() || lines[line][place] != value)) {
          throw fault(
              first + place,
              "more than one "
                  + nameOf(line)
                  + ". Give each scenario a number of its own; of a lake's scenarios table, name one run's folder.");
        }
        lines[line][place] = value;
      }
    }
    for (int line = 0; line < lines.length; line++) {
      for (int place = 0; place < count; place++) {
        if (Double.isNaN(lines[line][place])) {
          throw fault(first + place, "no " + nameOf(line) + ". Every scenario needs one.");
        }
      }
    }
    return new ScenarioBatch(IntStream.range(first, first + count).toArray(), lines);
  }

  private String nameOf(int line) {
    return line == factors.size() ? "weight" : "shock of " + factors.get(line);
  }

  private BadInputException fault(int scenario, String text) {
    return new BadInputException(
        table + ": scenario " + numbers.numberOf(scenario) + " has " + text);
  }
}
