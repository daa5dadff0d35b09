package io.tailgrid.jobs.grid;

import io.tailgrid.engine.check.BadInputException;
import io.tailgrid.engine.check.Words;
import io.tailgrid.engine.math.Directions;
import io.tailgrid.engine.math.Sums;
import io.tailgrid.engine.scenario.ScenarioBatch;
import io.tailgrid.engine.scenario.SuppliedScenarios;
import java.io.Serializable;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/**
 * What the driver learns of supplied scenarios.
 *
 * @param blockWeights the sum of the weights in each block, so that their total does not depend on
 *     the chunks
 * @param squares by factor, the sum of its squared shocks
 * @param digest of all the cells, whatever their order
 */
record ScenarioSurvey(
    double[] blockWeights, double leastWeight, double greatestWeight, double[] squares, long digest)
    implements Serializable {

  /** Of a chunk whose blocks have this width. */
  static ScenarioSurvey of(ScenarioBatch chunk, ScenarioLines lines, int width) {
    double[] weights = chunk.weights();
    double[] blockWeights = new double[(weights.length + width - 1) / width];
    long[] numbers =
        Arrays.stream(chunk.scenarios()).mapToLong(lines.numbers()::numberOf).toArray();
    for (int place = 0; place < weights.length; place++) {
      blockWeights[place / width] += weights[place];
    }
    long digest = 0;
    for (int line = 0; line < chunk.lines().length; line++) {
      long name = mixed(line < lines.factors().size() ? lines.factors().get(line).hashCode() : -1);
      for (int place = 0; place < weights.length; place++) {
        digest +=
            mixed(
                mixed(name + numbers[place]) + Double.doubleToLongBits(chunk.lines()[line][place]));
      }
    }
    DoubleSummaryStatistics range = Arrays.stream(weights).summaryStatistics();
    return new ScenarioSurvey(
        blockWeights,
        range.getMin(),
        range.getMax(),
        Arrays.stream(chunk.lines(), 0, lines.factors().size())
            .mapToDouble(line -> Sums.dot(line, line))
            .toArray(),
        digest);
  }

  /**
   * Each bit moves about half of the others. A cryptographic hash would cost more than the reading.
   */
  private static long mixed(long bits) {
    long once = (bits ^ (bits >>> 32)) * 0x9E3779B97F4A7C15L;
    long twice = (once ^ (once >>> 29)) * 0xBF58476D1CE4E5B9L;
    return twice ^ (twice >>> 32);
  }

  /** Of all the chunks, in their order. */
  static ScenarioSurvey join(List<ScenarioSurvey> chunks) {
    double[] squares = new double[chunks.get(0).squares.length];
    chunks.forEach(chunk -> Directions.addScaled(1, chunk.squares, squares));
    return new ScenarioSurvey(
        chunks.stream().flatMapToDouble(chunk -> Arrays.stream(chunk.blockWeights)).toArray(),
        chunks.stream().mapToDouble(ScenarioSurvey::leastWeight).min().orElseThrow(),
        chunks.stream().mapToDouble(ScenarioSurvey::greatestWeight).max().orElseThrow(),
        squares,
        chunks.stream().mapToLong(ScenarioSurvey::digest).sum());
  }

  SuppliedScenarios describe(ScenarioLines lines) {
    double total = Sums.of(blockWeights);
    if (!(total > 0 && Double.isFinite(total))) {
      throw new BadInputException(
          lines.table()
              + ": the weights sum to "
              + Words.number(total)
              + ". Give the scenarios weights above 0, or leave the column out.");
    }
    return SuppliedScenarios.of(lines.numbers(), leastWeight < greatestWeight, total);
  }
}
