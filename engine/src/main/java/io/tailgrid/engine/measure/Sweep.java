package io.tailgrid.engine.measure;

import io.tailgrid.engine.math.Kernels;
import io.tailgrid.engine.math.Sums;
import io.tailgrid.engine.portfolio.BookTree;
import io.tailgrid.engine.scenario.ScenarioSource;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A pass over some blocks of a simulation that keeps only the tails.
 *
 * <p>With n nodes, series i below n is the loss of node i, and series n + i - 1 is the total's loss
 * without node i.
 */
public final class Sweep implements Serializable {
  /** A task hands its candidates on when it holds this many, which bounds its memory. */
  private static final int MOST_HELD = 1 << 21;

  private static final double[] EQUAL_MASSES = {};

  private final Blocking blocking;
  private final List<Threshold> thresholds;
  private final int[] depths;
  private final int stride;

  /**
   * For each series, what to admit, and how many of its worst losses are wanted in the end. It
   * takes one block in each stride.
   */
  Sweep(Blocking blocking, int stride, List<Threshold> thresholds, int[] depths) {
    this.stride = stride;
    this.blocking = blocking;
    this.thresholds = List.copyOf(thresholds);
    this.depths = depths.clone();
  }

  static int seriesCount(int nodes) {
    return 2 * nodes - 1;
  }

  /** The series of the total without a node other than itself. */
  static int seriesWithout(int node, int nodes) {
    return nodes + node - 1;
  }

  public int blocks() {
    return blocking.count();
  }

  public int seriesCount() {
    return depths.length;
  }

  /** How many losses are wanted, over all series. */
  public long wantedCount() {
    return Arrays.stream(depths).asLongStream().sum();
  }

  /** The candidates of a range of blocks: for each stretch of it, one lot for every series. */
  public Iterator<Candidates> run(Simulator simulator, int firstBlock, int endBlock) {
    return new Iterator<>() {
      private int nextBlock = firstBlock;
      private Iterator<Candidates> ready = Collections.emptyIterator();

      @Override
      public boolean hasNext() {
        return ready.hasNext() || nextBlock < endBlock;
      }

      @Override
      public Candidates next() {
        if (!ready.hasNext() && nextBlock < endBlock) {
          Stretch stretch = new Stretch(simulator, nextBlock);
          while (nextBlock < endBlock && stretch.held < MOST_HELD) {
            if (nextBlock % stride == stride / 2) {
              stretch.add(nextBlock);
            }
            nextBlock++;
          }
          ready = stretch.candidates().iterator();
        }
        return ready.next();
      }
    };
  }

  /** Gathers the candidates of consecutive blocks. */
  private final class Stretch {
    private final Simulator simulator;
    private final int firstBlock;
    private final List<Gathered> gathered = thresholds.stream().map(Gathered::new).toList();
    private final double[] losses;

    /** All 1 unless the scenarios are weighted. */
    private final double[] masses;

    private long held;

    Stretch(Simulator simulator, int firstBlock) {
      this.simulator = simulator;
      this.firstBlock = firstBlock;
      this.losses = new double[simulator.weights().length];
      this.masses = new double[losses.length];
      Arrays.fill(masses, 1);
    }

    void add(int block) {
      int first = blocking.first(block);
      int count = blocking.size(block);
      simulator.load(count, place -> first + place);
      double[][] pnl = simulator.nodePnl();
      Kernels kernels = simulator.kernels();
      ScenarioSource source = simulator.simulation().source();
      if (source.isWeighted()) {
        kernels.affine(source.count(), simulator.weights(), 0, masses);
      }
      double[] kept = source.isWeighted() ? masses : EQUAL_MASSES;
      held += pnl.length;
      for (int node = 0; node < pnl.length; node++) {
        kernels.affine(-1, pnl[node], 0, losses);
        held += gathered.get(node).add(losses, kept, first, count);
        gathered.get(node).addSum(Sums.dot(losses, masses, count));
        if (node != BookTree.ROOT) {
          kernels.linear(1, pnl[node], -1, pnl[BookTree.ROOT], 0, losses);
          held += gathered.get(seriesWithout(node, pnl.length)).add(losses, kept, first, count);
        }
      }
    }

    List<Candidates> candidates() {
      return IntStream.range(0, depths.length)
          .mapToObj(
              series ->
                  gathered.get(series).toCandidates(series, firstBlock).keepWorst(depths[series]))
          .toList();
    }
  }
}
