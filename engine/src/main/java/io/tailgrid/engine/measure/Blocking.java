package io.tailgrid.engine.measure;

import io.tailgrid.engine.math.Kernels;
import java.io.Serializable;

/**
 * Scenarios cut into the blocks that are revalued at once. Sums are taken by block, so the cut
 * depends on the number of scenarios alone, and never on the cluster.
 *
 * @param width of each block; the last may be partly used
 */
public record Blocking(int scenarios, int width) implements Serializable {
  /** The fastest: wider blocks fall out of the cache. */
  private static final int WIDEST = 512;

  /**
   * Few scenarios get narrow blocks, so that a large portfolio still keeps this many cores busy.
   */
  private static final int FEWEST_BLOCKS = 32;

  private static final int NARROWEST = 16;

  public static Blocking of(int scenarios) {
    int step = NARROWEST;
    return new Blocking(
        scenarios, Math.max(step, Math.min(WIDEST, scenarios / FEWEST_BLOCKS / step * step)));
  }

  /** The same blocks, up to so many scenarios. */
  Blocking upTo(int count) {
    return new Blocking(count, width);
  }

  /** The length of the rows that hold a block. */
  int rowLength() {
    return width + Math.floorMod(-width, Kernels.ROW_MULTIPLE);
  }

  public int count() {
    return (int) ((scenarios + width - 1L) / width);
  }

  /** The first scenario of a block. */
  public int first(int block) {
    return block * width;
  }

  public int size(int block) {
    return Math.min(width, scenarios - first(block));
  }
}
