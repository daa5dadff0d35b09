package io.tailgrid.jobs.grid;

import io.tailgrid.engine.measure.Blocking;
import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Consecutive blocks of scenarios, from the first up to but not including the end. */
public record Blocks(int first, int end) implements Serializable {

  /** So many ranges of nearly equal length, or one for each block if there are fewer. */
  public static List<Blocks> split(int blocks, long wanted) {
    long count = Math.min(blocks, wanted);
    return LongStream.range(0, count)
        .mapToObj(i -> new Blocks((int) (i * blocks / count), (int) ((i + 1) * blocks / count)))
        .toList();
  }

  /** The scenarios in them. */
  public int[] scenariosIn(Blocking blocking) {
    return IntStream.range(blocking.first(first), blocking.first(end - 1) + blocking.size(end - 1))
        .toArray();
  }
}
