package io.tailgrid.engine.valuation;

import io.tailgrid.engine.check.BadInputException;
import io.tailgrid.engine.market.Market;
import io.tailgrid.engine.math.KernelChoice;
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
  private final int[] firstUnits;

  /** Units by the nodes that hold them. */
  private final SparseMatrix holders;

  Revaluation(Market market, BookTree books, List<Units> families, SparseMatrix holders) {
    this.market = market;
    this.books = books;
    this.families = families;
    this.firstUnits = new int[families.size()];
    Arrays.setAll(
        firstUnits,
        family -> family == 0 ? 0 : firstUnits[family - 1] + families.get(family - 1).count());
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

  /** By node, under one shock for each factor. The subject starts the sentence of an error. */
  public double[] finitePnl(double[] shocks, String subject) {
    Worker worker = newWorker(KernelChoice.SCALAR.load(), 1);
    for (int f = 0; f < shocks.length; f++) {
      worker.shocks()[f][0] = shocks[f];
    }
    double[] pnl = Arrays.stream(worker.revalueNodes()).mapToDouble(row -> row[0]).toArray();
    for (int node = pnl.length - 1; node >= 0; node--) {
      if (!Double.isFinite(pnl[node])) {
        throw new BadInputException(
            subject
                + " gives book "
                + books.name(node)
                + " a P&L that is not a finite number. Check the size of its shocks, and the book's quantities.");
      }
    }
    return pnl;
  }

  /** Revalues one block of scenarios after another, for one thread. */
  public final class Worker {
    private final MarketBlock block;
    private final List<Units.Revaluer> revaluers;
    private final NodeSums sums;

    private Worker(MarketBlock block) {
      this.block = block;
      this.revaluers = families.stream().map(family -> family.bind(block)).toList();
      this.sums = new NodeSums(holders, books.size(), block.kernels(), block.width());
    }

    /** Where the caller puts the next block's shocks: by factor, then by scenario. */
    public double[][] shocks() {
      return block.shocks();
    }

    public void revalueUnits(UnitSink sink) {
      block.applyShocks();
      for (int family = 0; family < revaluers.size(); family++) {
        revaluers.get(family).revalue(new Renumbered(sink, firstUnits[family]));
      }
    }

    /** By node, then by scenario; good until the next call. */
    public double[][] revalueNodes() {
      sums.clear();
      revalueUnits(sums);
      double[][] nodePnl = sums.sums();
      books.rollUp(
          (child, parent) -> block.kernels().addScaled(1, nodePnl[child], nodePnl[parent]));
      return nodePnl;
    }
  }

  /** Numbers a family's units from its first. */
  private record Renumbered(UnitSink sink, int first) implements UnitSink {
    @Override
    public void accept(int unit, double[] pnl) {
      sink.accept(first + unit, pnl);
    }

    @Override
    public void accept(int unit, Addend pnl, double[] row) {
      sink.accept(first + unit, pnl, row);
    }
  }
}
