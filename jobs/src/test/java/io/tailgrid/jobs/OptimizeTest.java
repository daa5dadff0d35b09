package io.tailgrid.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tailgrid.engine.math.Directions;
import io.tailgrid.engine.math.Matrices;
import io.tailgrid.engine.math.Sums;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.Covariance;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The {@code optimize} job. */
class OptimizeTest {
  private static final String TABLES =
      "market = market.csv, positions = positions.csv, confidence = 0.95";

  private Workspace work;

  @BeforeEach
  void open(@TempDir Path folder) {
    work = new Workspace(folder);
  }

  /** Salehi Sadaghiani's five currencies, with 200 rials in each. */
  private Outcome currencies(String... settings) {
    List<String> names = List.of("USD", "GBP", "CHF", "JPY", "EUR");
    double[] rials = {9138, 16022, 7070, 7869, 11122};
    double[] means = {0.00007884, 0.000104259, 0.00024277, 0.000204937, 0.000423811};
    double[] deviations = {0.000143929, 0.004480248, 0.004889816, 0.005315211, 0.00449327};
    double[][] millionths = {
      {}, {-0.294}, {-0.386, 18.001}, {-0.235, 12.806, 14.749}, {-0.402, 15.546, 19.908, 13.79}
    };
    List<String> covariances = new ArrayList<>(List.of("factor_a,factor_b,covariance"));
    List<String> factors = new ArrayList<>(List.of("factor,type,currency,base,mean"));
    List<String> positions = new ArrayList<>(List.of(Markets.SHARES));
    for (int i = 0; i < 5; i++) {
      factors.add(names.get(i) + ",fx,IRR," + names.get(i) + "," + means[i]);
      positions.add(names.get(i) + ",Reserves,cash," + 200 / rials[i] + "," + names.get(i) + ",");
      for (int j = 0; j <= i; j++) {
        covariances.add(
            names.get(i)
                + ","
                + names.get(j)
                + ","
                + (i == j ? deviations[i] * deviations[i] : millionths[i][j] / 1e6));
      }
    }
    return work.market(String.join(",", names), List.of("9138,16022,7070,7869,11122"))
        .write("factors.csv", factors.toArray(String[]::new))
        .write("positions.csv", positions.toArray(String[]::new))
        .write("covariance.csv", covariances.toArray(String[]::new))
        .job(
            "optimize",
            TABLES,
            "factors = factors.csv, covariance.file = covariance.csv, currency = IRR, horizon-days = 10",
            String.join("\n", settings));
  }

  @Test
  void theLeastRiskyReservesAreDollarsAndEuros() {
    Outcome run = currencies().succeeded();
    assertThat(run.numbers("select optimal_weight from {allocation} order by trade_id"))
        .containsExactly(new double[] {0, 0.382883, 0, 0, 0.617117}, within(5e-7));
    assertThat(run.number("select optimal_quantity from {allocation} where trade_id = 'EUR'"))
        .isCloseTo(382.883 / 11122, within(1e-7));
    String optimal = " from {allocation_risk} where portfolio = 'optimal'";
    assertThat(run.number("select risk * risk / 10" + optimal))
        .isCloseTo(2.77768e-6, within(5e-12));
    assertThat(run.number("select var + 10000 * expected_return" + optimal))
        .isCloseTo(8.669, within(5e-4));
    assertThat(run.numbers("select risk from {frontier} order by point")).hasSize(5).isSorted();
    assertThat(
            run.number(
                "select weight from {frontier_weights} where point = 5 and trade_id = 'EUR'"))
        .isCloseTo(1, within(1e-6));
    currencies("optimize.min-return = 0.0005").refused("the most is 0.000423811");
    currencies("optimize.max-weight = 0.1").refused("optimize.min-weight to at most 0.2");
    currencies("methods = parametric, optimize.objective = min-es")
        .refused("has none with scenarios");
  }

  private static double[][] shocks(int seed) {
    double[] common = Markets.clustered(100L * seed, 200);
    return IntStream.range(0, 6)
        .mapToObj(
            share ->
                Markets.mixed(0.4 * share, common, Markets.clustered(100L * seed + 1 + share, 200)))
        .toArray(double[][]::new);
  }

  /** Six shares worth 600, one of them in two trades and with a multiplier, and a future. */
  private Outcome shares(int seed, String settings) {
    return Markets.write(work, "A,B,C,D,E,F", shocks(seed))
        .write(
            "positions.csv",
            Markets.SHARES + ",multiplier",
            "A,X,equity,1,USD,A,",
            "B,X,equity,1,USD,B,",
            "C,X,equity,1,USD,C,",
            "D,X,equity,3,USD,D,",
            "E,X,equity,0,USD,E,",
            "F,Y,equity,0.5,USD,F,",
            "F2,Y,equity,-0.05,USD,F,10",
            "G,Y,future,-1,USD,C,")
        .job("optimize", TABLES, "window = 200, mean = sample", settings);
  }

  @Test
  void withoutBoundsTheLeastVarianceHasItsClosedForm() {
    RealMatrix covariance = new Covariance(Matrices.transpose(shocks(1))).getCovarianceMatrix();
    RealVector least = new LUDecomposition(covariance).getSolver().solve(new ArrayRealVector(6, 1));
    double[] expected = least.mapMultiply((1 - 1.0 / 6) / Sums.of(least.toArray())).toArray();
    expected[2] += 1.0 / 6;
    Outcome run = shares(1, "optimize { long-only = false, min-return = none }").succeeded();
    assertThat(
            run.numbers(
                "select sum(optimal_weight) from {allocation} where trade_id <> 'G' group by trade_id[1] order by trade_id[1]"))
        .containsExactly(expected, within(1e-7));
    assertThat(
            run.texts(
                "select optimal_weight, optimal_quantity from {allocation} where trade_id = 'G'"))
        .containsExactly("null -1.0");
    assertThat(
            run.number(
                "select optimal_quantity * 10 * 100 / 600 - optimal_weight from {allocation} where trade_id = 'F2'"))
        .isCloseTo(0, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource({"1, min-variance", "2, min-variance", "1, min-es", "2, min-es", "3, min-es"})
  void noRandomAllowedPortfolioBeatsTheOptimum(int seed, String objective) {
    String settings = "optimize { objective = " + objective + ", max-weight = 0.4 }";
    Outcome run = shares(seed, settings).succeeded();
    double[] best =
        run.numbers(
            "select optimal_weight from {allocation} where trade_id <> 'G' order by trade_id");
    assertThat(
            shares(seed, settings + ", grid.partitions = 3")
                .succeeded()
                .numbers(
                    "select optimal_weight from {allocation} where trade_id <> 'G' order by trade_id"))
        .isEqualTo(best);
    double[][] shocks = shocks(seed);
    boolean byShortfall = objective.equals("min-es");
    Function<double[], double[]> returns =
        weights ->
            IntStream.range(0, 200)
                .mapToDouble(
                    day -> {
                      IntToDoubleFunction gain =
                          share ->
                              byShortfall
                                  ? StrictMath.expm1(shocks[share][day])
                                  : shocks[share][day];
                      return IntStream.range(0, 7)
                              .mapToDouble(i -> weights[i] * gain.applyAsDouble(Math.min(i, 5)))
                              .sum()
                          - gain.applyAsDouble(2) / 6;
                    })
                .toArray();
    ToDoubleFunction<double[]> risk =
        weights ->
            byShortfall
                ? -Arrays.stream(returns.apply(weights)).sorted().limit(10).sum() / 10
                : Math.sqrt(StatUtils.variance(returns.apply(weights)));
    ToDoubleFunction<double[]> earning =
        weights ->
            IntStream.range(0, 7)
                .mapToDouble(i -> weights[i] * StatUtils.mean(shocks[Math.min(i, 5)]))
                .sum();
    double floor =
        earning.applyAsDouble(
            run.numbers(
                "select current_weight from {allocation} where trade_id <> 'G' order by trade_id"));
    double least = risk.applyAsDouble(best);
    assertThat(
            run.number(
                "select "
                    + (byShortfall ? "es / 600" : "risk")
                    + " from {allocation_risk} where portfolio = 'optimal'"))
        .isCloseTo(least, within(1e-12));
    assertThat(earning.applyAsDouble(best)).isGreaterThan(floor - 1e-10);
    Random random = new Random(seed);
    int allowed = 0;
    for (int trial = 0; trial < 3000; trial++) {
      double[] other =
          DoubleStream.generate(() -> StrictMath.pow(random.nextDouble(), 4)).limit(7).toArray();
      double part = Math.scalb(1.0, -(trial % 10));
      double[] weights =
          Directions.combined(
              new double[] {1 - part, part / Sums.of(other)}, new double[][] {best, other});
      if (StatUtils.max(weights) <= 0.4 && earning.applyAsDouble(weights) >= floor) {
        allowed++;
        assertThat(risk.applyAsDouble(weights)).isGreaterThan(least * (1 - 1e-9));
      }
    }
    assertThat(allowed).isGreaterThan(100);
  }

  @Test
  void shortSalesLowerTheLeastShortfallAndCashMakesItNothing() {
    String settings = "optimize { objective = min-es, min-return = none }";
    String risk = "select es from {allocation_risk} where portfolio = 'optimal'";
    Outcome free = shares(1, settings + ", optimize.long-only = false").succeeded();
    assertThat(free.number("select min(optimal_weight) from {allocation}")).isNegative();
    assertThat(free.number(risk)).isLessThan(shares(1, settings).succeeded().number(risk));
    work.write(
        "positions.csv",
        Markets.SHARES,
        "A,X,equity,1,USD,A",
        "B,X,equity,1,USD,B",
        "C,X,cash,50,USD,");
    for (String objective : List.of("min-es", "min-variance")) {
      assertThat(
              work.job(
                      "optimize",
                      TABLES,
                      "window = 200",
                      settings,
                      "optimize.objective = " + objective)
                  .succeeded()
                  .numbers("select optimal_quantity from {allocation}"))
          .containsExactly(new double[] {0, 0, 250}, within(1e-4));
    }
  }

  @Test
  void weightsNeedAValueAboveZero() {
    shares(1, "optimize.book = Y").refused("of Y are worth 0 together");
  }
}
