package io.tailgrid.engine.measure;

import io.tailgrid.engine.math.Kernels;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Makes the total's tail scenarios again, and shares their losses out among the units. */
final class Contributions {
  private static final int MOST_TASKS = 256;

  /** Beyond a few tasks each gets several blocks, since its result costs about as much as one. */
  private static final int FEW_TASKS = 16;

  private static final int BLOCKS_A_TASK = 4;

  /** The most numbers that all tasks together send to the driver. */
  private static final long MOST_RETURNED = 1 << 24;

  private Contributions() {}

  /** Each unit's weighted loss at one confidence level. */
  record UnitShares(double[] valueAtRisk, double[] expectedShortfall) {
    UnitShares(int units) {
      this(new double[units], new double[units]);
    }
  }

  /** The sums that are not 0. Most units are payments that are seldom priced date by date. */
  private record Sparse(BitSet units, double[] sums) implements Serializable {
    static Sparse of(double[] byUnit) {
      BitSet units = new BitSet();
      for (int unit = 0; unit < byUnit.length; unit++) {
        if (byUnit[unit] != 0) {
          units.set(unit);
        }
      }
      return new Sparse(units, units.stream().mapToDouble(unit -> byUnit[unit]).toArray());
    }

    void addTo(double[] byUnit) {
      int next = 0;
      for (int unit = units.nextSetBit(0); unit >= 0; unit = units.nextSetBit(unit + 1)) {
        byUnit[unit] += sums[next++];
      }
    }
  }

  /** What one task adds to the shares at one confidence level. */
  private record Part(Sparse valueAtRisk, Sparse expectedShortfall) implements Serializable {}

  /** Consecutive ranks of the tail. */
  private record Task(int firstRank, int[] scenarios, List<EulerWeights> weights)
      implements Grid.Task {
    static Task of(int first, int end, Tail total, List<EulerWeights> weights) {
      return new Task(
          first,
          Arrays.copyOfRange(total.scenarios(), first, end),
          weights.stream().map(each -> each.slice(first, end)).toList());
    }
  }

  /**
   * In the order of the cuts. The tasks depend on the inputs alone, so the sums' order does too.
   */
  static List<UnitShares> of(Grid grid, List<TailCut> cuts, Tail total) {
    int units = grid.simulation().revaluation().unitCount();
    int depth = cuts.stream().mapToInt(TailCut::contributionDepth).max().orElseThrow();
    Blocking blocking = grid.simulation().blocking().upTo(depth);
    long wanted = Math.max(FEW_TASKS, Math.min(MOST_TASKS, blocking.count() / BLOCKS_A_TASK));
    long mostTasks =
        Math.max(1, Math.min(wanted, MOST_RETURNED / (2L * cuts.size() * Math.max(1, units))));
    int ranksATask = blocking.width() * (int) ((blocking.count() + mostTasks - 1) / mostTasks);
    List<EulerWeights> weights = cuts.stream().map(cut -> EulerWeights.of(cut, total)).toList();
    List<Task> tasks =
        IntStream.iterate(0, first -> first < depth, first -> first + ranksATask)
            .mapToObj(first -> Task.of(first, Math.min(depth, first + ranksATask), total, weights))
            .toList();
    List<UnitShares> sums = cuts.stream().map(cut -> new UnitShares(units)).toList();
    for (Part[] part : grid.map("contributions", tasks, Contributions::weigh)) {
      for (int cut = 0; cut < part.length; cut++) {
        part[cut].valueAtRisk().addTo(sums.get(cut).valueAtRisk());
        part[cut].expectedShortfall().addTo(sums.get(cut).expectedShortfall());
      }
    }
    return sums;
  }

  private static Part[] weigh(Simulator simulator, Task task) {
    List<EulerWeights> weights = task.weights();
    int units = simulator.simulation().revaluation().unitCount();
    UnitShares[] shares =
        weights.stream().map(each -> new UnitShares(units)).toArray(UnitShares[]::new);
    double[] lanes = new double[Kernels.ROW_MULTIPLE];
    Blocking blocking = simulator.simulation().blocking().upTo(task.scenarios().length);
    for (int block = 0; block < blocking.count(); block++) {
      int start = blocking.first(block);
      int count = blocking.size(block);
      List<WeightedSum> sums = new ArrayList<>();
      for (int cut = 0; cut < shares.length; cut++) {
        sums.add(
            WeightedSum.of(
                weights.get(cut)::valueAtRisk,
                task.firstRank() + start,
                count,
                simulator.weights().length,
                shares[cut].valueAtRisk()));
        sums.add(
            WeightedSum.of(
                weights.get(cut)::expectedShortfall,
                task.firstRank() + start,
                count,
                simulator.weights().length,
                shares[cut].expectedShortfall()));
      }
      sums.removeIf(sum -> Arrays.stream(sum.weights()).allMatch(weight -> weight == 0));
      simulator.load(count, place -> task.scenarios()[start + place]);
      double scale = simulator.simulation().scale();
      simulator.unitPnl(
          (unit, pnl) -> {
            for (WeightedSum sum : sums) {
              sum.byUnit()[unit] -= scale * simulator.kernels().dot(sum.weights(), pnl, lanes);
            }
          });
    }
    return Arrays.stream(shares)
        .map(each -> new Part(Sparse.of(each.valueAtRisk()), Sparse.of(each.expectedShortfall())))
        .toArray(Part[]::new);
  }

  /** The weights of a block's scenarios, and the sums that they add to. */
  private record WeightedSum(double[] weights, double[] byUnit) {
    static WeightedSum of(
        IntToDoubleFunction byRank, int firstRank, int count, int width, double[] byUnit) {
      double[] weights = new double[width];
      Arrays.setAll(weights, place -> place < count ? byRank.applyAsDouble(firstRank + place) : 0);
      return new WeightedSum(weights, byUnit);
    }
  }
}
