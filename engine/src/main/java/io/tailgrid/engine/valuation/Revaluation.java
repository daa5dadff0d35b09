package io.tailgrid.engine.valuation;

import io.tailgrid.engine.market.Market;
import io.tailgrid.engine.math.Kernels;
import io.tailgrid.engine.math.SparseMatrix;
import io.tailgrid.engine.portfolio.BookTree;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/** The part of a {@link ValuationPlan} that turns shocks into P&amp;L. It knows no trades. */
public final class Revaluation implements Serializable {
  private final Market market;
  private final BookTree books;
  private final List<Units> families;

  /** Units by the nodes that hold them. */
  private final SparseMatrix holders;

  Revaluation(Market market, BookTree books, List<Units> families, SparseMatrix holders) {
    this.market = market;
    this.books = books;
    this.families = families;
    this.holders = holders;
  }

  public Market market() {
    return market;
  }

  public BookTree books() {
    return books;
  }

  public int unitCount() {
    return holders.rowCount();
  }

  /** The width is the number of scenarios in a block, a multiple of the kernels' own. */
  public Worker newWorker(Kernels kernels, int width) {
    return new Worker(new MarketBlock(market, kernels, width));
  }

  /** Revalues one block of scenarios after another, for one thread. */
  public final class Worker {
    private final MarketBlock block;
    private final List<Units.Revaluer> revaluers;
    private final double[][] nodePnl;

    private Worker(MarketBlock block) {
      this.block = block;
      this.revaluers = families.stream().map(family -> family.bind(block)).toList();
      this.nodePnl = new double[books.size()][block.width()];
    }

    /** Where the caller puts the next block's shocks: by factor, then by scenario. */
    public double[][] shocks() {
      return block.shocks();
    }

    public void revalueUnits(UnitSink sink) {
      block.applyShocks();
      int next = 0;
      for (int family = 0; family < families.size(); family++) {
        int first = next;
        revaluers.get(family).revalue((unit, pnl) -> sink.accept(first + unit, pnl));
        next += families.get(family).count();
      }
    }

    /** By node, then by scenario; good until the next call. */
    public double[][] revalueNodes() {
      Kernels kernels = block.kernels();
      for (double[] row : nodePnl) {
        Arrays.fill(row, 0);
      }
      revalueUnits((unit, pnl) -> holders.spread(unit, pnl, nodePnl, kernels));
      books.rollUp((child, parent) -> kernels.addScaled(1, nodePnl[child], nodePnl[parent]));
      return nodePnl;
    }
  }
}
