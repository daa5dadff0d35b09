package io.tailgrid.engine.measure;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;

/**
 * The losses of one series, in a stretch of scenarios, that may belong to its tail.
 *
 * @param firstBlock where the stretch starts
 * @param scenarios ascending
 * @param masses each one's weight times the number of scenarios; empty if all weigh the same
 * @param blockSums the sum of loss times mass in each block of the stretch, candidates or not; only
 *     a node has them
 */
public record Candidates(
    int series,
    int firstBlock,
    int[] scenarios,
    double[] losses,
    double[] masses,
    double[] blockSums) {
  /** Joins the stretches of one series, given in any order. */
  public static Candidates join(Iterable<Candidates> stretches) {
    List<Candidates> parts = new ArrayList<>();
    stretches.forEach(parts::add);
    parts.sort(Comparator.comparingInt(Candidates::firstBlock));
    int[] scenarios = new int[parts.stream().mapToInt(Candidates::size).sum()];
    int next = 0;
    for (Candidates part : parts) {
      System.arraycopy(part.scenarios, 0, scenarios, next, part.size());
      next += part.size();
    }
    return new Candidates(
        parts.get(0).series,
        parts.get(0).firstBlock,
        scenarios,
        joined(parts, Candidates::losses),
        joined(parts, Candidates::masses),
        joined(parts, Candidates::blockSums));
  }

  private static double[] joined(List<Candidates> parts, Function<Candidates, double[]> column) {
    DoubleBuffer all =
        DoubleBuffer.allocate(parts.stream().map(column).mapToInt(part -> part.length).sum());
    parts.stream().map(column).forEach(all::put);
    return all.array();
  }

  /** As bytes, which Java's serialisation moves much faster than numbers. */
  public byte[] pack() {
    int numbers = losses.length + masses.length + blockSums.length;
    ByteBuffer bytes =
        ByteBuffer.allocate(
                Math.toIntExact(Integer.BYTES * (5L + size()) + (long) Double.BYTES * numbers))
            .order(ByteOrder.LITTLE_ENDIAN);
    bytes
        .putInt(series)
        .putInt(firstBlock)
        .putInt(size())
        .putInt(masses.length)
        .putInt(blockSums.length);
    bytes.asIntBuffer().put(scenarios);
    bytes
        .position(bytes.position() + Integer.BYTES * size())
        .asDoubleBuffer()
        .put(losses)
        .put(masses)
        .put(blockSums);
    return bytes.array();
  }

  public static Candidates unpack(byte[] packed) {
    ByteBuffer bytes = ByteBuffer.wrap(packed).order(ByteOrder.LITTLE_ENDIAN);
    int series = bytes.getInt();
    int firstBlock = bytes.getInt();
    int[] scenarios = new int[bytes.getInt()];
    double[] losses = new double[scenarios.length];
    double[] masses = new double[bytes.getInt()];
    double[] blockSums = new double[bytes.getInt()];
    bytes.asIntBuffer().get(scenarios);
    bytes
        .position(bytes.position() + Integer.BYTES * scenarios.length)
        .asDoubleBuffer()
        .get(losses)
        .get(masses)
        .get(blockSums);
    return new Candidates(series, firstBlock, scenarios, losses, masses, blockSums);
  }

  int size() {
    return losses.length;
  }

  boolean areWeighted() {
    return masses.length > 0;
  }

  /** The worst so many, without their scenarios. They must be that many, and of equal weight. */
  Tail worstLosses(int count) {
    return new Tail(new int[0], Ranking.greatest(losses, count), Masses.EQUAL);
  }

  /** The worst so many. There must be that many. */
  Tail worst(int count) {
    double[] worst = Ranking.greatest(losses, count);
    int[] places = Ranking.placesOf(worst, losses);
    Masses ranked =
        areWeighted()
            ? Masses.of(Arrays.stream(places).mapToDouble(place -> masses[place]).toArray())
            : Masses.EQUAL;
    Arrays.setAll(places, rank -> scenarios[places[rank]]);
    return new Tail(places, worst, ranked);
  }

  /** The threshold that admits just so much mass; all of these, if they have less. */
  Threshold thresholdFor(int mass) {
    if (areWeighted()) {
      Tail tail = worst(size());
      int rank = Math.min(size() - 1, tail.masses().rankReaching(mass));
      return new Threshold(tail.losses()[rank], tail.scenarios()[rank]);
    }
    int left = Math.min(mass, size());
    double least = Ranking.atRank(losses, left - 1);
    for (double loss : losses) {
      left -= loss > least ? 1 : 0;
    }
    int place = -1;
    while (left > 0) {
      left -= losses[++place] == least ? 1 : 0;
    }
    return new Threshold(least, scenarios[place]);
  }

  /**
   * Without those that rank after the given number, which no other stretch can bring back. Weighted
   * ones all stay, since how many are needed depends on the rest.
   */
  Candidates keepWorst(int count) {
    if (size() <= count || areWeighted()) {
      return this;
    }
    Threshold threshold = thresholdFor(count);
    int[] keptScenarios = new int[count];
    double[] keptLosses = new double[count];
    int kept = 0;
    for (int i = 0; i < losses.length; i++) {
      if (threshold.admits(losses[i], scenarios[i])) {
        keptScenarios[kept] = scenarios[i];
        keptLosses[kept++] = losses[i];
      }
    }
    return new Candidates(series, firstBlock, keptScenarios, keptLosses, masses, blockSums);
  }
}
