package io.tailgrid.engine.valuation;

import io.tailgrid.engine.check.Problems;
import io.tailgrid.engine.market.Market;
import io.tailgrid.engine.math.Directions;
import io.tailgrid.engine.math.SparseMatrix;
import io.tailgrid.engine.portfolio.BookTree;
import io.tailgrid.engine.portfolio.Claim;
import io.tailgrid.engine.portfolio.Portfolio;
import io.tailgrid.engine.portfolio.Position;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A portfolio compiled against today's market. All money is in the reporting currency. */
public final class ValuationPlan {
  /** Ten times the error to which payments are interpolated, which is the greatest in any price. */
  private static final double PRECISION = 1e-11;

  private final Portfolio portfolio;
  private final Market market;
  private final SparseMatrix tradeClaims;
  private final PricedClaims claims;
  private final SparseMatrix claimUnits;

  /** What each node holds itself, netted, without its children. */
  private final SparseMatrix nodeClaims;

  private final double[] tradeValues;
  private final Map<String, Double> rates = new HashMap<>();
  private @Nullable Sensitivities sensitivities;
  private @Nullable Curvatures curvatures;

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

  /**
   * By node, the P&amp;L below which its hedges may not cancel, from the gross value of its claims.
   */
  public double[] rounding() {
    double[] values = claims.values();
    double[] errors = new double[tradeValues.length];
    IntStream.range(0, errors.length)
        .forEach(
            trade ->
                tradeClaims.forEachIn(
                    trade,
                    (claim, amount) ->
                        errors[trade] += PRECISION * Math.abs(amount * values[claim])));
    return portfolio.sumByNode(errors);
  }

  /** The accrued interest within a trade's value. */
  public double accruedOf(Position position) {
    double accrued =
        position.isLiveOn(market.asOf()) ? position.instrument().accruedOn(market.asOf()) : 0;
    return accrued == 0
        ? 0
        : position.quantity()
            * position.currency().unit()
            * accrued
            * rates.computeIfAbsent(
                position.currency().code(), code -> market.conversion(code).rate(market));
  }

  public ClaimValues claimValues() {
    return new ClaimValues(claims, market);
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
    if (sensitivities == null) {
      SparseMatrix.Builder slopes = new SparseMatrix.Builder();
      SparseMatrix.Builder bends = new SparseMatrix.Builder();
      for (int claim = 0; claim < claims.count(); claim++) {
        Expansion expansion = claims.expand(claim);
        expansion.addSlopes(slopes);
        expansion.addCurvatures(
            (factor, other, value) -> bends.add(factor, factor == other ? value : 0));
        slopes.endRow();
        bends.endRow();
      }
      SparseMatrix claimFactors = slopes.build(market.factors().size());
      sensitivities =
          new Sensitivities(
              market,
              byNode(claimFactors),
              byNode(bends.build(market.factors().size())),
              portfolio.sumByNode(tradeClaims.times(claims.fixedVegas())),
              shocks -> tradeClaims.times(claimFactors.times(shocks)));
    }
    return sensitivities;
  }

  private double[][] byNode(SparseMatrix claimFactors) {
    double[][] sums = new double[nodeClaims.rowCount()][market.factors().size()];
    for (int node = 0; node < sums.length; node++) {
      nodeClaims.addRowTimes(node, claimFactors, sums[node]);
    }
    portfolio.books().rollUp((child, parent) -> Directions.addScaled(1, sums[child], sums[parent]));
    return sums;
  }

  public Curvatures curvatures() {
    if (curvatures == null) {
      Map<Curvatures.Pair, Integer> numbers = new LinkedHashMap<>();
      SparseMatrix.Builder values = new SparseMatrix.Builder();
      for (int claim = 0; claim < claims.count(); claim++) {
        claims
            .expand(claim)
            .addCurvatures(
                (factor, other, value) ->
                    values.add(
                        numbers.computeIfAbsent(
                            new Curvatures.Pair(factor, other), added -> numbers.size()),
                        value));
        values.endRow();
      }
      SparseMatrix claimPairs = values.build(numbers.size());
      BookTree books = portfolio.books();
      SparseMatrix ancestors =
          SparseMatrix.of(
              books.size(),
              books.size(),
              (node, terms) -> books.pathUpFrom(node).forEach(above -> terms.add(above, 1)));
      curvatures =
          new Curvatures(
              List.copyOf(numbers.keySet()),
              ancestors.transpose().times(nodeClaims.times(claimPairs)),
              weights -> tradeClaims.times(claimPairs.times(weights)));
    }
    return curvatures;
  }
}
