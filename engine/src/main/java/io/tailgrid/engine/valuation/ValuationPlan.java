package io.tailgrid.engine.valuation;

import io.tailgrid.engine.check.Problems;
import io.tailgrid.engine.market.Market;
import io.tailgrid.engine.math.SparseMatrix;
import io.tailgrid.engine.portfolio.Claim;
import io.tailgrid.engine.portfolio.Portfolio;
import io.tailgrid.engine.portfolio.Position;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A portfolio compiled against today's market. All money is in the reporting currency. */
public final class ValuationPlan {
  private final Portfolio portfolio;
  private final Market market;
  private final SparseMatrix tradeClaims;
  private final PricedClaims claims;
  private final SparseMatrix claimUnits;

  /** What each node holds itself, netted, without its children. */
  private final SparseMatrix nodeClaims;

  private final double[] tradeValues;

  /** The market must hold the factors that {@link FactorUsage} finds for the portfolio. */
  public ValuationPlan(Portfolio portfolio, Market market) {
    this.portfolio = portfolio;
    this.market = market;
    Map<Claim, Integer> numbers = new LinkedHashMap<>();
    SparseMatrix.Builder amounts = new SparseMatrix.Builder();
    for (Position position : portfolio.positions()) {
      position.decompose(
          market.asOf(),
          (claim, amount) ->
              amounts.add(numbers.computeIfAbsent(claim, added -> numbers.size()), amount));
      amounts.endRow();
    }
    tradeClaims = amounts.build(numbers.size());
    claims = new PricedClaims(List.copyOf(numbers.keySet()), market);
    claimUnits = claims.unitWeights();
    SparseMatrix tradeNodes =
        SparseMatrix.of(
            tradeClaims.rowCount(),
            portfolio.books().size(),
            (trade, terms) -> terms.add(portfolio.bookOf(trade), 1));
    nodeClaims = tradeNodes.transpose().times(tradeClaims);
    tradeValues = tradeClaims.times(claims.values());
    checkValues();
  }

  private void checkValues() {
    Problems problems = new Problems();
    for (int trade = 0; trade < tradeValues.length; trade++) {
      if (!Double.isFinite(tradeValues[trade])) {
        problems.add(
            portfolio.positions().get(trade).where()
                + ": its value is too large to be a number. Check its terms, and the scale of its factors.");
      }
    }
    problems.throwIfAny();
  }

  public Portfolio portfolio() {
    return portfolio;
  }

  public Market market() {
    return market;
  }

  /** In the order of the portfolio's positions. */
  public double[] tradeValues() {
    return tradeValues.clone();
  }

  /** All that executors need to revalue the books. */
  public Revaluation revaluation() {
    return new Revaluation(
        market, portfolio.books(), claims.units(), nodeClaims.times(claimUnits).transpose());
  }

  /** Each trade's P&amp;L, or any weighted sum of it over scenarios, from that of each unit. */
  public double[] tradePnl(double[] unitPnl) {
    return tradeClaims.times(claimUnits.times(unitPnl));
  }

  public Sensitivities sensitivities() {
    SparseMatrix claimFactors = claims.sensitivities();
    SparseMatrix own = nodeClaims.times(claimFactors);
    double[][] byNode = new double[own.rowCount()][market.factors().size()];
    for (int node = 0; node < byNode.length; node++) {
      double[] row = byNode[node];
      own.forEachIn(node, (factor, derivative) -> row[factor] = derivative);
    }
    portfolio
        .books()
        .rollUp(
            (child, parent) ->
                Arrays.setAll(byNode[parent], f -> byNode[parent][f] + byNode[child][f]));
    return new Sensitivities(byNode, shocks -> tradeClaims.times(claimFactors.times(shocks)));
  }
}
