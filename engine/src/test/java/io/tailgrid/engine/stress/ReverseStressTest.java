package io.tailgrid.engine.stress;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.tailgrid.engine.Desk;
import io.tailgrid.engine.market.FactorType;
import io.tailgrid.engine.market.Market;
import io.tailgrid.engine.market.ShockKind;
import io.tailgrid.engine.math.Matrices;
import io.tailgrid.engine.math.Sums;
import io.tailgrid.engine.measure.Confidence;
import io.tailgrid.engine.measure.LossSurface;
import io.tailgrid.engine.measure.ParametricRisk;
import io.tailgrid.engine.portfolio.BookTree;
import io.tailgrid.engine.portfolio.Future;
import io.tailgrid.engine.portfolio.OptionTerms;
import io.tailgrid.engine.portfolio.Portfolio;
import io.tailgrid.engine.portfolio.Position;
import io.tailgrid.engine.portfolio.Spot;
import io.tailgrid.engine.portfolio.Underlying;
import io.tailgrid.engine.portfolio.Volatility;
import io.tailgrid.engine.scenario.Moments;
import io.tailgrid.engine.scenario.ShockDistribution;
import io.tailgrid.engine.valuation.ValuationPlan;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The likeliest cause of a loss, against closed forms and against a plain search. */
class ReverseStressTest {
  private static final double[][] HISTORY = Desk.shocks(new Random(2), 40, 0.02);

  private static ValuationPlan plan(Market market, Position... trades) {
    return new ValuationPlan(new Portfolio(List.of(trades)), market);
  }

  /** The third factor is the sum of the others, so the covariance is singular. */
  @Test
  void aLinearPortfolioHasItsClosedForm() {
    List<String> names = List.of("X", "Y", "Z");
    Market market =
        new Market(
            Desk.AS_OF,
            "USD",
            names.stream().map(name -> Desk.price(name, ShockKind.ABSOLUTE, "USD")).toList(),
            new double[3]);
    double[] sizes = {2, -3, 0.5};
    double[] means = {0.1, 0, -0.2};
    double[][] covariance = {{1, 0.5, 1.5}, {0.5, 4, 4.5}, {1.5, 4.5, 6}};
    ValuationPlan plan =
        plan(
            market,
            IntStream.range(0, 3)
                .mapToObj(
                    f ->
                        Desk.position(names.get(f), "A", sizes[f], "USD", new Future(names.get(f))))
                .toArray(Position[]::new));
    double[] pull = Matrices.times(covariance, sizes);
    double variance = Sums.dot(sizes, pull);
    double excess = 20 + Sums.dot(sizes, means);
    ReverseStress.Found found =
        new ReverseStress(
                ShockDistribution.over(1, means, covariance), plan.revaluation(), BookTree.ROOT)
            .seek(20)
            .orElseThrow();
    assertThat(found.distance()).isCloseTo(excess / Math.sqrt(variance), within(1e-12));
    assertThat(found.shocks())
        .containsExactly(
            IntStream.range(0, 3)
                .mapToDouble(f -> means[f] - excess * pull[f] / variance)
                .toArray(),
            within(1e-6));
    assertThat(found.shares())
        .containsExactly(
            IntStream.range(0, 3).mapToDouble(f -> sizes[f] * pull[f] / variance).toArray(),
            within(1e-6));
  }

  private static Position option(
      String name, OptionTerms.Right right, double strike, double quantity) {
    return Desk.position(
        name,
        "A",
        quantity,
        "USD",
        Desk.european(
            new Underlying.Price("ACME", 0),
            new OptionTerms(right, strike, Desk.AS_OF, new Volatility.Fixed(0.2))));
  }

  /**
   * The slope today points down, but the loss is nearer on the way up, beyond the strike of a short
   * call.
   */
  @Test
  void itFindsALossThatTodaysSlopeHides() {
    ValuationPlan plan =
        plan(
            Desk.market(),
            Desk.position("share", "A", 1, "USD", new Spot(FactorType.EQUITY, "ACME")),
            option("call", OptionTerms.Right.CALL, 105, -21));
    double[][] covariance = Moments.sampleCovariance(HISTORY);
    ReverseStress search =
        new ReverseStress(
            ShockDistribution.over(1, new double[HISTORY.length], covariance),
            plan.revaluation(),
            BookTree.ROOT);
    assertThat(search.seek(15).orElseThrow().distance())
        .isCloseTo(StrictMath.log(1.06) / Math.sqrt(covariance[0][0]), within(1e-9));
    assertThat(search.seek(1).orElseThrow().distance())
        .isCloseTo(-StrictMath.log(0.99) / Math.sqrt(covariance[0][0]), within(1e-9));
  }

  @Test
  void aLossBeyondAllThatIsHeldIsNotFound() {
    ValuationPlan plan = plan(Desk.market(), option("call", OptionTerms.Right.CALL, 90, 1));
    ShockDistribution shocks =
        ShockDistribution.over(1, new double[HISTORY.length], Moments.sampleCovariance(HISTORY));
    assertThat(new ReverseStress(shocks, plan.revaluation(), BookTree.ROOT).seek(10.5)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void noDrawCausesTheLossAtLessDistance(int seed) {
    Random random = new Random(seed);
    ValuationPlan plan = new ValuationPlan(new Portfolio(Desk.trades(random, 45)), Desk.market());
    ShockDistribution shocks =
        ShockDistribution.over(10, Moments.means(HISTORY), Moments.sampleCovariance(HISTORY));
    double loss =
        new ParametricRisk(plan, shocks, 1)
            .standAlone(Confidence.of("0.999"))
            .get(1)
            .expectedShortfall();
    ReverseStress.Found found =
        new ReverseStress(shocks, plan.revaluation(), 1).seek(loss).orElseThrow();
    assertThat(-plan.revaluation().finitePnl(found.shocks(), "It")[1])
        .isCloseTo(loss, withinPercentage(1e-9));
    RealMatrix root =
        MatrixUtils.createRealMatrix(
            IntStream.range(0, HISTORY.length)
                .mapToObj(shocks.factor()::row)
                .toArray(double[][]::new));
    RealVector best =
        new LUDecomposition(root)
            .getSolver()
            .solve(
                new ArrayRealVector(found.shocks()).subtract(new ArrayRealVector(shocks.means())));
    assertThat(best.getNorm()).isCloseTo(found.distance(), within(1e-9));
    List<double[]> rivals =
        IntStream.range(0, 20_000)
            .mapToObj(
                i ->
                    new ArrayRealVector(
                            DoubleStream.generate(random::nextGaussian)
                                .limit(HISTORY.length)
                                .toArray())
                        .mapMultiply(Math.scalb(4.0, -(i % 16))))
            .map(step -> best.add(step).unitVector().mapMultiply(found.distance()).toArray())
            .toList();
    assertThat(
            Arrays.stream(
                    new LossSurface(shocks, plan.revaluation(), 1)
                        .lossesAlong(rivals.stream().map(shocks.factor()::times).toList(), 1))
                .max()
                .orElseThrow())
        .isLessThan(loss * (1 + 1e-9));
  }
}
