package io.tailgrid.engine.allocation;

import io.tailgrid.engine.check.BadInputException;
import io.tailgrid.engine.check.Finding;
import io.tailgrid.engine.check.Words;
import io.tailgrid.engine.market.Market;
import io.tailgrid.engine.math.Cholesky;
import io.tailgrid.engine.math.Matrices;
import io.tailgrid.engine.math.Sums;
import io.tailgrid.engine.portfolio.Option;
import io.tailgrid.engine.portfolio.OptionStyle;
import io.tailgrid.engine.portfolio.Portfolio;
import io.tailgrid.engine.portfolio.Position;
import io.tailgrid.engine.portfolio.Subjects;
import io.tailgrid.engine.valuation.ValuationPlan;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The trades of a portfolio that have a market value to weigh, and a plan in which one unit of each
 * is a book of its own, so that whatever is measured by book is measured for each.
 */
public final class Assets {
  /** A solver holds a matrix with a row and a column for each. */
  private static final int MOST = 2000;

  /**
   * As a part of what an option is written on. A weight in a cheaper one would buy it without end.
   */
  private static final double LEAST_PREMIUM = 1e-4;

  private static final String FIXED = "fixed";

  private final ValuationPlan whole;
  private final ValuationPlan apart;
  private final int[] trades;
  private final int[] nodes;
  private final double[] prices;
  private final OptionalInt fixedNode;
  private final double value;

  /** Of the trades in and below a node. */
  public Assets(ValuationPlan whole, int node, Consumer<Finding> findings) {
    this.whole = whole;
    Portfolio portfolio = whole.portfolio();
    List<Position> all = portfolio.positions();
    double[] units =
        new ValuationPlan(
                new Portfolio(all.stream().map(trade -> trade.with(trade.book(), 1)).toList()),
                whole.market())
            .tradeValues();
    trades =
        IntStream.range(0, all.size())
            .filter(
                trade ->
                    all.get(trade).isLiveOn(whole.market().asOf())
                        && all.get(trade).instrument().isPaidFor())
            .filter(
                trade ->
                    portfolio
                        .books()
                        .pathUpFrom(portfolio.bookOf(trade))
                        .anyMatch(above -> above == node))
            .filter(trade -> isWeighable(all.get(trade), units[trade], findings))
            .toArray();
    prices = Arrays.stream(trades).mapToDouble(trade -> units[trade]).toArray();
    value =
        Sums.of(
            IntStream.range(0, trades.length)
                .mapToDouble(asset -> prices[asset] * all.get(trades[asset]).quantity())
                .toArray());
    check(portfolio.books().name(node));
    List<Position> recast =
        new ArrayList<>(all.stream().map(trade -> trade.with(FIXED, trade.quantity())).toList());
    Arrays.stream(trades)
        .forEach(trade -> recast.set(trade, all.get(trade).with(Integer.toString(trade), 1)));
    apart = new ValuationPlan(new Portfolio(recast), whole.market());
    nodes = Arrays.stream(trades).map(apart.portfolio()::bookOf).toArray();
    fixedNode = apart.portfolio().books().find(FIXED);
  }

  private boolean isWeighable(Position trade, double price, Consumer<Finding> findings) {
    if (price > LEAST_PREMIUM * optionedValue(trade, whole.market())) {
      return true;
    }
    findings.accept(
        Finding.info(
            "not_weighed",
            trade.tradeId(),
            null,
            trade.where()
                + ": its price of "
                + Words.number(price)
                + " is too little to weigh, so it stays as it is."));
    return false;
  }

  /**
   * Of one unit, in the reporting currency: its underlying, or else its notional or payout. 0 if it
   * is no option.
   */
  private static double optionedValue(Position trade, Market market) {
    Subjects subjects = Subjects.of(trade, market.asOf());
    if (subjects.volatilities().isEmpty()) {
      return 0;
    }
    double rate = market.conversion(trade.currency().code()).rate(market);
    boolean isDigital =
        trade.instrument() instanceof Option option
            && option.style().payoff() == OptionStyle.Payoff.DIGITAL;
    DoubleStream underlyings =
        DoubleStream.concat(
            subjects.prices().stream()
                .mapToDouble(name -> rate * Math.abs(market.level(market.indexOf(name)))),
            subjects.currencies().stream()
                .mapToDouble(code -> market.conversion(code).rate(market)));
    return (isDigital ? OptionalDouble.empty() : underlyings.max())
        .orElse(rate * trade.currency().unit());
  }

  private void check(String book) {
    if (trades.length > MOST) {
      throw new BadInputException(
          book
              + " has "
              + Words.count(trades.length, "position")
              + " to weigh, more than the limit of "
              + MOST
              + ". Set optimize.book to a part of it, or net those that have the same terms.");
    }
    if (!(value > 0)) {
      throw new BadInputException(
          "The cash, shares, commodities, bonds and options of "
              + book
              + " are worth "
              + Words.number(value)
              + " together, and weights are parts of a sum above 0. Add the cash that funds them, or set optimize.book to another book.");
    }
  }

  public ValuationPlan apart() {
    return apart;
  }

  /** Of them all. */
  public double value() {
    return value;
  }

  /** The place among the assets of a trade of the portfolio; negative if it stays as it is. */
  public int assetOf(int trade) {
    return Arrays.binarySearch(trades, trade);
  }

  public double[] currentWeights() {
    return IntStream.range(0, trades.length)
        .mapToDouble(
            asset ->
                prices[asset] * whole.portfolio().positions().get(trades[asset]).quantity() / value)
        .toArray();
  }

  /** What takes a P&amp;L by node of the plan apart to returns. */
  public Returns returns() {
    return new Returns(nodes, prices, fixedNode.orElse(-1), value);
  }

  /** Of each asset, and last of the trades that stay, on the value of all the assets. */
  public record Returns(int[] nodes, double[] prices, int fixedNode, double value)
      implements Serializable {
    public double[] of(IntToDoubleFunction pnlByNode) {
      double[] returns = new double[nodes.length + 1];
      Arrays.setAll(
          returns,
          i ->
              i < nodes.length
                  ? pnlByNode.applyAsDouble(nodes[i]) / prices[i]
                  : fixedNode < 0 ? 0 : pnlByNode.applyAsDouble(fixedNode) / value);
      return returns;
    }
  }

  /** To the first order, under one shock for each factor. */
  public double[] linearReturns(double[] shocks) {
    return returns().of(node -> Sums.dot(apart.sensitivities().byNode()[node], shocks));
  }

  /** Of those returns, each times a scale. */
  public double[][] covariance(Cholesky factor, double scale) {
    double[][] loadings =
        IntStream.range(0, factor.rank())
            .mapToObj(
                draw ->
                    linearReturns(
                        IntStream.range(0, factor.size())
                            .mapToDouble(f -> scale * factor.entry(f, draw))
                            .toArray()))
            .toArray(double[][]::new);
    return loadings.length == 0
        ? new double[trades.length + 1][trades.length + 1]
        : Matrices.product(Matrices.transpose(loadings), loadings);
  }

  /** The portfolio with these weights. */
  public Portfolio at(double[] weights) {
    List<Position> positions = new ArrayList<>(whole.portfolio().positions());
    for (int asset = 0; asset < trades.length; asset++) {
      Position old = positions.get(trades[asset]);
      positions.set(trades[asset], old.with(old.book(), weights[asset] * value / prices[asset]));
    }
    return new Portfolio(positions);
  }
}
