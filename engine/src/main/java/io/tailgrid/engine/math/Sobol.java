package io.tailgrid.engine.math;

import java.io.Serializable;
import org.apache.commons.math3.random.SobolSequenceGenerator;

/**
 * Independent scramblings of the Sobol sequence, any point of which can be made by itself. The
 * direction numbers are Joe and Kuo's, from Commons Math.
 */
public final class Sobol implements Serializable {
  /** Enough for 2^30 points of each scrambling. */
  private static final int INDEX_BITS = 30;

  /** The second word of the generator's key, which differs from that of the normal draws. */
  private static final long STREAM = 1;

  /** Any even numbers with well mixed bits serve. */
  private static final long[] MIXERS = {
    0x9E3779B97F4A7C16L, 0xBF58476D1CE4E5BAL, 0x94D049BB133111ECL
  };

  /** By dimension, then by bit of the index. The first binary digit is in the lowest bit. */
  private final long[][] directions;

  /** By dimension: two words for each scrambling. */
  private final long[][] keys;

  private final int scramblings;

  public Sobol(int dimensions, int scramblings, long seed) {
    this.scramblings = scramblings;
    this.directions = new long[dimensions][INDEX_BITS];
    this.keys = new long[dimensions][2 * scramblings];
    SobolSequenceGenerator generator = new SobolSequenceGenerator(Math.max(1, dimensions));
    for (int bit = 0; bit < INDEX_BITS; bit++) {
      // The generator counts in Gray code, in which this index has just that bit set.
      double[] point = generator.skipTo((2 << bit) - 1);
      for (int dimension = 0; dimension < dimensions; dimension++) {
        directions[dimension][bit] =
            Long.reverse((long) Math.scalb(point[dimension], Long.SIZE - 1) << 1);
      }
    }
    long[] schedule = Threefry.keySchedule(seed, STREAM);
    long[] words = new long[2];
    for (int dimension = 0; dimension < dimensions; dimension++) {
      for (int scrambling = 0; scrambling < scramblings; scrambling++) {
        Threefry.encrypt(schedule, scrambling, dimension, words);
        System.arraycopy(words, 0, keys[dimension], 2 * scrambling, 2);
      }
    }
  }

  /**
   * One coordinate of each point, strictly between 0 and 1. Points are dealt to the scramblings in
   * turn, and each is uniform.
   */
  public void fill(int dimension, long[] points, double[] out) {
    long[] key = keys[dimension];
    int index = 0;
    long digits = 0;
    for (int place = 0; place < points.length; place++) {
      int next = (int) points[place] / scramblings;
      int scrambling = (int) points[place] - next * scramblings;
      for (int changed = index ^ next; changed != 0; changed &= changed - 1) {
        digits ^= directions[dimension][Integer.numberOfTrailingZeros(changed)];
      }
      index = next;
      out[place] =
          ScalarKernels.uniform(
              Long.reverse(scrambled(digits, key[2 * scrambling], key[2 * scrambling + 1])));
    }
  }

  /**
   * Owen's scrambling by a hash, after Laine and Karras (2011). Sums and products carry only
   * upwards, so each digit is flipped by the digits before it alone, and every stratum keeps its
   * one point.
   */
  private static long scrambled(long digits, long shift, long factor) {
    long x = digits ^ (digits * MIXERS[0]);
    x = (x + shift) * (factor | 1);
    x ^= x * MIXERS[1];
    return x ^ (x * MIXERS[2]);
  }
}
