package io.tailgrid.jobs;

import io.tailgrid.engine.math.Sums;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;
import java.util.stream.IntStream;

/** Small markets whose one-day log shocks are known. */
final class Markets {
  static final String SHARES = "trade_id,book,type,quantity,currency,underlying";

  private Markets() {}

  /** Writes market.csv, in which every price ends at 100. */
  static Workspace write(Workspace work, String names, double[]... shocks) {
    double[] logs = Arrays.stream(shocks).mapToDouble(row -> -Sums.of(row)).toArray();
    List<String> days = new ArrayList<>();
    for (int day = -1; day < shocks[0].length; day++) {
      StringJoiner line = new StringJoiner(",");
      for (int f = 0; f < logs.length; f++) {
        logs[f] += day < 0 ? 0 : shocks[f][day];
        line.add(
            day == shocks[0].length - 1 ? "100" : Double.toString(100 * StrictMath.exp(logs[f])));
      }
      days.add(line.toString());
    }
    return work.market(names, days);
  }

  /** Normal, with a deviation of about 1% that clusters as GARCH(1, 1) does. */
  static double[] clustered(long seed, int count) {
    Random random = new Random(seed);
    double[] shocks = new double[count];
    double variance = 1e-4;
    for (int t = 0; t < count; t++) {
      shocks[t] = Math.sqrt(variance) * random.nextGaussian();
      variance = 4e-6 + 0.12 * shocks[t] * shocks[t] + 0.84 * variance;
    }
    return shocks;
  }

  static double[] mixed(double weight, double[] one, double[] other) {
    return IntStream.range(0, one.length).mapToDouble(t -> weight * one[t] + other[t]).toArray();
  }
}
