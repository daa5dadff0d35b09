package io.tailgrid.bench;

import io.tailgrid.engine.math.Black;
import io.tailgrid.engine.math.KernelChoice;
import io.tailgrid.engine.math.Kernels;
import io.tailgrid.engine.math.NormalBand;
import io.tailgrid.engine.scenario.Moments;
import io.tailgrid.engine.scenario.MonteCarloScenarios;
import io.tailgrid.engine.scenario.ScenarioSource;
import io.tailgrid.engine.scenario.ShockDistribution;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.finmath.functions.AnalyticFormulas;
import org.apache.commons.math3.random.MersenneTwister;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.util.FastMath;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Each kernel on one block of scenarios, and a library doing the same. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(KernelBenchmarks.WIDTH)
public class KernelBenchmarks {
  static final int WIDTH = 512;
  private static final int FACTORS = 500;
  private static final int DEPTH = 64;
  private static final double STRIKE = 105;
  private static final double RATE = 0.02;
  private static final Black.Terms CALL = Black.Terms.of(1, STRIKE, 1, 0);

  private final Kernels kernels = KernelChoice.VECTOR.load();
  private final Random random = new Random(1);
  private final RandomGenerator twister = new MersenneTwister(1);
  private final double[] spots = random.doubles(WIDTH, 95, 105).toArray();
  private final double[] volatilities = random.doubles(WIDTH, 0.25, 0.35).toArray();
  private final Black.Inputs inputs =
      new Black.Inputs(
          new Black.Logged(spots, Arrays.stream(spots).map(Math::log).toArray()),
          new Black.Logged(constant(Math.exp(-RATE)), constant(-RATE)),
          new Black.Inverted(
              volatilities, Arrays.stream(volatilities).map(value -> 1 / value).toArray()));
  private final Black.Scratch scratch = Black.Scratch.ofWidth(WIDTH);
  private final long[] scenarios = LongStream.range(0, WIDTH).toArray();
  private final double[] out = new double[WIDTH];
  private final double[] other = new double[WIDTH];
  private final double[][] shocks = new double[FACTORS][WIDTH];
  private final double[] panel = random.doubles(Kernels.PANEL_ROWS * (DEPTH + 1L)).toArray();
  private final double[] strip = random.doubles((long) Kernels.ROW_MULTIPLE * DEPTH).toArray();
  private final ShockDistribution distribution =
      ShockDistribution.over(
          1,
          new double[FACTORS],
          Moments.sampleCovariance(
              Stream.generate(() -> random.doubles(2 * FACTORS).toArray())
                  .limit(FACTORS)
                  .toArray(double[][]::new)));
  private final ScenarioSource.Filler filler =
      new MonteCarloScenarios(distribution, WIDTH, 1).newFiller(kernels, WIDTH);
  private final Supplier<double[]> sampler = TextbookShocks.of(distribution).sampler(1);

  private static double[] constant(double value) {
    return DoubleStream.generate(() -> value).limit(WIDTH).toArray();
  }

  @Setup
  public void checkThatThePricesAgree() {
    double[] expected = finmathOption().clone();
    for (Supplier<double[]> pricer :
        List.<Supplier<double[]>>of(this::narrowOption, this::wideOption, this::generalOption)) {
      Arrays.fill(out, 0);
      double[] prices = pricer.get();
      if (!IntStream.range(0, WIDTH).allMatch(i -> Math.abs(prices[i] - expected[i]) < 1e-11)) {
        throw new IllegalStateException("A kernel's prices are not finmath-lib's");
      }
    }
  }

  /** The matrix product from the first cache, which stands for the core's peak. */
  @Benchmark
  @OperationsPerInvocation(Kernels.PANEL_ROWS * Kernels.ROW_MULTIPLE * DEPTH)
  public double[][] multiplyAdd() {
    kernels.multiplyPanel(panel, strip, shocks, 0, 0);
    return shocks;
  }

  @Benchmark
  public double[] narrowOption() {
    kernels.addNearGain(CALL, NormalBand.NARROW, 0, inputs, 1, out);
    return out;
  }

  @Benchmark
  public double[] wideOption() {
    kernels.distances(CALL, inputs, NormalBand.WIDE.reach(), scratch);
    kernels.addGain(CALL, NormalBand.WIDE, 0, inputs, scratch, 1, out);
    return out;
  }

  @Benchmark
  public double[] generalOption() {
    kernels.black(CALL, inputs, scratch, out);
    return out;
  }

  @Benchmark
  public double[] finmathOption() {
    Arrays.setAll(
        out,
        i -> AnalyticFormulas.blackScholesOptionValue(spots[i], RATE, volatilities[i], 1, STRIKE));
    return out;
  }

  @Benchmark
  public double[] exp() {
    kernels.exp(volatilities, out);
    return out;
  }

  @Benchmark
  public double[] commonsExp() {
    Arrays.setAll(out, i -> FastMath.exp(volatilities[i]));
    return out;
  }

  @Benchmark
  public double[] log() {
    kernels.log(spots, out);
    return out;
  }

  @Benchmark
  public double[] commonsLog() {
    Arrays.setAll(out, i -> FastMath.log(spots[i]));
    return out;
  }

  @Benchmark
  @OperationsPerInvocation(2 * WIDTH)
  public double[] normalDraw() {
    kernels.uniforms(1, 0, scenarios, 0, scratch.d1(), scratch.d2());
    kernels.normalQuantile(scratch.d1(), other);
    kernels.normalQuantile(scratch.d2(), out);
    return out;
  }

  @Benchmark
  public double[] commonsNormalDraw() {
    Arrays.setAll(out, i -> twister.nextGaussian());
    return out;
  }

  @Benchmark
  public double[][] scenario() {
    filler.fill(scenarios, shocks, out);
    return shocks;
  }

  @Benchmark
  @OperationsPerInvocation(1)
  public double[] commonsScenario() {
    return sampler.get();
  }
}
