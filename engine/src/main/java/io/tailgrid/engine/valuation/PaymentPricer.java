package io.tailgrid.engine.valuation;

import io.tailgrid.engine.market.Conversion;
import io.tailgrid.engine.market.Discount;
import io.tailgrid.engine.market.Market;
import io.tailgrid.engine.math.Terms;
import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Payments that are discounted alike and fall on one straight piece of their curves.
 *
 * <p>There a scenario changes ln DF by a quadratic in time, so the growth of a payment's value is
 * smooth, and is interpolated from a few Chebyshev nodes whatever the number of dates. A scenario
 * for which the error is not provably below 1e-12 of the value is priced date by date. That is
 * decided for each scenario, so its bits do not depend on its neighbours.
 *
 * <p>The units are the growth at each date, then the growth at each node.
 */
final class PaymentPricer implements Pricer, Units {
  /**
   * Up to this many years from the first date to the last, fewer nodes serve any usual scenario.
   */
  private static final double SHORT_SPAN = 3;

  /**
   * For exp(c1 x + c2 x^2) on [-1, 1], Cauchy's estimate on circles of radius r bounds the relative
   * error by exp((r + 2) |c1| + ((r + 1)^2 + 1) |c2|) / (2^(n - 1) r^n) with n nodes.
   */
  private record Rule(int nodes, double radius, double greatestExponent) implements Serializable {
    static final Rule SHORT = of(8, 36);
    static final Rule LONG = of(10, 16);

    static Rule of(int nodes, double radius) {
      return new Rule(
          nodes,
          radius,
          StrictMath.log(1e-12 * StrictMath.pow(2, nodes - 1) * StrictMath.pow(radius, nodes)));
    }

    boolean covers(double linear, double quadratic) {
      return (radius + 2) * Math.abs(linear)
              + ((radius + 1) * (radius + 1) + 1) * Math.abs(quadratic)
          <= greatestExponent;
    }
  }

  private final Rule rule;
  private final Market market;
  private final Conversion conversion;
  private final double[] times;
  private final List<Discount> dates;

  /** Empty if there are too few dates for nodes to save work. */
  private final double[] nodeTimes;

  private final List<Discount> nodes;

  /** At the first date, half way and the last date: three points fix the quadratic. */
  private final List<Discount> probes;

  /** The times, in years, are different. */
  PaymentPricer(
      Market market, Conversion conversion, Function<Double, Discount> curve, double[] times) {
    this.market = market;
    this.conversion = conversion;
    this.times = times.clone();
    double first = Arrays.stream(times).min().orElseThrow();
    double last = Arrays.stream(times).max().orElseThrow();
    double middle = (first + last) / 2;
    this.rule = last - first <= SHORT_SPAN ? Rule.SHORT : Rule.LONG;
    this.nodeTimes =
        IntStream.range(0, times.length > rule.nodes() ? rule.nodes() : 0)
            .mapToDouble(
                k -> middle + (last - middle) * StrictMath.cos(Math.PI * (k + 0.5) / rule.nodes()))
            .toArray();
    this.dates = Arrays.stream(times).boxed().map(curve).toList();
    this.nodes = Arrays.stream(nodeTimes).boxed().map(curve).toList();
    this.probes = Stream.of(first, middle, last).map(curve).toList();
  }

  @Override
  public double value(int claim) {
    return dates.get(claim).factor() * conversion.rate(market);
  }

  @Override
  public Expansion expand(int claim) {
    return Expansion.proportional(
        value(claim), dates.get(claim).logResponse(market).plus(1, conversion.logResponse(market)));
  }

  @Override
  public void addUnits(int claim, Terms terms) {
    double discount = dates.get(claim).factor();
    terms.add(claim, discount);
    for (int node = 0; node < nodeTimes.length; node++) {
      terms.add(times.length + node, discount * lagrange(node, times[claim]));
    }
  }

  private double lagrange(int node, double time) {
    double product = 1;
    for (int other = 0; other < nodeTimes.length; other++) {
      if (other != node) {
        product *= (time - nodeTimes[other]) / (nodeTimes[node] - nodeTimes[other]);
      }
    }
    return product;
  }

  @Override
  public Units units() {
    return this;
  }

  @Override
  public int count() {
    return dates.size() + nodes.size();
  }

  @Override
  public Revaluer bind(MarketBlock block) {
    return new Bound(block);
  }

  /** The payments, with one thread's rows. */
  private final class Bound implements Revaluer {
    private final MarketBlock block;
    private final MarketBlock.Fx fx;
    private final double[] row;
    private final double[][] probed;

    /** The scenarios that are priced date by date, and all the others. */
    private final BitSet exact = new BitSet();

    private final BitSet interpolated = new BitSet();

    Bound(MarketBlock block) {
      this.block = block;
      this.fx = block.fx(conversion);
      this.row = block.newRow();
      this.probed = new double[probes.size()][block.width()];
    }

    @Override
    public void revalue(UnitSink sink) {
      exact.set(0, block.width(), nodes.isEmpty());
      if (!nodes.isEmpty()) {
        markBeyondBound();
      }
      interpolated.set(0, block.width());
      interpolated.andNot(exact);
      if (!exact.isEmpty()) {
        revalue(dates, 0, interpolated, sink);
      }
      if (!interpolated.isEmpty()) {
        revalue(nodes, dates.size(), exact, sink);
      }
    }

    private void revalue(
        List<Discount> points, int firstUnit, BitSet pricedElsewhere, UnitSink sink) {
      for (int point = 0; point < points.size(); point++) {
        block.logDiscountChange(points.get(point), 0, row);
        block.kernels().exp(row, row);
        block.kernels().pnl(row, 1, fx.rate(), fx.change(), row);
        for (int i = pricedElsewhere.nextSetBit(0); i >= 0; i = pricedElsewhere.nextSetBit(i + 1)) {
          row[i] = 0;
        }
        sink.accept(firstUnit + point, row);
      }
    }

    private void markBeyondBound() {
      for (int probe = 0; probe < probed.length; probe++) {
        block.logDiscountChange(probes.get(probe), 0, probed[probe]);
      }
      for (int i = 0; i < block.width(); i++) {
        double linear = (probed[2][i] - probed[0][i]) / 2;
        double quadratic = (probed[2][i] + probed[0][i]) / 2 - probed[1][i];
        if (!rule.covers(linear, quadratic)) {
          exact.set(i);
        }
      }
    }
  }
}
