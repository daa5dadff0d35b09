package io.tailgrid.engine.valuation;

import io.tailgrid.engine.math.Kernels;
import io.tailgrid.engine.math.SparseMatrix;
import io.tailgrid.engine.math.Terms;
import java.util.Arrays;

/**
 * Adds each unit's P&amp;L to the nodes that hold it, for one thread. Rows wait in a small batch,
 * so that a node's sum is loaded and stored once for all of them. Whatever the batches, each sum
 * takes its terms in the order of the units.
 */
final class NodeSums implements UnitSink {
  /** So many rows of the widest block stay in the first cache. */
  private static final int BATCH = 8;

  private final SparseMatrix holders;
  private final Kernels kernels;
  private final double[][] sums;
  private final double[][] batch;

  /** By node: the waiting rows that it holds, its amounts of them, and their number. */
  private final double[][][] rows;

  private final double[][] amounts;
  private final int[] counts;

  /** The nodes that hold any. */
  private final int[] waiting;

  private final Terms enlist = this::enlist;
  private int waitingCount;
  private int batchSize;

  /** The holders are units by nodes. */
  NodeSums(SparseMatrix holders, int nodes, Kernels kernels, int width) {
    this.holders = holders;
    this.kernels = kernels;
    this.sums = new double[nodes][width];
    this.batch = new double[BATCH][width];
    this.rows = new double[nodes][BATCH][];
    this.amounts = new double[nodes][BATCH];
    this.counts = new int[nodes];
    this.waiting = new int[nodes];
  }

  void clear() {
    for (double[] sum : sums) {
      Arrays.fill(sum, 0);
    }
  }

  @Override
  public void accept(int unit, double[] pnl) {
    System.arraycopy(pnl, 0, batch[batchSize], 0, pnl.length);
    holders.forEachIn(unit, enlist);
    if (++batchSize == BATCH) {
      flush();
    }
  }

  @Override
  public void accept(int unit, Addend pnl, double[] row) {
    int node = holders.soleColumn(unit);
    if (node < 0) {
      UnitSink.super.accept(unit, pnl, row);
    } else {
      flush();
      pnl.addTo(holders.firstValue(unit), sums[node]);
    }
  }

  private void enlist(int node, double amount) {
    if (counts[node] == 0) {
      waiting[waitingCount++] = node;
    }
    rows[node][counts[node]] = batch[batchSize];
    amounts[node][counts[node]++] = amount;
  }

  private void flush() {
    for (int i = 0; i < waitingCount; i++) {
      int node = waiting[i];
      kernels.combine(sums[node], amounts[node], rows[node], counts[node], sums[node]);
      counts[node] = 0;
    }
    waitingCount = 0;
    batchSize = 0;
  }

  /** By node, then by scenario: what each holds itself. */
  double[][] sums() {
    flush();
    return sums;
  }
}
