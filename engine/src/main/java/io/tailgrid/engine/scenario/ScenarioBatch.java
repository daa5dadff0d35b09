package io.tailgrid.engine.scenario;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Some scenarios of a supplied set.
 *
 * @param scenarios ascending
 * @param lines each factor's shocks in those scenarios, and then their weights as supplied
 */
public record ScenarioBatch(int[] scenarios, double[][] lines) implements Serializable {
  static final ScenarioBatch NONE = new ScenarioBatch(new int[0], new double[1][0]);

  public double[] weights() {
    return lines[lines.length - 1];
  }

  /** Where a scenario stands in the lines. */
  public int placeOf(int scenario) {
    int guess = scenarios.length == 0 ? -1 : scenario - scenarios[0];
    int place =
        guess >= 0 && guess < scenarios.length && scenarios[guess] == scenario
            ? guess
            : Arrays.binarySearch(scenarios, scenario);
    if (place < 0) {
      throw new IllegalArgumentException("Scenario " + scenario + " is not in this batch");
    }
    return place;
  }

  /** Only these of its scenarios, which are ascending. */
  public ScenarioBatch only(int[] wanted) {
    int[] places = Arrays.stream(wanted).map(this::placeOf).toArray();
    return new ScenarioBatch(
        wanted,
        Arrays.stream(lines)
            .map(line -> Arrays.stream(places).mapToDouble(place -> line[place]).toArray())
            .toArray(double[][]::new));
  }

  /** Of at least one batch, of which none reaches in between the scenarios of another. */
  public static ScenarioBatch join(List<ScenarioBatch> batches) {
    List<ScenarioBatch> parts =
        batches.stream().sorted(Comparator.comparingInt(batch -> batch.scenarios[0])).toList();
    return new ScenarioBatch(
        parts.stream().flatMapToInt(part -> Arrays.stream(part.scenarios)).toArray(),
        IntStream.range(0, parts.get(0).lines.length)
            .mapToObj(
                line ->
                    parts.stream()
                        .flatMapToDouble(part -> Arrays.stream(part.lines[line]))
                        .toArray())
            .toArray(double[][]::new));
  }
}
