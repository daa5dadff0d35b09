package io.tailgrid.engine.measure;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/** The growing candidates of one series. */
final class Gathered {
  private final Threshold threshold;
  private final DoubleStream.Builder blockSums = DoubleStream.builder();
  private int[] scenarios = new int[0];
  private double[] losses = new double[0];
  private double[] masses = new double[0];
  private int size;

  Gathered(Threshold threshold) {
    this.threshold = threshold;
  }

  /**
   * Takes the losses of consecutive scenarios, and their masses unless those are empty. Returns how
   * many it has kept.
   */
  int add(double[] block, double[] blockMasses, int first, int count) {
    if (size + count > losses.length) {
      scenarios = Arrays.copyOf(scenarios, 2 * size + count);
      losses = Arrays.copyOf(losses, scenarios.length);
      masses = Arrays.copyOf(masses, blockMasses.length == 0 ? 0 : scenarios.length);
    }
    // Without a branch, which the few that pass would make the processor guess wrongly.
    int[] places = scenarios;
    double least = threshold.loss();
    int end = size;
    for (int place = 0; place < count; place++) {
      places[end] = place;
      end += (int) (Double.doubleToRawLongBits(block[place] + 0.0 - least) >>> (Long.SIZE - 1)) ^ 1;
    }
    int before = size;
    for (int i = before; i < end; i++) {
      int place = places[i];
      if (threshold.admits(block[place], first + place)) {
        if (blockMasses.length > 0) {
          masses[size] = blockMasses[place];
        }
        scenarios[size] = first + place;
        // Adding 0 turns -0, which would sort apart, into 0.
        losses[size++] = block[place] + 0.0;
      }
    }
    return size - before;
  }

  void addSum(double sum) {
    blockSums.accept(sum);
  }

  Candidates toCandidates(int series, int firstBlock) {
    return new Candidates(
        series,
        firstBlock,
        Arrays.copyOf(scenarios, size),
        Arrays.copyOf(losses, size),
        Arrays.copyOf(masses, Math.min(size, masses.length)),
        blockSums.build().toArray());
  }
}
