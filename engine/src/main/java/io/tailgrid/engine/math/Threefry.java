package io.tailgrid.engine.math;

/**
 * The Threefry-2x64-20 generator of Salmon, Moraes, Dror and Shaw (2011). A draw is a function of
 * its counter and key alone, so any executor can make any scenario.
 */
final class Threefry {
  /** Each group is four rounds, then an injection of the key. */
  static final int GROUPS = 5;

  /** By round, repeating after two groups. */
  static final int[] ROTATIONS = {16, 42, 12, 31, 16, 32, 24, 21};

  private static final long KEY_PARITY = 0x1BD11BDAA9FC1A22L;

  private Threefry() {}

  /** The key's words in the order they are injected: group g adds words g + 1 and g + 2. */
  static long[] keySchedule(long key0, long key1) {
    long key2 = KEY_PARITY ^ key0 ^ key1;
    return new long[] {key0, key1, key2, key0, key1, key2, key0};
  }

  static void encrypt(long[] keys, long counter0, long counter1, long[] words) {
    long x = counter0 + keys[0];
    long y = counter1 + keys[1];
    for (int group = 0; group < GROUPS; group++) {
      for (int round = 0; round < 4; round++) {
        x += y;
        y = Long.rotateLeft(y, ROTATIONS[4 * (group & 1) + round]) ^ x;
      }
      x += keys[group + 1];
      y += keys[group + 2] + group + 1;
    }
    words[0] = x;
    words[1] = y;
  }
}
