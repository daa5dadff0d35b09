package io.tailgrid.engine.timeseries;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.tailgrid.engine.check.Finding;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;

/** Fits to simulated series, whose true models are known. */
class ProcedureTest {
  private static final Procedure SEARCH =
      new Procedure(
          new Procedure.Choice(new Orders(2, 2), false),
          new Procedure.Choice(new Orders(2, 2), false),
          Criterion.BIC,
          0.94);
  private static final Procedure PLAIN = fixed(Orders.NONE, new Orders(1, 1));
  private static final Garch USUAL = new Garch(2e-6, new double[] {0.08}, new double[] {0.9});

  static Procedure fixed(Orders arma, Orders garch) {
    return new Procedure(
        new Procedure.Choice(arma, true), new Procedure.Choice(garch, true), Criterion.BIC, 0.94);
  }

  static FactorFit fit(Procedure procedure, double[] shocks) {
    return procedure.fit(new DailyShocks("X", shocks), true);
  }

  @Test
  void theSearchRecoversAMeanAndAVarianceTogether() {
    FactorFit fit =
        fit(
            SEARCH,
            Simulated.series(
                1, 12_000, new Arma(4e-4, new double[] {0.6}, new double[] {-0.3}), USUAL));
    assertThat(fit.findings()).isEmpty();
    assertThat(fit.model().mean().ar()).containsExactly(new double[] {0.6}, within(0.05));
    assertThat(fit.model().mean().ma()).containsExactly(new double[] {-0.3}, within(0.05));
    assertThat(fit.model().mean().mean()).isCloseTo(4e-4, within(4e-4));
    assertThat(fit.model().variance().alpha()).containsExactly(new double[] {0.08}, within(0.015));
    assertThat(fit.model().variance().beta()).containsExactly(new double[] {0.9}, within(0.02));
    assertThat(fit.model().variance().omega()).isCloseTo(2e-6, within(1e-6));
  }

  @Test
  void itFindsHigherOrders() {
    Garch arch = new Garch(1, new double[] {0.2, 0.4}, new double[0]);
    Garch found =
        fit(SEARCH, Simulated.series(2, 20_000, Arma.constant(0), arch)).model().variance();
    assertThat(found.alpha()).containsExactly(arch.alpha(), within(0.05));
    assertThat(found.beta()).isEmpty();
    Garch longer = new Garch(0.1, new double[] {0.2}, new double[] {0.2, 0.5});
    assertThat(
            fit(
                    fixed(Orders.NONE, new Orders(1, 2)),
                    Simulated.series(3, 20_000, Arma.constant(0), longer))
                .model()
                .variance()
                .beta())
        .containsExactly(longer.beta(), within(0.06));
  }

  @Test
  void noiseGetsItsOwnMeanAndAConstantVariance() {
    double[] noise = Simulated.named("noise");
    VolatilityModel model = fit(SEARCH, noise).model();
    assertThat(List.of(model.mean().orders(), model.variance().orders())).containsOnly(Orders.NONE);
    assertThat(model.mean().mean()).isCloseTo(StatUtils.mean(noise), within(1e-12));
    assertThat(model.varianceOver(10))
        .isCloseTo(10 * StatUtils.populationVariance(noise), within(1e-10));
  }

  @Test
  void unitsChangeNeitherAlphaNorBeta() {
    double[] fractions = Simulated.series(4, 1000, Arma.constant(0), USUAL);
    VolatilityModel small = fit(PLAIN, fractions).model();
    VolatilityModel large =
        fit(PLAIN, Arrays.stream(fractions).map(shock -> 100 * shock).toArray()).model();
    assertThat(large.variance().alpha()).containsExactly(small.variance().alpha(), within(1e-7));
    assertThat(large.variance().beta()).containsExactly(small.variance().beta(), within(1e-7));
    assertThat(large.varianceOver(1))
        .isCloseTo(1e4 * small.varianceOver(1), withinPercentage(1e-4));
    assertThat(large.logLikelihood())
        .isCloseTo(small.logLikelihood() - 1000 * StrictMath.log(100), within(1e-7));
  }

  @Test
  void forecastsFallGeometricallyToTheLongRunVariance() {
    VolatilityModel model = fit(PLAIN, Simulated.series(5, 1000, Arma.constant(0), USUAL)).model();
    double persistence = model.variance().persistence();
    double level = model.variance().omega() / (1 - persistence);
    assertThat(model.varianceOver(10))
        .isCloseTo(
            10 * level
                + (model.varianceOver(1) - level)
                    * (1 - StrictMath.pow(persistence, 10))
                    / (1 - persistence),
            withinPercentage(1e-9));
  }

  /** Fat tails, jumps, trends in the variance and prices that seldom move. */
  @Test
  void anySeriesGetsAPositiveStationaryVarianceOrAWarning() {
    Random random = new Random(6);
    int converged = 0;
    for (int round = 0; round < 120; round++) {
      double growth = 6 * random.nextDouble() - 3;
      double still = round % 3 == 0 ? random.nextDouble() : 0;
      int tails = round % 2;
      double[] shocks =
          IntStream.range(0, 250)
              .mapToDouble(
                  t ->
                      random.nextDouble() < still
                          ? 0
                          : random.nextGaussian()
                              * StrictMath.exp(growth * t / 250 + tails * random.nextGaussian()))
              .toArray();
      FactorFit fit = fit(round % 10 == 0 ? SEARCH : PLAIN, shocks);
      Garch variance = fit.model().variance();
      assertThat(fit.model().varianceOver(1)).isPositive().isFinite();
      if (fit.converged()) {
        converged++;
        assertThat(variance.persistence()).isLessThan(1);
        assertThat(
                DoubleStream.concat(
                    Arrays.stream(variance.alpha()), Arrays.stream(variance.beta())))
            .allMatch(term -> term >= 0);
        assertThat(variance.omega()).isPositive();
      } else {
        assertThat(fit.findings()).extracting(Finding::check).contains("fit_failed");
      }
    }
    assertThat(converged).isGreaterThan(110);
  }

  @Test
  void aPriceThatHasStoppedMovingGetsTheEwma() {
    double[] shocks = Arrays.copyOf(Simulated.named("garch"), 800);
    FactorFit fit = fit(PLAIN, shocks);
    assertThat(fit.findings())
        .singleElement()
        .extracting(Finding::message)
        .asString()
        .contains("No model fits X", "EWMA");
    double variance = StatUtils.sumSq(shocks) / shocks.length;
    for (double shock : shocks) {
      variance = 0.94 * variance + 0.06 * shock * shock;
    }
    assertThat(fit.model().varianceOver(1)).isCloseTo(variance, withinPercentage(1e-9));
    assertThat(fit(SEARCH, new double[100]).model().varianceOver(5)).isZero();
    assertThat(fit(SEARCH, new double[] {1, -2}).failure()).contains("a window of 50");
  }

  @Test
  void aRandomWalkIsWarnedOf() {
    assertThat(fit(SEARCH, Simulated.named("walk")).findings())
        .extracting(Finding::check)
        .contains("not_stationary");
  }
}
