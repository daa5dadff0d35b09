package io.tailgrid.engine.valuation;

import io.tailgrid.engine.market.Conversion;
import io.tailgrid.engine.market.Discount;
import io.tailgrid.engine.market.Factor;
import io.tailgrid.engine.market.Market;
import io.tailgrid.engine.market.RateQuote;
import io.tailgrid.engine.market.ShockKind;
import io.tailgrid.engine.math.Black;
import io.tailgrid.engine.math.KernelChoice;
import io.tailgrid.engine.math.Kernels;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Supplier;

/** The shocked market in a block of scenarios, one to each element of a row. For one thread. */
final class MarketBlock {
  private final Market market;
  private final Kernels kernels;
  private final int width;
  private final double[][] shocks;
  private final double[][] levels;
  private final Derived<Integer, double[]> floored = new Derived<>(this::newRow, this::floor);
  private final Derived<Integer, Black.Logged> spots =
      new Derived<>(this::newLogged, this::takeLog);
  private final Derived<Integer, double[]> zeroRateChanges =
      new Derived<>(this::newRow, this::changeZeroRate);
  private final Derived<Conversion, Fx> exchangeRates =
      new Derived<>(() -> new Fx(newRow(), newRow()), this::convert);
  private long version;

  /** A rate to the reporting currency, and its change from today. */
  record Fx(double[] rate, double[] change) {}

  /** It starts as today's market. */
  MarketBlock(Market market, Kernels kernels, int width) {
    this.market = market;
    this.kernels = kernels;
    this.width = width;
    this.shocks = new double[market.factors().size()][width];
    this.levels = new double[market.factors().size()][width];
    applyShocks();
  }

  /** Today's market in the least width, to value with the very code that scenarios go through. */
  static MarketBlock today(Market market) {
    return new MarketBlock(market, KernelChoice.SCALAR.load(), Kernels.ROW_MULTIPLE);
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

  /** By factor. Fill them, then apply them. */
  double[][] shocks() {
    return shocks;
  }

  void applyShocks() {
    version++;
    for (int f = 0; f < levels.length; f++) {
      double today = market.level(f);
      if (market.factors().get(f).shock() == ShockKind.LOG) {
        kernels.exp(shocks[f], levels[f]);
        kernels.affine(today, levels[f], 0, levels[f]);
      } else {
        kernels.affine(market.slope(f), shocks[f], today, levels[f]);
      }
    }
  }

  double[] level(int factor) {
    return levels[factor];
  }

  /** The level, held just above 0, where options take their limiting value. */
  double[] positiveLevel(int factor) {
    return floored.get(factor);
  }

  /** The positive level and its logarithm. */
  Black.Logged spot(int factor) {
    return spots.get(factor);
  }

  Fx fx(Conversion conversion) {
    return exchangeRates.get(conversion);
  }

  /** {@code start} plus the change in the logarithm of a discount factor. */
  void logDiscountChange(Discount discount, double start, double[] out) {
    kernels.affine(discount.slopes()[0], zeroRateChanges.get(discount.pillars()[0]), start, out);
    for (int i = 1; i < discount.pillars().length; i++) {
      kernels.addScaled(discount.slopes()[i], zeroRateChanges.get(discount.pillars()[i]), out);
    }
  }

  private void floor(int factor, double[] out) {
    double[] level = levels[factor];
    for (int i = 0; i < width; i++) {
      out[i] = level[i] < Black.FLOOR ? Black.FLOOR : level[i];
    }
  }

  private void takeLog(int factor, Black.Logged out) {
    if (market.factors().get(factor).shock() == ShockKind.LOG) {
      System.arraycopy(levels[factor], 0, out.value(), 0, width);
      kernels.affine(1, shocks[factor], StrictMath.log(market.level(factor)), out.log());
    } else {
      floor(factor, out.value());
      kernels.log(out.value(), out.log());
    }
  }

  private void changeZeroRate(int pillar, double[] out) {
    Factor factor = market.factors().get(pillar);
    double today = market.level(pillar);
    if (factor.shock() == ShockKind.LOG) {
      kernels.affine(1, levels[pillar], -today, out);
    } else {
      kernels.affine(market.slope(pillar), shocks[pillar], 0, out);
    }
    if (factor.quote() == RateQuote.ANNUAL) {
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
  }

  /** Rows that are worked out when first asked for in each block, in arrays that are kept. */
  private final class Derived<K, V> {
    private final Supplier<V> allocate;
    private final BiConsumer<K, V> compute;
    private final Map<K, Entry<V>> entries = new HashMap<>();

    Derived(Supplier<V> allocate, BiConsumer<K, V> compute) {
      this.allocate = allocate;
      this.compute = compute;
    }

    V get(K key) {
      Entry<V> entry = entries.get(key);
      if (entry == null) {
        entry = new Entry<>(allocate.get());
        entries.put(key, entry);
      }
      if (entry.version != version) {
        compute.accept(key, entry.rows);
        entry.version = version;
      }
      return entry.rows;
    }
  }

  /** Derived rows, and the block that they belong to. */
  private static final class Entry<V> {
    final V rows;
    long version;

    Entry(V rows) {
      this.rows = rows;
    }
  }
}
