package io.tailgrid.engine.valuation;

import io.tailgrid.engine.market.Conversion;
import io.tailgrid.engine.market.Market;
import io.tailgrid.engine.math.Terms;
import io.tailgrid.engine.portfolio.Claim;
import java.util.List;

/** Shares, commodities and futures in one currency. Each claim is a unit. */
final class AssetPricer implements Pricer, Units {
  private final Market market;
  private final Conversion conversion;
  private final int[] factors;

  /** The part of each price that is already settled: today's price for a future, else 0. */
  private final double[] settled;

  AssetPricer(Market market, String currency, List<Claim.Asset> assets) {
    this.market = market;
    this.conversion = market.conversion(currency);
    this.factors = assets.stream().mapToInt(asset -> market.indexOf(asset.factor())).toArray();
    this.settled =
        assets.stream()
            .mapToDouble(
                asset -> asset.margined() ? market.level(market.indexOf(asset.factor())) : 0)
            .toArray();
  }

  @Override
  public double value(int claim) {
    return localValue(claim) * conversion.rate(market);
  }

  private double localValue(int claim) {
    return market.level(factors[claim]) - settled[claim];
  }

  @Override
  public Expansion expand(int claim) {
    double fx = conversion.rate(market);
    return new Expansion(
        List.of(market.levelResponse(factors[claim]), conversion.logResponse(market)),
        new double[] {fx, value(claim)},
        new double[][] {{0, fx}, {fx, value(claim)}});
  }

  @Override
  public void addUnits(int claim, Terms terms) {
    terms.add(claim, 1);
  }

  @Override
  public Units units() {
    return this;
  }

  @Override
  public int count() {
    return factors.length;
  }

  @Override
  public Revaluer bind(MarketBlock block) {
    MarketBlock.Fx fx = block.fx(conversion);
    double[] row = block.newRow();
    return sink -> {
      for (int unit = 0; unit < factors.length; unit++) {
        block.kernels().affine(1, block.level(factors[unit]), -settled[unit], row);
        block.kernels().pnl(row, localValue(unit), fx.rate(), fx.change(), row);
        sink.accept(unit, row);
      }
    };
  }
}
