package io.tailgrid.engine.scenario;

import io.tailgrid.engine.math.Kernels;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Shocks that happened, oldest first.
 *
 * @param dates when each one ended
 * @param shocks by factor, then by scenario
 * @param weights empty if they are equal
 */
public record HistoricalScenarios(List<LocalDate> dates, double[][] shocks, double[] weights)
    implements ScenarioSource {

  /** Of equal weight. */
  public static HistoricalScenarios of(List<LocalDate> dates, double[][] shocks) {
    return new HistoricalScenarios(List.copyOf(dates), shocks, new double[0]);
  }

  /** In proportion to decay^age, where the newest has age 0. */
  public HistoricalScenarios weightedByAge(double decay) {
    return decay == 1
        ? this
        : new HistoricalScenarios(dates, shocks, Moments.ageWeights(count(), decay));
  }

  /** With each factor's shocks times its own multiplier. */
  public HistoricalScenarios times(double[] multipliers) {
    return new HistoricalScenarios(
        dates,
        IntStream.range(0, shocks.length)
            .mapToObj(f -> Arrays.stream(shocks[f]).map(shock -> shock * multipliers[f]).toArray())
            .toArray(double[][]::new),
        weights);
  }

  @Override
  public int count() {
    return dates.size();
  }

  @Override
  public Optional<LocalDate> dateOf(int scenario) {
    return Optional.of(dates.get(scenario));
  }

  @Override
  public boolean isSampled() {
    return false;
  }

  @Override
  public boolean isWeighted() {
    return weights.length > 0;
  }

  @Override
  public Filler newFiller(Kernels kernels, int width) {
    return (scenarios, out, outWeights) -> {
      for (int f = 0; f < out.length; f++) {
        for (int i = 0; i < width; i++) {
          out[f][i] = shocks[f][(int) scenarios[i]];
        }
      }
      if (isWeighted()) {
        Arrays.setAll(outWeights, i -> weights[(int) scenarios[i]]);
      }
    };
  }
}
