package io.tailgrid.engine.portfolio;

import java.io.Serializable;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;

/** Positions in the order of their trade ids, so that the order of input rows changes no sum. */
public final class Portfolio implements Serializable {
  private final List<Position> positions;
  private final BookTree books;

  /** Trade ids must differ. */
  public Portfolio(Collection<Position> positions) {
    this.positions = positions.stream().sorted(Comparator.comparing(Position::tradeId)).toList();
    this.books = new BookTree(positions.stream().map(Position::book).collect(Collectors.toSet()));
  }

  public List<Position> positions() {
    return positions;
  }

  public BookTree books() {
    return books;
  }

  /** The node that holds a trade. */
  public int bookOf(int trade) {
    return books.numberOf(positions.get(trade).book());
  }

  /** Adds a figure of each trade to its book, and each book to its parent. */
  public double[] sumByNode(double[] byTrade) {
    double[] sums = new double[books.size()];
    for (int trade = 0; trade < byTrade.length; trade++) {
      sums[bookOf(trade)] += byTrade[trade];
    }
    books.rollUp((child, parent) -> sums[parent] += sums[child]);
    return sums;
  }
}
