package io.tailgrid.engine.valuation;

import io.tailgrid.engine.market.Conversion;
import io.tailgrid.engine.market.Discount;
import io.tailgrid.engine.market.Market;
import io.tailgrid.engine.market.RateQuote;
import io.tailgrid.engine.market.ShockKind;
import io.tailgrid.engine.math.Black;
import io.tailgrid.engine.math.KernelChoice;
import io.tailgrid.engine.math.Kernels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The shocked market in a block of scenarios, one to each element of a row. For one thread. A row
 * that it gives out stays the same array, and is filled again each time that shocks are applied.
 */
final class MarketBlock {
  private final Market market;
  private final Kernels kernels;
  private final int width;
  private final double[][] shocks;
  private final double[][] levels;

  /** Null for a factor that is no pillar. */
  private final double[][] zeroRateChanges;

  private final Map<Conversion, Fx> exchangeRates = new HashMap<>();
  private final List<Black.Logged> lent = new ArrayList<>();

  /** A rate to the reporting currency, its change from today, and its logarithm. */
  record Fx(double[] rate, double[] change, double[] log) {}

  /** It starts as today's market. */
  MarketBlock(Market market, Kernels kernels, int width) {
    this.market = market;
    this.kernels = kernels;
    this.width = width;
    this.shocks = new double[market.factors().size()][width];
    this.levels = new double[market.factors().size()][width];
    this.zeroRateChanges =
        market.factors().stream()
            .map(factor -> factor.type().isPillar() ? new double[width] : null)
            .toArray(double[][]::new);
    applyShocks();
  }

  /** Today's market as one scenario, to value with the very code that scenarios go through. */
  static MarketBlock today(Market market) {
    return new MarketBlock(market, KernelChoice.SCALAR.load(), 1);
  }

  Kernels kernels() {
    return kernels;
  }

  int width() {
    return width;
  }

  double[] newRow() {
    return new double[width];
  }

  Black.Logged newLogged() {
    return Black.Logged.ofWidth(width);
  }

  /**
   * Rows that are good only during one family's turn. Every family gets the same ones, so that they
   * stay in the cache.
   */
  List<Black.Logged> borrowLogged(int count) {
    while (lent.size() < count) {
      lent.add(newLogged());
    }
    return List.copyOf(lent.subList(0, count));
  }

  /** By factor. Fill them, then apply them. */
  double[][] shocks() {
    return shocks;
  }

  void applyShocks() {
    for (int f = 0; f < levels.length; f++) {
      double today = market.level(f);
      if (hasLogShocks(f)) {
        kernels.exp(shocks[f], levels[f]);
        kernels.affine(today, levels[f], 0, levels[f]);
      } else {
        kernels.affine(market.slope(f), shocks[f], today, levels[f]);
      }
      if (zeroRateChanges[f] != null) {
        changeZeroRate(f, zeroRateChanges[f]);
      }
    }
    exchangeRates.forEach(this::convert);
  }

  double[] level(int factor) {
    return levels[factor];
  }

  double[] zeroRateChange(int pillar) {
    return zeroRateChanges[pillar];
  }

  Fx fx(Conversion conversion) {
    return exchangeRates.computeIfAbsent(
        conversion,
        added -> {
          Fx fx = new Fx(newRow(), newRow(), newRow());
          convert(conversion, fx);
          return fx;
        });
  }

  /** The level, held just above 0, and its logarithm, which a log shock gives for nothing. */
  void spot(int factor, double logToday, Black.Logged out) {
    kernels.atLeast(Black.LEAST_PRICE, levels[factor], out.value());
    if (hasLogShocks(factor)) {
      kernels.affine(1, shocks[factor], logToday, out.log());
    } else {
      kernels.log(out.value(), out.log());
    }
  }

  /** {@code start} plus the change in the logarithm of a discount factor. */
  void logDiscountChange(Discount discount, double start, double[] out) {
    int[] pillars = discount.pillars();
    if (pillars.length == 2) {
      kernels.linear(
          discount.slopes()[0],
          zeroRateChanges[pillars[0]],
          discount.slopes()[1],
          zeroRateChanges[pillars[1]],
          start,
          out);
      return;
    }
    kernels.affine(discount.slopes()[0], zeroRateChanges[pillars[0]], start, out);
    for (int i = 1; i < pillars.length; i++) {
      kernels.addScaled(discount.slopes()[i], zeroRateChanges[pillars[i]], out);
    }
  }

  private boolean hasLogShocks(int factor) {
    return market.factors().get(factor).shock() == ShockKind.LOG;
  }

  private void changeZeroRate(int pillar, double[] out) {
    double today = market.level(pillar);
    if (hasLogShocks(pillar)) {
      kernels.affine(1, levels[pillar], -today, out);
    } else {
      kernels.affine(market.slope(pillar), shocks[pillar], 0, out);
    }
    if (market.factors().get(pillar).quote() == RateQuote.ANNUAL) {
      kernels.affine(1 / (1 + today), out, 1, out);
      kernels.log(out, out);
    }
  }

  private void convert(Conversion conversion, Fx out) {
    double[] rate = out.rate();
    Arrays.fill(rate, 1);
    for (Conversion.Step step : conversion.steps()) {
      double[] level = levels[step.factor()];
      for (int i = 0; i < width; i++) {
        rate[i] = step.apply(rate[i], level[i]);
      }
    }
    kernels.affine(1, rate, -conversion.rate(market), out.change());
    kernels.atLeast(Black.LEAST_PRICE, rate, out.log());
    kernels.log(out.log(), out.log());
  }
}
