package io.tailgrid.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The {@code volatility} job, and the models of {@code var} that rest on it. */
class VolatilityTest {
  private static final double Z = 2.3263478740408408;
  private static final double[] FIRST = Markets.clustered(1, 1000);
  private static final double[] SECOND = Markets.mixed(0.7, FIRST, Markets.clustered(2, 1000));

  private Workspace work;

  @BeforeEach
  void open(@TempDir Path folder) {
    work =
        Markets.write(new Workspace(folder), "A,B,FLAT", FIRST, SECOND, new double[1000])
            .write("positions.csv", Markets.SHARES, "1,A,equity,1,USD,A", "2,B,equity,-2,USD,B");
  }

  private Outcome volatility(String... settings) {
    return work.job(
        "volatility",
        Stream.concat(Stream.of("market = market.csv"), Arrays.stream(settings))
            .toArray(String[]::new));
  }

  /** Fiorentini, Calzolari and Panattoni (1996), on Bollerslev and Ghysels' returns in percent. */
  @ParameterizedTest
  @ValueSource(doubles = {1, 0.01})
  void theBenchmarkHasItsPublishedCoefficients(double unit) {
    Path returns = Workspace.sharedData("the GARCH benchmark").resolve("dem2gbp.csv.gz");
    double[] levels =
        DoubleStream.concat(
                DoubleStream.of(0),
                Duck.rows("from read_csv(" + Duck.literal(returns) + ", all_varchar = true)")
                    .stream()
                    .mapToDouble(row -> unit * Double.parseDouble(row.get(0).toString())))
            .toArray();
    Arrays.parallelPrefix(levels, Double::sum);
    work.market("DEM", Arrays.stream(levels).mapToObj(Double::toString).toList())
        .write("factors.csv", "factor,type,shock", "DEM,commodity,absolute");
    Outcome run =
        volatility(
                "factors = factors.csv, window = 1974",
                "volatility { arma = [0, 0], garch = [1, 1] }")
            .succeeded();
    double[] found = run.numbers("select mu, omega, alpha[1], beta[1] from {volatility_models}");
    double[] published = {-0.00619041 * unit, 0.0107613 * unit * unit, 0.153134, 0.805974};
    for (int i = 0; i < found.length; i++) {
      assertThat(found[i]).isCloseTo(published[i], withinPercentage(0.001));
    }
    double likelihood = -1106.6079 - 1974 * StrictMath.log(unit);
    assertThat(run.numbers("select log_likelihood, aic, bic from {volatility_models}"))
        .containsExactly(
            new double[] {
              likelihood, 8 - 2 * likelihood, 4 * StrictMath.log(1974) - 2 * likelihood
            },
            within(2e-4));
  }

  @Test
  void withoutPositionsEverySeriesGetsAModelOrAWarning() {
    Outcome run = volatility("window = 1000").succeeded();
    assertThat(
            run.texts(
                "select factor, len(ar), len(ma), len(alpha), len(beta), converged, adf_p < 0.01, aic is null from {volatility_models}"))
        .containsExactly(
            "A 0 0 1 1 true true false",
            "B 0 0 1 1 true true false",
            "FLAT 0 0 1 1 false null true");
    assertThat(run.out())
        .contains("models of 3 factors from 1,000 one-day shocks", "GARCH(1, 1)", "EWMA");
    assertThat(run.texts("select subject from {data_quality} where check_name = 'fit_failed'"))
        .containsExactly("FLAT");
    assertThat(run.texts("select job from {runs}")).containsExactly("volatility");
    Outcome again = work.jobOn("volatility", run.settings());
    String all = "select t::varchar from (select * exclude (run_id) from {volatility_models}) t";
    assertThat(again.succeeded().texts(all)).isEqualTo(run.texts(all));
    assertThat(again.err()).doesNotContain("has changed");
  }

  @Test
  void positionsOrAListChooseTheFactors() {
    String names = "select factor from {volatility_models}";
    assertThat(volatility("positions = positions.csv").succeeded().texts(names))
        .containsExactly("A", "B");
    assertThat(
            volatility("positions = positions.csv, volatility.factors = [B]")
                .succeeded()
                .texts(names))
        .containsExactly("B");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      volatility.garch = [1]        | Set it to two orders
      volatility.garch = [0, 1]     | no squared residual
      volatility.max-arma = [2, 11] | from 0 to 10
      volatility.criterion = hqic   | one of: aic, bic
      volatility.factors = [FLAP]   | Did you mean "FLAT"
      window = 2000                 | lower window
      """)
  void badSettingsAreRefused(String setting, String words) {
    volatility(setting).refused(words);
  }

  /** The variance on each day, and then on ten more, from the published model of a factor. */
  private static double[] variances(Outcome models, String factor, double[] shocks) {
    double[] fit =
        models.numbers(
            "select mu, omega, alpha[1], beta[1] from {volatility_models} where factor = '"
                + factor
                + "'");
    double[] variances = new double[shocks.length + 10];
    double square =
        Arrays.stream(shocks)
            .map(shock -> (shock - fit[0]) * (shock - fit[0]))
            .average()
            .orElseThrow();
    for (int t = 0; t < variances.length; t++) {
      variances[t] = fit[1] + fit[2] * square + fit[3] * (t == 0 ? square : variances[t - 1]);
      square = t < shocks.length ? (shocks[t] - fit[0]) * (shocks[t] - fit[0]) : variances[t];
    }
    return variances;
  }

  private static double[] standardised(Outcome models, String factor, double[] shocks) {
    double mean =
        models.number("select mu from {volatility_models} where factor = '" + factor + "'");
    double[] variances = variances(models, factor, shocks);
    return IntStream.range(0, shocks.length)
        .mapToDouble(t -> (shocks[t] - mean) / Math.sqrt(variances[t]))
        .toArray();
  }

  @Test
  void aGarchCovarianceSumsTheForecastsAndCorrelatesTheResiduals() {
    Outcome models =
        volatility("window = 1000, volatility { arma = [0, 0], garch = [1, 1] }").succeeded();
    assertThat(models.number("select next_variance from {volatility_models} where factor = 'A'"))
        .isCloseTo(variances(models, "A", FIRST)[1000], withinPercentage(1e-8));
    double first = 100 * Math.sqrt(StatUtils.sum(variances(models, "A", FIRST), 1000, 10));
    double second = 200 * Math.sqrt(StatUtils.sum(variances(models, "B", SECOND), 1000, 10));
    double correlation =
        new PearsonsCorrelation()
            .correlation(standardised(models, "A", FIRST), standardised(models, "B", SECOND));
    Outcome run =
        work.var(
                "methods = parametric, confidence = 0.99, window = 1000, horizon-days = 10, covariance.model = garch")
            .succeeded();
    assertThat(run.numbers("select var from {risk} order by book"))
        .containsExactly(
            new double[] {
              Z * Math.sqrt(first * first + second * second - 2 * correlation * first * second),
              Z * first,
              Z * second
            },
            within(1e-8));
  }

  @Test
  void aGarchFilterRescalesEachResidualToTodaysForecast() {
    Outcome models =
        volatility("window = 1000, volatility { arma = [0, 0], garch = [1, 1] }").succeeded();
    double mean = models.number("select mu from {volatility_models} where factor = 'A'");
    double[] residuals = standardised(models, "A", FIRST);
    double[] variances = variances(models, "A", FIRST);
    Outcome run =
        work.var(
                "methods = historical, window = 999, horizon-days = 2, historical { weighting = volatility, filter = garch }")
            .succeeded();
    assertThat(run.numbers("select shock from {scenarios} where factor = 'A' order by scenario"))
        .containsExactly(
            IntStream.range(0, 999)
                .mapToDouble(
                    t ->
                        2 * mean
                            + residuals[t] * Math.sqrt(variances[1000])
                            + residuals[t + 1] * Math.sqrt(variances[1001]))
                .toArray(),
            within(1e-12));
  }
}
