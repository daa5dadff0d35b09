package io.tailgrid.engine.measure;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The losses of one series, in a stretch of scenarios, that may belong to its tail.
 *
 * @param firstBlock where the stretch starts
 * @param scenarios ascending
 * @param blockSums the sum of all losses in each block of the stretch, candidates or not
 */
public record Candidates(
    int series, int firstBlock, int[] scenarios, double[] losses, double[] blockSums)
    implements Serializable {

  /** Joins the stretches of one series, given in any order. */
  public static Candidates join(Iterable<Candidates> stretches) {
    List<Candidates> parts = new ArrayList<>();
    stretches.forEach(parts::add);
    parts.sort(Comparator.comparingInt(Candidates::firstBlock));
    int size = parts.stream().mapToInt(Candidates::size).sum();
    int[] scenarios = new int[size];
    double[] losses = new double[size];
    int next = 0;
    for (Candidates part : parts) {
      System.arraycopy(part.scenarios, 0, scenarios, next, part.size());
      System.arraycopy(part.losses, 0, losses, next, part.size());
      next += part.size();
    }
    double[] blockSums =
        parts.stream().flatMapToDouble(part -> Arrays.stream(part.blockSums)).toArray();
    return new Candidates(
        parts.get(0).series, parts.get(0).firstBlock, scenarios, losses, blockSums);
  }

  int size() {
    return losses.length;
  }

  /** The greatest losses, worst first. There must be that many. */
  double[] worstLosses(int count) {
    double[] ascending = losses.clone();
    Arrays.sort(ascending);
    double[] worst = new double[count];
    Arrays.setAll(worst, rank -> ascending[ascending.length - 1 - rank]);
    return worst;
  }

  /** The scenarios of {@link #worstLosses}; among equal losses, the lower number first. */
  int[] scenariosOf(double[] worst) {
    int[] ranked = new int[worst.length];
    int[] tiesPlaced = new int[worst.length];
    for (int i = 0; i < losses.length; i++) {
      int first = countWorse(worst, losses[i]);
      if (first < worst.length && first + tiesPlaced[first] < worst.length) {
        ranked[first + tiesPlaced[first]++] = scenarios[i];
      }
    }
    return ranked;
  }

  /** The threshold that admits just the given number of these. There must be that many. */
  Threshold thresholdFor(int count) {
    double[] worst = worstLosses(count);
    double least = worst[count - 1];
    int ties = count - countWorse(worst, least);
    int last =
        IntStream.range(0, size())
            .filter(i -> losses[i] == least)
            .skip(ties - 1)
            .findFirst()
            .orElseThrow();
    return new Threshold(least, scenarios[last]);
  }

  /** Without those that rank after the given number, which no other stretch can bring back. */
  Candidates keepWorst(int count) {
    if (size() <= count) {
      return this;
    }
    Threshold threshold = thresholdFor(count);
    int[] kept =
        IntStream.range(0, size()).filter(i -> threshold.admits(losses[i], scenarios[i])).toArray();
    return new Candidates(
        series,
        firstBlock,
        Arrays.stream(kept).map(i -> scenarios[i]).toArray(),
        Arrays.stream(kept).mapToDouble(i -> losses[i]).toArray(),
        blockSums);
  }

  private static int countWorse(double[] worstFirst, double loss) {
    int low = 0;
    int high = worstFirst.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (worstFirst[middle] > loss) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
