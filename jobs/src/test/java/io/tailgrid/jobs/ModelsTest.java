package io.tailgrid.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.Covariance;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The models beyond the normal distribution and equal weights, in whole runs. */
class ModelsTest {
  private static final double Z = 2.3263478740408408;

  private Workspace work;

  @BeforeEach
  void open(@TempDir Path folder) {
    work = new Workspace(folder).write("positions.csv", Markets.SHARES, "1,A,equity,1,USD,A");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "methods=parametric,delta-gamma,monte-carlo covariance.model=garch covariance.shrinkage=ledoit-wolf monte-carlo.distribution=student-t",
        "methods=historical,monte-carlo historical.weighting=age monte-carlo.distribution=student-t monte-carlo.sampling=sobol benchmark=SYN_SHARE_001",
        "methods=historical,monte-carlo historical.weighting=volatility horizon-days=5 monte-carlo.distribution=student-t monte-carlo.sampling=importance",
        "methods=historical,delta-gamma historical.weighting=volatility historical.filter=garch by-risk-class=true mean=sample"
      })
  void everyModelKeepsItsBitsAndAddsUp(String settings) throws IOException {
    work.writeShuffledSample();
    String all = settings + " monte-carlo.scenarios=20001 ";
    Outcome one = work.varOn(Workspace.SAMPLE, (all + "grid.partitions=1").split(" ")).succeeded();
    String otherwise =
        "grid.partitions=7 grid.kernel=scalar positions="
            + work.path("positions.csv")
            + " factors="
            + work.path("factors.csv");
    assertThat(work.varOn(Workspace.SAMPLE, (all + otherwise).split(" ")).succeeded().digest())
        .isEqualTo(one.digest());
    assertThat(
            one.numbers(
                """
                select sum(var_contribution) / any_value(var), sum(es_contribution) / any_value(es)
                from {trade_contributions} t join {risk} r using (method, confidence) where level = 0 group by method, confidence
                """))
        .hasSizeGreaterThanOrEqualTo(8)
        .containsOnly(new double[] {1}, within(1e-11));
  }

  /** At a decay of 1/2 the four days weigh 1, 2, 4 and 8 fifteenths. */
  @Test
  void ageWeightsDecideTheQuantile() {
    work.market("A", List.of("100", "60", "63", "56.7", "45.36"));
    String age =
        "methods = historical, window = 4, confidence = 0.75, historical { weighting = age, decay = 0.5 }";
    Outcome run = work.var(age).succeeded();
    assertThat(run.numbers("select 15 * weight from {pnl} where level = 0 order by scenario"))
        .containsExactly(new double[] {1, 2, 4, 8}, within(1e-14));
    assertThat(
            run.numbers(
                "select var / 45.36, es / 45.36, expected_pnl / 45.36 from {risk} where level = 0"))
        .containsExactly(
            new double[] {
              0.2, (0.4 / 15 + 0.2 * (0.25 - 1.0 / 15)) / 0.25, (-0.4 + 0.1 - 0.4 - 1.6) / 15
            },
            within(1e-14));
    work.var(age, "quantile = conservative")
        .refused("needs scenarios of equal weight, and these are weighted by age");
    assertThat(work.var(age, "historical.decay = 1, quantile = linear").succeeded().digest())
        .isEqualTo(
            work.var(age, "historical.weighting = equal, quantile = linear").succeeded().digest());
  }

  @Test
  void volatilityWeightingIsThatOfHullAndWhite() {
    double[] shocks = Markets.clustered(1, 300);
    double[] variances = new double[301];
    variances[0] = StatUtils.sumSq(shocks) / 300;
    for (int t = 0; t < 300; t++) {
      variances[t + 1] = 0.9 * variances[t] + 0.1 * shocks[t] * shocks[t];
    }
    Outcome run =
        Markets.write(work, "A", shocks)
            .var(
                "methods = historical, window = 300, historical.weighting = volatility, covariance.decay = 0.9")
            .succeeded();
    assertThat(run.numbers("select shock from {scenarios} order by scenario"))
        .containsExactly(
            IntStream.range(0, 300)
                .mapToDouble(t -> shocks[t] * Math.sqrt(variances[300] / variances[t]))
                .toArray(),
            within(1e-13));
    assertThat(run.err()).doesNotContain("Warning");
  }

  @Test
  void theEndOfAHaltIsNotBlownUpInSilence() {
    double[] shocks = Markets.clustered(1, 300);
    Arrays.fill(shocks, 100, 250, 0);
    shocks[250] = -0.03;
    assertThat(
            Markets.write(work, "A", shocks)
                .var("methods = historical, window = 300, historical.weighting = volatility")
                .succeeded()
                .err())
        .contains("multiplies the shock of A on " + Workspace.FIRST_DAY.plusDays(251));
  }

  @ParameterizedTest
  @ValueSource(strings = {"full", "sqrt-time"})
  void aFactorsOwnHorizonStretchesItsShocks(String scaling) {
    double[] first = Markets.clustered(1, 200);
    Markets.write(work, "A,B", first, Markets.mixed(1, first, Markets.clustered(2, 200)))
        .write("positions.csv", Markets.SHARES, "1,A,equity,1,USD,A", "2,B,equity,1,USD,B");
    String settings =
        "window = 150, horizon-days = 4, monte-carlo.scenarios = 500, write-scenarios = true, horizon-scaling = "
            + scaling;
    Outcome plain = work.var(settings).succeeded();
    Outcome own =
        work.write("factors.csv", "factor,type,horizon_days", "A,equity,16", "B,equity,")
            .var(settings)
            .succeeded();
    String order = " from {scenarios} order by method, scenario, factor";
    assertThat(own.numbers("select shock" + order))
        .isEqualTo(plain.numbers("select shock * if(factor = 'A', 2, 1)" + order));
    String books =
        " from {risk} where method = 'parametric' and level = 1 order by book, confidence";
    assertThat(own.numbers("select var" + books))
        .isEqualTo(plain.numbers("select var * if(book = 'A', 2, 1)" + books));
    work.write("factors.csv", "factor,type,horizon_days", "A,equity,0")
        .var(settings)
        .refused("horizon_days", "above 0");
  }

  @Test
  void shrinkageKeepsVariancesAndScalesCorrelations() {
    double[] first = Markets.clustered(1, 50);
    double[] second = Markets.mixed(0.5, first, Markets.clustered(2, 50));
    Outcome run =
        Markets.write(work, "A,B", first, second)
            .write("positions.csv", Markets.SHARES, "1,A,equity,1,USD,A", "2,B,equity,1,USD,B")
            .var(
                "methods = parametric, confidence = 0.99, window = 50, covariance.shrinkage = ledoit-wolf")
            .succeeded();
    double intensity =
        run.number(
            "select regexp_extract(message, '0\\.\\d+')::double from {data_quality} where check_name = 'shrinkage'");
    assertThat(intensity).isBetween(0.02, 0.9);
    double variance =
        StatUtils.variance(first)
            + StatUtils.variance(second)
            + 2 * (1 - intensity) * new Covariance().covariance(first, second);
    assertThat(run.numbers("select var from {risk} order by book"))
        .containsExactly(
            DoubleStream.of(variance, StatUtils.variance(first), StatUtils.variance(second))
                .map(each -> 100 * Z * Math.sqrt(each))
                .toArray(),
            within(1e-6));
  }

  @Test
  void deltaGammaIsMuchNearerToFullRevaluationThanDeltaAlone() {
    Outcome run =
        work.varOn(
                Workspace.SAMPLE,
                "methods=parametric,delta-gamma,monte-carlo",
                "monte-carlo.sampling=importance",
                "horizon-days=10",
                "confidence=0.99")
            .succeeded();
    double[] figures =
        run.numbers("select var from {risk} where book = 'Equities/Options' order by method");
    assertThat(Math.abs(figures[0] - figures[1])).isLessThan(Math.abs(figures[2] - figures[1]) / 3);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      historical.decay = 0.9               | historical.weighting is equal
      historical.filter = garch            | historical.weighting is equal
      monte-carlo.degrees-of-freedom = 4   | monte-carlo.distribution is normal
      supplied.scenarios = market.csv      | methods does not have supplied
      volatility { arma = [1, 0], max-arma = [3, 3] } | fixes the orders
      """)
  void aSettingWithoutEffectIsWarnedOf(String setting, String words) {
    assertThat(
            work.market("A", List.of("1", "2", "3"))
                .var("methods = parametric, window = 2", setting)
                .succeeded()
                .err())
        .contains("is not used", words);
  }
}
