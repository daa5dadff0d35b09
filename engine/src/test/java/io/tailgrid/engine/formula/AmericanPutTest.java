package io.tailgrid.engine.formula;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;

/** The approximation against a lattice, on terms that none of its constants was chosen on. */
class AmericanPutTest {
  private static final NormalDistribution NORMAL = new NormalDistribution();
  private static final int TRADES = Integer.getInteger("american.trades", 300);

  /** Binomial, with a last step by Black and Scholes. The strike and the life are 1. */
  private static double lattice(
      double spot, double rate, double yield, double deviation, int steps) {
    double jump = deviation / Math.sqrt(steps);
    double drift = (rate - yield - deviation * deviation / 2) / steps;
    double chance =
        (StrictMath.exp(jump * jump / 2) - StrictMath.exp(-jump))
            / (StrictMath.exp(jump) - StrictMath.exp(-jump));
    double discount = StrictMath.exp(-rate / steps);
    double back = StrictMath.exp(jump - drift);
    double[] spots =
        IntStream.range(0, steps)
            .mapToDouble(i -> spot * StrictMath.exp((steps - 1) * (drift - jump) + 2 * i * jump))
            .toArray();
    double[] values =
        Arrays.stream(spots)
            .map(
                last -> {
                  double d2 = (StrictMath.log(last) + drift) / jump;
                  return Math.max(
                      1 - last,
                      discount * NORMAL.cumulativeProbability(-d2)
                          - last
                              * StrictMath.exp(-yield / steps)
                              * NORMAL.cumulativeProbability(-d2 - jump));
                })
            .toArray();
    for (int step = steps - 1; step > 0; step--) {
      for (int i = 0; i < step; i++) {
        spots[i] *= back;
        values[i] =
            Math.max(1 - spots[i], discount * (chance * values[i + 1] + (1 - chance) * values[i]));
      }
    }
    return values[0];
  }

  @Test
  void itIsWithinAFifthOfAPercentOfThePriceOrAHundredthOfTheSpot() {
    Random random = new Random(7);
    double[] gaps = new double[TRADES];
    for (int trade = 0; trade < TRADES; trade++) {
      double years = 0.02 * StrictMath.pow(250, random.nextDouble());
      double deviation = 0.05 * StrictMath.pow(18, random.nextDouble()) * Math.sqrt(years);
      double[] rates =
          DoubleStream.generate(
                  () ->
                      years
                          * switch (random.nextInt(8)) {
                            case 0 -> 0;
                            case 1 -> random.nextDouble(-0.015, 0);
                            case 2 -> random.nextDouble(0.35);
                            default -> random.nextDouble(0.1);
                          })
              .limit(2)
              .toArray();
      double logSpot = Math.max(-0.7, Math.min(0.7, deviation * random.nextGaussian()));
      double spot = StrictMath.exp(logSpot);
      double expected =
          2 * lattice(spot, rates[0], rates[1], deviation, 2000)
              - lattice(spot, rates[0], rates[1], deviation, 1000);
      Value price =
          AmericanPut.price(
              Value.input(0), Value.of(rates[0]), Value.of(rates[1]), Value.of(deviation));
      double found =
          new Tape.Compiler().compile(price).differentiate(new double[] {logSpot}).value();
      // For the call that it stands for, the strike is the spot.
      gaps[trade] =
          Math.abs(found - expected) / Math.max(0.002 * expected, 1e-4 * Math.min(1, spot));
    }
    Arrays.sort(gaps);
    System.out.println(
        "Errors of American puts, as parts of the allowed one: median "
            + gaps[TRADES / 2]
            + ", 99% "
            + gaps[TRADES * 99 / 100]
            + ", greatest "
            + gaps[TRADES - 1]);
    assertThat(gaps[TRADES - 1]).isLessThan(1);
  }
}
