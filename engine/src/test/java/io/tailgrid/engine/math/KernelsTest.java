package io.tailgrid.engine.math;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Each set of kernels against outside references, and the two against each other. */
class KernelsTest {
  private static final int WIDTH = 1 << 16;
  private static final double[] ODD_VALUES = {
    0.0,
    -0.0,
    1,
    -1,
    Double.MIN_VALUE,
    Double.MIN_NORMAL,
    Double.MAX_VALUE,
    -Double.MAX_VALUE,
    Double.POSITIVE_INFINITY,
    Double.NEGATIVE_INFINITY,
    Double.NaN,
    -708,
    -708.01,
    709.78,
    709.79,
    1e30
  };

  private final Random random = new Random(1);

  static List<Kernels> both() {
    return List.of(KernelChoice.SCALAR.load(), KernelChoice.VECTOR.load());
  }

  @Test
  void autoChoosesTheVectorKernels() {
    assertThat(KernelChoice.AUTO.load().isVector()).isTrue();
    assertThat(KernelChoice.SCALAR.load().isVector()).isFalse();
  }

  @ParameterizedTest
  @MethodSource("both")
  void expIsWithinOneUlp(Kernels kernels) {
    for (double[] x : List.of(between(-708, 709.78), between(-1, 1), between(-1e-9, 1e-9))) {
      assertThat(worstUlps(x, kernels::exp, StrictMath::exp)).isLessThanOrEqualTo(1);
    }
    assertThat(apply(kernels::exp, Arrays.copyOf(ODD_VALUES, Kernels.ROW_MULTIPLE)))
        .startsWith(1, 1);
    double[] edges =
        apply(
            kernels::exp,
            Arrays.copyOf(
                new double[] {
                  -709, Double.NEGATIVE_INFINITY, 709.79, Double.POSITIVE_INFINITY, Double.NaN
                },
                Kernels.ROW_MULTIPLE));
    assertThat(Arrays.copyOf(edges, 5))
        .isEqualTo(
            new double[] {0, 0, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, Double.NaN});
  }

  @Test
  void expSeesOneScenarioOutOfRangeAndLeavesItsNeighboursAlone() {
    double[] tame = Arrays.copyOf(between(-3, 3), 2 * Kernels.ROW_MULTIPLE);
    for (int place = 0; place < tame.length; place++) {
      for (double odd : ODD_VALUES) {
        double[] row = tame.clone();
        row[place] = odd;
        double[] expected = apply(KernelChoice.SCALAR.load()::exp, row);
        KernelChoice.VECTOR.load().exp(row, row);
        assertThat(row).isEqualTo(expected);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("both")
  void logIsWithinOneUlp(Kernels kernels) {
    double[] everyExponent = Arrays.stream(between(-708, 709.78)).map(StrictMath::exp).toArray();
    for (double[] x : List.of(everyExponent, between(0.5, 2), between(1 - 1e-9, 1 + 1e-9))) {
      assertThat(worstUlps(x, kernels::log, StrictMath::log)).isLessThanOrEqualTo(1);
    }
    double[] edges =
        apply(
            kernels::log,
            Arrays.copyOf(
                new double[] {1, 0, -1, Double.POSITIVE_INFINITY, Double.NaN},
                Kernels.ROW_MULTIPLE));
    assertThat(Arrays.copyOf(edges, 5))
        .isEqualTo(new double[] {0, Double.NaN, Double.NaN, Double.NaN, Double.NaN});
  }

  @Test
  void normalTailAgreesWithCommonsMath() {
    for (double x : between(-37, 37)) {
      double expected = Math.signum(x) * lowerTail(-Math.abs(x));
      // Rounding x^2 costs the reference x^2 ulps, and its continued fraction stops at 1e-15.
      assertThat(ScalarKernels.scaledNormalTail(x) * StrictMath.exp(-x * x / 2) / expected)
          .isCloseTo(1, within(2e-14 + 5e-16 * x * x));
    }
  }

  /** From far out of the money to far in it, and from no volatility to 1,000%. */
  @ParameterizedTest
  @MethodSource("both")
  void blackAgreesWithCommonsMath(Kernels kernels) {
    double[] deviations =
        Arrays.stream(between(StrictMath.log(Black.LEAST_ROOT), StrictMath.log(10)))
            .map(StrictMath::exp)
            .toArray();
    double[] distances = between(-45, 45);
    double[] logs =
        IntStream.range(0, WIDTH)
            .mapToDouble(i -> i % 2 == 0 ? distances[i] * deviations[i] : distances[i])
            .toArray();
    double[] spots = Arrays.stream(logs).map(StrictMath::exp).toArray();
    Black.Inputs inputs =
        new Black.Inputs(
            new Black.Logged(spots, logs),
            new Black.Logged(
                DoubleStream.generate(() -> 1).limit(WIDTH).toArray(), new double[WIDTH]),
            new Black.Inverted(deviations, apply(kernels::invert, deviations)));
    for (int sign : new int[] {1, -1}) {
      double[] prices = new double[WIDTH];
      kernels.black(Black.Terms.of(sign, 1, 1, 0), inputs, Black.Scratch.ofWidth(WIDTH), prices);
      for (int i = 0; i < WIDTH; i++) {
        double d1 = logs[i] / deviations[i] + deviations[i] / 2;
        double asset = spots[i] * lowerTail(sign * d1);
        double bond = lowerTail(sign * (d1 - deviations[i]));
        // Relative to the two terms, as for the tail; past 37 deviations the Gaussian is 0.
        double tolerance =
            (asset + bond) * (2e-14 + 5e-16 * Math.min(d1 * d1, 2500))
                + 1e-300 * Math.max(1, spots[i]);
        assertThat(prices[i]).isCloseTo(sign * (asset - bond), within(tolerance));
      }
    }
  }

  @ParameterizedTest
  @EnumSource(NormalBand.class)
  void aBandAgreesWithCommonsMath(NormalBand band) {
    for (double d : between(-band.reach(), band.reach())) {
      assertThat(ScalarKernels.inBand(band, d)).isCloseTo(lowerTail(d), within(2e-15));
    }
  }

  @ParameterizedTest
  @MethodSource("both")
  void oneScenarioOutsideABandIsSeen(Kernels kernels) {
    int width = 2 * Kernels.ROW_MULTIPLE;
    double[] ones = DoubleStream.generate(() -> 1).limit(width).toArray();
    for (int place = 0; place < width; place++) {
      for (double log : new double[] {-1.51, -1.49, 1.49, 1.51}) {
        double[] logs = new double[width];
        logs[place] = log;
        Black.Inputs inputs =
            new Black.Inputs(
                new Black.Logged(ones, logs),
                new Black.Logged(ones, new double[width]),
                new Black.Inverted(ones, ones));
        assertThat(
                kernels.distances(
                    Black.Terms.of(1, 1, 1, 0), inputs, 2, Black.Scratch.ofWidth(width)))
            .isEqualTo(Math.abs(log) < 1.5);
      }
    }
  }

  /** The figures are from mpmath, in 50 digits. */
  @ParameterizedTest
  @MethodSource("both")
  void normalTailAndQuantileHoldToTheLastDigits(Kernels kernels) {
    double[] tails =
        DoubleStream.of(0.3, 1, 2.5, 7, 20, 38).map(ScalarKernels::scaledNormalTail).toArray();
    double[] expectedTails = {
      0.39967529734325513,
      0.2615782918651234,
      0.1413313313805753,
      0.055893482440540536,
      0.01989761564832703,
      0.010491225699639976
    };
    double[] quantiles =
        apply(
            kernels::normalQuantile,
            Arrays.copyOf(
                new double[] {0x1p-53, 1e-9, 0.01, 0.3, 0.51, 0.975}, Kernels.ROW_MULTIPLE));
    double[] expectedQuantiles = {
      -8.209536151601387,
      -5.9978070150076865,
      -2.326347874040841,
      -0.5244005127080408,
      0.025068908258711057,
      1.9599639845400538
    };
    for (int i = 0; i < expectedTails.length; i++) {
      assertThat(tails[i] / expectedTails[i]).isCloseTo(1, within(1e-15));
      assertThat(quantiles[i] / expectedQuantiles[i]).isCloseTo(1, within(2e-15));
    }
  }

  @ParameterizedTest
  @MethodSource("both")
  void normalQuantileInvertsCommonsMath(Kernels kernels) {
    double[] farOut =
        Arrays.stream(between(StrictMath.log(0x1p-53), StrictMath.log(0.5)))
            .map(StrictMath::exp)
            .toArray();
    for (double[] u : List.of(farOut, between(0.01, 0.5))) {
      double[] z = apply(kernels::normalQuantile, u);
      for (int i = 0; i < u.length; i++) {
        assertThat(lowerTail(z[i]) / u[i]).isCloseTo(1, within(2e-14 + 2e-15 * z[i] * z[i]));
      }
    }
    double[] upper = Arrays.stream(farOut).map(u -> 1 - u).toArray();
    double[] mirrored =
        apply(kernels::normalQuantile, Arrays.stream(upper).map(u -> 1 - u).toArray());
    assertThat(apply(kernels::normalQuantile, upper))
        .isEqualTo(Arrays.stream(mirrored).map(z -> 0 - z).toArray());
  }

  /** The known-answer vectors of Random123. */
  @ParameterizedTest
  @CsvSource({
    "0, 0, 0, 0, c2b6e3a8c2c69865, 6f81ed42f350084d",
    "ffffffffffffffff, ffffffffffffffff, ffffffffffffffff, ffffffffffffffff, e02cb7c4d95d277a, d06633d0893b8b68",
    "243f6a8885a308d3, 13198a2e03707344, a4093822299f31d0, 082efa98ec4e6c89, 263c7d30bb0f0af1, 56be8361d3311526"
  })
  void threefryGivesItsKnownAnswers(
      String scenario, String pair, String seed, String stream, String first, String second) {
    long[] words = new long[2];
    Threefry.encrypt(Threefry.keySchedule(hex(seed), hex(stream)), hex(scenario), hex(pair), words);
    assertThat(words).containsExactly(hex(first), hex(second));
    for (Kernels kernels : both()) {
      long[] scenarios = new long[Kernels.ROW_MULTIPLE];
      Arrays.fill(scenarios, hex(scenario));
      double[][] draws = new double[2][Kernels.ROW_MULTIPLE];
      kernels.uniforms(hex(seed), hex(stream), scenarios, hex(pair), draws[0], draws[1]);
      assertThat(draws[0]).containsOnly(((double) (hex(first) >>> 12) + 0.5) * 0x1p-52);
      assertThat(draws[1]).containsOnly(((double) (hex(second) >>> 12) + 0.5) * 0x1p-52);
    }
  }

  /** Repeated until the JIT compiler has replaced the interpreter's vectors with real ones. */
  @Test
  void vectorAndScalarGiveTheSameBits() {
    for (int round = 0; round < 3000; round++) {
      double[] x = random.doubles(128, -40, 40).toArray();
      System.arraycopy(ODD_VALUES, 0, x, 0, ODD_VALUES.length);
      double[] u = random.doubles(128).toArray();
      double[] panel = random.doubles(16).toArray();
      long[] scenarios = random.longs(128).toArray();
      List<double[][]> results =
          both().stream().map(kernels -> everyKernel(kernels, x, u, panel, scenarios)).toList();
      assertThat(Arrays.deepEquals(results.get(0), results.get(1))).as("round %d", round).isTrue();
    }
  }

  private static double[][] everyKernel(
      Kernels kernels, double[] x, double[] u, double[] panel, long[] scenarios) {
    double[][] out = new double[20][x.length];
    kernels.atLeast(panel[6], x, out[6]);
    double[] strip = new double[4 * Kernels.ROW_MULTIPLE];
    kernels.packStrip(new double[][] {u, x, u, x}, 2 * Kernels.ROW_MULTIPLE, strip);
    kernels.multiplyPanel(panel, strip, out, 0, Kernels.ROW_MULTIPLE);
    kernels.exp(x, out[4]);
    kernels.log(x, out[5]);

    kernels.normalQuantile(u, out[7]);
    kernels.uniforms(scenarios[0], 0, scenarios, 7, out[8], out[9]);
    kernels.affine(panel[0], x, panel[1], out[10]);
    kernels.linear(panel[0], x, panel[1], u, panel[9], out[11]);
    kernels.addScaled(panel[2], u, out[11]);
    kernels.pnl(x, panel[3], u, out[7], out[12]);
    Black.Inputs inputs =
        new Black.Inputs(
            new Black.Logged(out[4], x),
            new Black.Logged(u, out[7]),
            new Black.Inverted(u, out[15]));
    kernels.invert(u, out[15]);
    kernels.multiply(x, u, out[16]);
    out[16][20] = kernels.dot(u, out[7], new double[Kernels.ROW_MULTIPLE]);
    kernels.combine(out[16], panel, new double[][] {u, out[7], x}, 2, out[16]);
    Black.Terms put = Black.Terms.of(-1, panel[4], panel[5], 0.02);
    Black.Scratch distances = new Black.Scratch(out[17], out[18]);
    kernels.distances(put, inputs, 2, distances);
    for (NormalBand band : NormalBand.values()) {
      kernels.addGain(put, band, panel[7], inputs, distances, panel[8], out[19]);
    }
    kernels.black(
        Black.Terms.of(1, panel[4], panel[5], 0.02),
        inputs,
        Black.Scratch.ofWidth(x.length),
        out[13]);
    kernels.black(
        Black.Terms.of(-1, panel[4], 0, 0), inputs, Black.Scratch.ofWidth(x.length), out[14]);
    return out;
  }

  private static double lowerTail(double x) {
    return Erf.erfc(-x / Math.sqrt(2)) / 2;
  }

  private static long hex(String digits) {
    return Long.parseUnsignedLong(digits, 16);
  }

  private double[] between(double least, double greatest) {
    double[] values = random.doubles(WIDTH, least, greatest).toArray();
    values[0] = least;
    values[1] = greatest;
    return values;
  }

  private static double[] apply(BiConsumer<double[], double[]> kernel, double[] x) {
    double[] out = new double[x.length];
    kernel.accept(x, out);
    return out;
  }

  private static double worstUlps(
      double[] x, BiConsumer<double[], double[]> kernel, DoubleUnaryOperator reference) {
    double[] out = apply(kernel, x);
    return IntStream.range(0, x.length)
        .mapToDouble(
            i -> {
              double expected = reference.applyAsDouble(x[i]);
              return Math.abs(out[i] - expected) / Math.ulp(expected);
            })
        .max()
        .orElseThrow();
  }
}
