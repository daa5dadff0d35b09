package io.tailgrid.jobs.grid;

import io.tailgrid.engine.measure.Blocking;
import io.tailgrid.engine.scenario.ScenarioBatch;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import scala.Tuple2;

/**
 * Supplied scenarios cut into stretches of whole blocks, each small enough for a task to hold. The
 * cut changes no result.
 *
 * @param blocksEach in every chunk but the last
 */
record Chunks(Blocking blocking, int blocksEach) implements Serializable {
  private static final int MOST_CELLS = 1 << 21;

  /** A scenario's place in its chunk takes two bytes. */
  private static final int MOST_SCENARIOS = 1 << Character.SIZE;

  /** At least so many, if there are that many blocks. */
  static Chunks of(ScenarioLines lines, int fewest) {
    Blocking blocking = Blocking.of(Math.toIntExact(lines.numbers().count()));
    int most =
        Math.min(MOST_SCENARIOS, MOST_CELLS / (lines.factors().size() + 1)) / blocking.width();
    return new Chunks(blocking, Math.max(1, Math.min(most, blocking.count() / fewest)));
  }

  int count() {
    return (blocking.count() + blocksEach - 1) / blocksEach;
  }

  /** The number of scenarios in every chunk but the last. */
  int length() {
    return blocksEach * blocking.width();
  }

  /** Those of a chunk that are among the first so many. */
  Blocks blocksOf(int chunk, int limit) {
    return new Blocks(chunk * blocksEach, Math.min(limit, (chunk + 1) * blocksEach));
  }

  /** Reads a part of the table, and packs its cells by chunk. */
  List<Tuple2<Integer, byte[]>> pack(ScenarioStore.Part part, String set, ScenarioLines lines) {
    Map<Integer, ByteBuffer> packed = new HashMap<>();
    part.read(
        set,
        new ScenarioStore.Cells() {
          private int chunk = -1;
          private ByteBuffer cells = ByteBuffer.allocate(0);

          @Override
          public void accept(long number, int line, double value) {
            int scenario = lines.numbers().scenarioOf(number);
            if (scenario / length() != chunk) {
              chunk = scenario / length();
              cells =
                  packed.computeIfAbsent(
                      chunk, added -> ByteBuffer.allocate(ScenarioLines.CELL_BYTES));
            }
            if (!cells.hasRemaining()) {
              cells = ByteBuffer.allocate(2 * cells.capacity()).put(cells.flip());
              packed.put(chunk, cells);
            }
            lines.pack(number, scenario - chunk * length(), line, value, cells);
          }
        });
    return packed.entrySet().stream()
        .map(
            chunk ->
                new Tuple2<>(
                    chunk.getKey(),
                    Arrays.copyOf(chunk.getValue().array(), chunk.getValue().position())))
        .toList();
  }

  ScenarioBatch unpack(int chunk, Iterator<byte[]> pieces, ScenarioLines lines) {
    int first = chunk * length();
    return lines.assemble(first, Math.min(length(), blocking.scenarios() - first), pieces);
  }
}
