package io.tailgrid.bench;

import static io.tailgrid.bench.PlainPrices.chance;
import static org.apache.commons.math3.util.FastMath.exp;
import static org.apache.commons.math3.util.FastMath.log;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/**
 * The engine's American put in plain loops, for a rate and a yield above 0 and a drift of under two
 * deviations.
 */
record PlainAmerican(double rate, double yield, double deviation) {
  private static final double[] TIMES = {0.25, 0.75, 1};
  private static final double[][] BOUNDARY_RULE = rule(4);
  private static final double[][] PREMIUM_RULE = rule(12);

  /** Each point's sine, cosine and weight. */
  private static double[][] rule(int count) {
    GaussIntegrator gauss = new GaussIntegratorFactory().legendre(count, 0, Math.PI / 2);
    return IntStream.range(0, count)
        .mapToObj(
            i ->
                new double[] {
                  Math.sin(gauss.getPoint(i)),
                  Math.cos(gauss.getPoint(i)),
                  gauss.getWeight(i) * Math.sin(2 * gauss.getPoint(i))
                })
        .toArray(double[][]::new);
  }

  private double distance(double logRatio, double time) {
    return (logRatio + (rate - yield - deviation * deviation / 2) * time * time)
        / (deviation * time);
  }

  private static double depthAt(double t, double[] depths) {
    return Math.sqrt(
        Math.max(
            0,
            t
                * (depths[0] * depths[0] * (t - 0.75) * (t - 1) * 32 / 3
                    - depths[1] * depths[1] * (t - 0.25) * (t - 1) * 32 / 3
                    + depths[2] * depths[2] * (t - 0.25) * (t - 0.75) * 16 / 3)));
  }

  double price(double spot) {
    double top = Math.min(0, log(rate / yield));
    double tilt = (rate - yield) / (deviation * deviation) - 0.5;
    double power =
        tilt + Math.sqrt(tilt * tilt + 2 * Math.max(1e-4, rate) / (deviation * deviation));
    double gap = 1 - power / (power + 1) / exp(top);
    double[] depths = new double[TIMES.length];
    Arrays.setAll(depths, node -> -log(1 + gap * (exp(-2 * deviation * TIMES[node] / gap) - 1)));
    for (int round = 0; round < 2; round++) {
      double[] old = depths.clone();
      Arrays.setAll(depths, node -> improved(top, node, old));
    }
    double logSpot = log(spot);
    double sum =
        exp(-rate) * chance(-distance(logSpot, 1))
            - spot * exp(-yield) * chance(-distance(logSpot, 1) - deviation);
    for (double[] point : PREMIUM_RULE) {
      double time = point[0];
      double d2 = distance(logSpot - top + depthAt(point[1], depths), time);
      sum +=
          point[2]
              * Math.max(
                  0,
                  rate * exp(-rate * time * time) * chance(-d2)
                      - yield * spot * exp(-yield * time * time) * chance(-d2 - deviation * time));
    }
    return Math.max(sum, 1 - spot);
  }

  private double improved(double top, int node, double[] depths) {
    double time = TIMES[node];
    double whole = distance(top - depths[node], time);
    double cash = exp(-rate * time * time) * chance(whole);
    double asset = exp(-yield * time * time) * chance(whole + deviation * time);
    for (double[] point : BOUNDARY_RULE) {
      double passed = time * point[0];
      double d2 = distance(depthAt(time * point[1], depths) - depths[node], passed);
      cash += time * time * point[2] * rate * exp(-rate * passed * passed) * chance(d2);
      asset +=
          time
              * time
              * point[2]
              * yield
              * exp(-yield * passed * passed)
              * chance(d2 + deviation * passed);
    }
    return Math.max(0, top - log(cash / asset));
  }
}
