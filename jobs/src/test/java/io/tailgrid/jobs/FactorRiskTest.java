package io.tailgrid.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.Covariance;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Sensitivities, risk classes and betas, against closed forms. */
class FactorRiskTest {
  private static final double Z = 2.3263478740408408;
  private static final NormalDistribution NORMAL = new NormalDistribution();
  private static final double[] INDEX = Markets.clustered(1, 200);
  private static final double[] FIRST = Markets.mixed(1.5, INDEX, Markets.clustered(2, 200));
  private static final double[] SECOND = Markets.mixed(-0.5, INDEX, Markets.clustered(3, 200));
  private static final String OPTIONS =
      Markets.SHARES + ",put_call,strike,maturity,vol,frequency,coupon";

  private Workspace work;

  @BeforeEach
  void open(@TempDir Path folder) {
    work = new Workspace(folder);
  }

  private void writeOptionMarket(String... moreFactors) {
    work.market(
            "S,OIL,V,R,EURUSD",
            List.of("99,50,0.21,0.051,1.1", "101,51,0.19,0.052,1.2", "100,52,0.2,0.05,1.25"))
        .write(
            "factors.csv",
            Stream.concat(
                    Stream.of(
                        "factor,type,currency,base,tenor,risk_class",
                        "R,rate,USD,,1Y,",
                        "EURUSD,fx,USD,EUR,,"),
                    Arrays.stream(moreFactors))
                .toArray(String[]::new));
  }

  @Test
  void theGreeksAreThoseOfTheTextbooks() {
    writeOptionMarket("V,vol,,,,");
    work.write(
        "positions.csv",
        OPTIONS,
        "1,Call,option,10,USD,S,call,100,2021-01-02,V,,",
        "2,Fixed,option,10,USD,S,call,100,2021-01-02,0.2,,",
        "3,Bond,bond,1000,USD,,,,2021-01-02,,0,0",
        "4,Share,equity,7,EUR,OIL,,,,,,");
    Outcome run = work.var("methods = historical, window = 2, confidence = 0.5").succeeded();
    double density = NORMAL.density(0.35);
    Offset<Double> near = within(1e-10);
    assertThat(
            run.numbers(
                "select delta, gamma, exposure from {sensitivities} where book = 'Call' and factor = 'S'"))
        .containsExactly(
            new double[] {
              10 * NORMAL.cumulativeProbability(0.35),
              10 * density / 20,
              1000 * NORMAL.cumulativeProbability(0.35)
            },
            near);
    assertThat(
            run.texts(
                "select book, factor from {sensitivities} where vega is not null and level = 1 order by book"))
        .containsExactly("Call V", "Fixed (fixed vol)");
    assertThat(run.numbers("select vega from {sensitivities} where vega is not null"))
        .hasSize(4)
        .containsOnly(new double[] {10 * density}, near);
    assertThat(run.number("select dv01 from {sensitivities} where book = 'Bond'"))
        .isCloseTo(0.1 * StrictMath.exp(-0.05), near);
    assertThat(
            run.numbers(
                "select delta, gamma from {sensitivities} where book = 'Share' order by factor"))
        .containsExactly(new double[] {7 * 52, 0, 7 * 1.25, 0}, near);
    assertThat(run.number("select count(marginal_var) from {sensitivities}")).isZero();
  }

  private Outcome onShares(String... settings) {
    return Markets.write(work, "INDEX,A,B", INDEX, FIRST, SECOND)
        .write(
            "positions.csv",
            Markets.SHARES,
            "1,X,equity,3,USD,A",
            "2,X,equity,1,USD,B",
            "3,Y,equity,-2,USD,B")
        .var(
            "window = 200, confidence = 0.99, horizon-days = 4, horizon-scaling = sqrt-time, monte-carlo.scenarios = 500",
            String.join(", ", settings));
  }

  @Test
  void marginalVarIsTheSlopeOfTheBooksVar() {
    Outcome run = onShares("mean = sample").succeeded();
    double[] book = Markets.mixed(3, FIRST, SECOND);
    assertThat(
            run.number(
                "select marginal_var from {sensitivities} where book = 'X' and factor = 'B'"))
        .isCloseTo(
            2
                * (Z
                        * new Covariance().covariance(SECOND, book)
                        / Math.sqrt(StatUtils.variance(book))
                    - StatUtils.mean(SECOND)),
            within(1e-12));
    assertThat(
            run.numbers(
                "select sum(var_contribution) from {sensitivities} group by book order by book"))
        .containsExactly(
            run.numbers("select var from {risk} where method = 'parametric' order by book"),
            within(1e-10));
  }

  @Test
  void betasAreRegressionsOnABenchmarkThatNobodyHolds() {
    Outcome run = onShares("benchmark = INDEX").succeeded();
    SimpleRegression share = regression(FIRST);
    assertThat(
            run.numbers(
                "select beta, systematic_share, specific_volatility from {betas} where factor = 'A'"))
        .containsExactly(
            new double[] {
              share.getSlope(), share.getRSquare(), Math.sqrt(share.getSumSquaredErrors() / 199)
            },
            within(1e-12));
    SimpleRegression book = regression(Markets.mixed(3, FIRST, SECOND));
    assertThat(
            run.numbers(
                "select beta_exposure, systematic_var, specific_var from {systematic_risk} where book = 'X'"))
        .containsExactly(
            new double[] {
              100 * book.getSlope(),
              200 * Z * Math.sqrt(book.getRegressionSumSquares() / 199),
              200 * Z * Math.sqrt(book.getSumSquaredErrors() / 199)
            },
            within(1e-9));
    assertThat(
            onShares("benchmark = INDEX, covariance.shrinkage = ledoit-wolf")
                .succeeded()
                .numbers("select beta from {betas}"))
        .isEqualTo(run.numbers("select beta from {betas}"));
    assertThat(run.out()).contains("Against INDEX (parametric, 99%): systematic VaR");
    onShares("benchmark = INDEXX")
        .refused(
            "benchmark is \"INDEXX\", which is not in the market history. Did you mean \"INDEX\"?");
  }

  private static SimpleRegression regression(double[] shocks) {
    SimpleRegression regression = new SimpleRegression();
    IntStream.range(0, shocks.length).forEach(t -> regression.addData(INDEX[t], shocks[t]));
    return regression;
  }

  @Test
  void aBenchmarkChangesNoOtherFigure() {
    String model = "covariance { model = ewma, shrinkage = ledoit-wolf }";
    List<String> with = onShares(model, "benchmark = INDEX").succeeded().digest();
    assertThat(with.stream().filter(table -> !table.matches("(betas|systematic_risk) .*")))
        .isSubsetOf(onShares(model).succeeded().digest());
    assertThat(
            onShares("benchmark = B")
                .succeeded()
                .numbers("select beta, specific_volatility from {betas} where factor = 'B'"))
        .containsExactly(new double[] {1, 0}, within(1e-9));
  }

  @Test
  void aClassHasTheRiskOfAMarketInWhichOnlyItMoves() {
    String[] methods = {"methods=historical,parametric,delta-gamma", "confidence=0.99"};
    Outcome run =
        work.varOn(Workspace.SAMPLE, methods[0], methods[1], "by-risk-class=true").succeeded();
    assertThat(run.texts("select distinct risk_class from {risk_by_class}"))
        .containsExactlyInAnyOrder("equity", "commodity", "fx", "rate", "spread");
    assertThat(run.out()).contains("risk class");
    String history = Duck.literal(Workspace.PROJECT.resolve("data/market.parquet"));
    Duck.execute(
        "copy (select date, factor, if(regexp_matches(factor, 'SYN_(USD|EUR|GBP|JPY)_'), value, last(value order by date) over (partition by factor)) as value"
            + " from (unpivot (from "
            + history
            + ") on columns(* exclude date) into name factor value value)) to "
            + Duck.literal(work.path("rates.parquet")));
    Outcome frozen =
        work.varOn(Workspace.SAMPLE, methods[0], methods[1], "market=" + work.path("rates.parquet"))
            .succeeded();
    assertThat(
            run.numbers(
                "select var, es from {risk_by_class} where risk_class = 'rate' order by method, book"))
        .containsExactly(
            frozen.numbers("select var, es from {risk} order by method, book"), within(1e-6));
  }

  @Test
  void aVolatilityTakesTheClassOfItsOptionsUnderlying() {
    String settings =
        "window = 2, confidence = 0.5, by-risk-class = true, monte-carlo.scenarios = 100";
    String onOil = "1,A,option,10,USD,OIL,call,50,2021-01-02,V,,";
    writeOptionMarket("V,vol,,,,");
    work.write("positions.csv", OPTIONS, onOil)
        .var(settings)
        .refused("(trade 1): the risk class of \"OIL\" is unknown");
    writeOptionMarket("V,vol,,,,", "OIL,commodity,,,,", "S,equity,,,,");
    assertThat(
            work.var(settings)
                .succeeded()
                .texts("select distinct method, risk_class from {risk_by_class}"))
        .hasSize(6)
        .contains("monte-carlo commodity", "monte-carlo rate");
    work.write("positions.csv", OPTIONS, onOil, "2,A,option,10,USD,S,call,100,2021-01-02,V,,")
        .var(settings)
        .refused("its options are on equity and commodity. Set its risk_class");
    writeOptionMarket("V,vol,,,,fx", "OIL,commodity,,,,", "S,equity,,,,");
    assertThat(
            work.var(settings)
                .succeeded()
                .number(
                    "select es from {risk_by_class} where risk_class = 'fx' and level = 0 and method = 'historical'"))
        .isPositive();
    writeOptionMarket("V,vol,,,,other", "OIL,commodity,,,,", "S,equity,,,,");
    work.var(settings).refused("risk_class is \"other\"");
    work.var(settings, "by-risk-class = false").succeeded();
  }
}
