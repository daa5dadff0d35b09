package io.tailgrid.engine.scenario;

import io.tailgrid.engine.math.Kernels;
import java.util.Arrays;

/**
 * Scenarios from a table, which may be too many for any one machine. So this is the whole set's
 * description, with the shocks of only those that one task needs.
 *
 * @param weightSum what the supplied weights are divided by
 */
public record SuppliedScenarios(
    ScenarioNumbers numbers, boolean isWeighted, double weightSum, ScenarioBatch held)
    implements ScenarioSource {
  /**
   * Weights that sum to 1 but for rounding keep their bits, so that a run's own give its figures
   * again.
   */
  private static final double ROUNDING = 1e-11;

  /** Holding none. */
  public static SuppliedScenarios of(
      ScenarioNumbers numbers, boolean isWeighted, double weightSum) {
    return new SuppliedScenarios(
        numbers,
        isWeighted,
        Math.abs(weightSum - 1) < ROUNDING ? 1 : weightSum,
        ScenarioBatch.NONE);
  }

  public SuppliedScenarios holding(ScenarioBatch batch) {
    return new SuppliedScenarios(numbers, isWeighted, weightSum, batch);
  }

  @Override
  public int count() {
    return Math.toIntExact(numbers.count());
  }

  @Override
  public long numberOf(int scenario) {
    return numbers.numberOf(scenario);
  }

  @Override
  public boolean isSampled() {
    return false;
  }

  @Override
  public Filler newFiller(Kernels kernels, int width) {
    int[] places = new int[width];
    return (scenarios, shocks, weights) -> {
      Arrays.setAll(places, i -> held.placeOf((int) scenarios[i]));
      for (int f = 0; f < shocks.length; f++) {
        double[] line = held.lines()[f];
        for (int i = 0; i < width; i++) {
          shocks[f][i] = line[places[i]];
        }
      }
      if (isWeighted) {
        Arrays.setAll(weights, i -> held.weights()[places[i]] / weightSum);
      }
    };
  }
}
