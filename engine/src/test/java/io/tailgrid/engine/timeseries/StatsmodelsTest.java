package io.tailgrid.engine.timeseries;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The figures are those of statsmodels 0.13.5 on {@link Simulated#named}: {@code adfuller} and
 * {@code het_arch} with their defaults, and {@code ARIMA(order=(p, 0, q))} run to a tight
 * tolerance.
 */
class StatsmodelsTest {
  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
      noise, -18.194430257, 2.414670049e-30, 0, 10.0778429946, 0.4336906179
      arma11, -8.79627580731, 2.172131435e-14, 2, 33.1846728537, 0.0002535871067
      arma22, -10.9610124682, 8.326407676e-20, 6, 421.150378465, 2.951641288e-84
      ma2, -7.03635685348, 6.002117786e-10, 5, 4.96238839113, 0.8936762939
      walk, -2.02220120686, 0.2769242747, 2, 365.857856879, 1.711757738e-72
      slow, -2.80689587929, 0.05729547234, 2, 160.059315278, 3.150136523e-29
      garch, -21.6221305477, 0, 0, 17.5853974152, 0.06237331128
      """)
  void theTestsAgree(String series, double adf, double adfP, int lags, double arch, double archP) {
    FactorFit fit =
        ProcedureTest.fit(ProcedureTest.fixed(Orders.NONE, Orders.NONE), Simulated.named(series));
    assertThat(fit.unitRootTest().statistic()).isCloseTo(adf, within(1e-9));
    assertThat(fit.unitRootTest().pValue()).isCloseTo(adfP, withinPercentage(1e-6));
    assertThat(fit.unitRootTest().lags()).isEqualTo(lags);
    assertThat(fit.archTest().statistic()).isCloseTo(arch, within(1e-8));
    assertThat(fit.archTest().pValue()).isCloseTo(archP, withinPercentage(1e-6));
  }

  /** The parameters are the mean, the AR and MA terms, and the variance. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      arma11 | 1 | 1 | -1073.8589713 | 2173.305661 | 9.51601  | 0.480237 0.745151 -0.326036 2.098105
      arma11 | 3 | 0 | -1073.1499515 | 2178.284551 | 9.69562  | 0.479892 0.413978 0.130962 0.077497 2.093127
      arma22 | 2 | 2 | -1011.0867430 | 2063.620018 | 6.06802  | -0.940288 0.931364 -0.565754 0.438778 0.403749 0.441194
      arma22 | 1 | 2 | -1077.6704385 | 2189.879653 | 21.39138 | -0.942244 0.403809 0.946029 0.582395 0.504202
      slow   | 1 | 0 | -349.9974244  | 716.559232  | 5.49334  | -0.323950 0.928636 0.955196
      slow   | 2 | 1 | -345.2198150  | 718.046935  | 6.54822  | -0.343045 0.172144 0.689285 0.881028 0.918629
      """)
  void theFitsAgree(
      String series, int p, int q, double likelihood, double bic, double arch, String parameters) {
    FactorFit fit =
        ProcedureTest.fit(
            ProcedureTest.fixed(new Orders(p, q), Orders.NONE), Simulated.named(series));
    Arma mean = fit.model().mean();
    assertThat(
            Stream.of(
                    new double[] {mean.mean()},
                    mean.ar(),
                    mean.ma(),
                    new double[] {fit.model().variance().omega()})
                .flatMapToDouble(Arrays::stream)
                .toArray())
        .containsExactly(
            Arrays.stream(parameters.split(" ")).mapToDouble(Double::parseDouble).toArray(),
            within(1e-4));
    assertThat(fit.model().logLikelihood()).isCloseTo(likelihood, within(1e-6));
    assertThat(fit.model().score(Criterion.BIC).orElseThrow()).isCloseTo(bic, within(1e-5));
    assertThat(fit.archTest().statistic()).isCloseTo(arch, within(1e-3));
  }

  @ParameterizedTest
  @CsvSource({
    "noise, BIC, 0, 0",
    "arma11, AIC, 1, 1",
    "arma22, BIC, 2, 2",
    "ma2, BIC, 1, 1",
    "slow, AIC, 2, 1",
    "slow, BIC, 1, 0"
  })
  void theSameOrdersAreChosen(String series, Criterion criterion, int p, int q) {
    Procedure search =
        new Procedure(
            new Procedure.Choice(new Orders(2, 2), false),
            new Procedure.Choice(Orders.NONE, true),
            criterion,
            0.94);
    assertThat(ProcedureTest.fit(search, Simulated.named(series)).model().mean().orders())
        .isEqualTo(new Orders(p, q));
  }
}
