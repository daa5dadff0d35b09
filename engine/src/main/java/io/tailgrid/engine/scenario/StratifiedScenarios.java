package io.tailgrid.engine.scenario;

import io.tailgrid.engine.math.KernelChoice;
import io.tailgrid.engine.math.Kernels;
import io.tailgrid.engine.math.Sums;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The first scenarios of a {@link Stratification}, with weights that sum to 1. */
final class StratifiedScenarios implements ScenarioSource {
  private static final int WIDTH = 256;

  /** The scenarios whose likelihood ratios one thread sums. */
  private static final int STRETCH = 1 << 16;

  private final Stratification stratification;
  private final int count;
  private final double ratioSum;
  private final double[] replicateMasses;

  /**
   * With a tilt it makes the leading draws of every scenario, which costs a small part of a run.
   */
  StratifiedScenarios(Stratification stratification, int count) {
    this.stratification = stratification;
    this.count = count;
    double[] sums = new double[Math.min(count, Stratification.REPLICATES)];
    if (stratification.isTilted()) {
      IntStream.rangeClosed(0, (count - 1) / STRETCH)
          .parallel()
          .mapToObj(
              stretch ->
                  ratioSums(
                      stratification,
                      stretch * STRETCH,
                      Math.min(STRETCH, count - stretch * STRETCH)))
          .toList()
          .forEach(part -> Arrays.setAll(sums, replicate -> sums[replicate] + part[replicate]));
    } else {
      Arrays.setAll(sums, replicate -> 1 + Math.floorDiv(count - 1 - replicate, sums.length));
    }
    double total = Sums.of(sums);
    this.ratioSum = total;
    this.replicateMasses = Arrays.stream(sums).map(sum -> sum * (count / total)).toArray();
  }

  /** By replicate. */
  private static double[] ratioSums(Stratification stratification, int first, int size) {
    Stratification.Leaders leaders = stratification.new Leaders(KernelChoice.AUTO.load(), WIDTH);
    long[] scenarios = new long[WIDTH];
    double[] ratios = new double[WIDTH];
    double[] sums = new double[Stratification.REPLICATES];
    for (int done = 0; done < size; done += WIDTH) {
      long start = (long) first + done;
      Arrays.setAll(scenarios, place -> start + place);
      leaders.fill(scenarios, ratios);
      for (int place = 0; place < Math.min(WIDTH, size - done); place++) {
        sums[(int) (scenarios[place] % sums.length)] += ratios[place];
      }
    }
    return sums;
  }

  @Override
  public int count() {
    return count;
  }

  @Override
  public boolean isSampled() {
    return true;
  }

  @Override
  public boolean isWeighted() {
    return stratification.isTilted();
  }

  @Override
  public double[] replicateMasses() {
    return replicateMasses.clone();
  }

  @Override
  public Filler newFiller(Kernels kernels, int width) {
    Stratification.Leaders leaders = stratification.new Leaders(kernels, width);
    Loadings.Mixer mixer = stratification.mixerOf(leaders);
    return (scenarios, shocks, weights) -> {
      leaders.fill(scenarios, weights);
      mixer.fill(scenarios, shocks);
      if (isWeighted()) {
        kernels.affine(1 / ratioSum, weights, 0, weights);
      }
    };
  }
}
