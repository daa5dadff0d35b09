package io.tailgrid.engine.measure;

import io.tailgrid.engine.portfolio.BookTree;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A pass over the first scenarios of a simulation that keeps only the tails.
 *
 * <p>With n nodes, series i below n is the loss of node i, and series n + i - 1 is the total's loss
 * without node i.
 */
public final class Sweep implements Serializable {
  /** A task hands its candidates on when it holds this many, which bounds its memory. */
  private static final int MOST_HELD = 1 << 21;

  private final Blocking blocking;
  private final List<Threshold> thresholds;
  private final int[] depths;

  /** For each series, what to admit, and how many of its worst losses are wanted in the end. */
  Sweep(Blocking blocking, List<Threshold> thresholds, int[] depths) {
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
            stretch.add(nextBlock++);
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
    private final double[] losses = new double[blocking.width()];
    private long held;

    Stretch(Simulator simulator, int firstBlock) {
      this.simulator = simulator;
      this.firstBlock = firstBlock;
    }

    void add(int block) {
      int first = blocking.first(block);
      int count = blocking.size(block);
      simulator.load(count, place -> first + place);
      double[][] pnl = simulator.nodePnl();
      for (int node = 0; node < pnl.length; node++) {
        simulator.kernels().affine(-1, pnl[node], 0, losses);
        held += gathered.get(node).add(losses, first, count);
        if (node != BookTree.ROOT) {
          simulator.kernels().linear(1, pnl[node], -1, pnl[BookTree.ROOT], losses);
          held += gathered.get(seriesWithout(node, pnl.length)).add(losses, first, count);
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

  /** The growing candidates of one series. */
  private static final class Gathered {
    private final Threshold threshold;
    private final IntStream.Builder scenarios = IntStream.builder();
    private final DoubleStream.Builder losses = DoubleStream.builder();
    private final DoubleStream.Builder blockSums = DoubleStream.builder();

    Gathered(Threshold threshold) {
      this.threshold = threshold;
    }

    /** Returns how many more numbers it now holds. */
    int add(double[] block, int first, int count) {
      int added = 1;
      double sum = 0;
      for (int place = 0; place < count; place++) {
        double loss = block[place];
        sum += loss;
        if (threshold.admits(loss, first + place)) {
          scenarios.accept(first + place);
          // Adding 0 turns -0, which would sort apart, into 0.
          losses.accept(loss + 0.0);
          added++;
        }
      }
      blockSums.accept(sum);
      return added;
    }

    Candidates toCandidates(int series, int firstBlock) {
      return new Candidates(
          series,
          firstBlock,
          scenarios.build().toArray(),
          losses.build().toArray(),
          blockSums.build().toArray());
    }
  }
}
