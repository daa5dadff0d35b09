package io.tailgrid.engine.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.tailgrid.engine.Desk;
import io.tailgrid.engine.market.FactorType;
import io.tailgrid.engine.market.Market;
import io.tailgrid.engine.market.ShockKind;
import io.tailgrid.engine.math.Sums;
import io.tailgrid.engine.portfolio.BookTree;
import io.tailgrid.engine.portfolio.OptionTerms;
import io.tailgrid.engine.portfolio.Portfolio;
import io.tailgrid.engine.portfolio.Position;
import io.tailgrid.engine.portfolio.Spot;
import io.tailgrid.engine.portfolio.Underlying;
import io.tailgrid.engine.portfolio.Volatility;
import io.tailgrid.engine.scenario.Moments;
import io.tailgrid.engine.scenario.ShockDistribution;
import io.tailgrid.engine.valuation.Curvatures;
import io.tailgrid.engine.valuation.ValuationPlan;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import org.apache.commons.math3.analysis.integration.IterativeLegendreGaussIntegrator;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.api.Test;

/** The delta-gamma method on random books of every kind of trade. */
class DeltaGammaTest {
  private static final Confidence LEVEL = Confidence.of("0.99");
  private static final List<Position> TRADES = Desk.trades(new Random(1), 36);
  private static final double[][] HISTORY = Desk.shocks(new Random(2), 40, 0.02);
  private static final ShockDistribution SHOCKS =
      ShockDistribution.over(1, Moments.means(HISTORY), Moments.sampleCovariance(HISTORY));

  private static ValuationPlan plan(List<Position> trades) {
    return new ValuationPlan(new Portfolio(trades), Desk.market());
  }

  private static Risk riskOf(List<Position> trades) {
    return new DeltaGammaRisk(plan(trades), SHOCKS, 2).at(LEVEL);
  }

  /**
   * Along the eigenvectors of the gammas, the P&amp;L is a sum of independent terms b z + c z^2.
   */
  private static double[] cumulants(ValuationPlan plan, int node) {
    int size = HISTORY.length;
    RealMatrix gamma = MatrixUtils.createRealMatrix(size, size);
    double[] values = plan.curvatures().of(node);
    for (int i = 0; i < values.length; i++) {
      Curvatures.Pair pair = plan.curvatures().pairs().get(i);
      gamma.setEntry(pair.factor(), pair.other(), values[i]);
      gamma.setEntry(pair.other(), pair.factor(), values[i]);
    }
    RealMatrix root =
        new CholeskyDecomposition(MatrixUtils.createRealMatrix(Moments.sampleCovariance(HISTORY)))
            .getL();
    RealMatrix inner = root.transpose().multiply(gamma).multiply(root);
    EigenDecomposition eigen =
        new EigenDecomposition(inner.add(inner.transpose()).scalarMultiply(0.5));
    RealVector delta = new ArrayRealVector(plan.sensitivities().byNode()[node]);
    RealVector mean = new ArrayRealVector(SHOCKS.means());
    RealVector slopes = eigen.getVT().operate(root.preMultiply(delta.add(gamma.operate(mean))));
    double[] sums = {delta.dotProduct(mean) + gamma.operate(mean).dotProduct(mean) / 2, 0, 0, 0};
    for (int k = 0; k < size; k++) {
      double b = slopes.getEntry(k);
      double c = eigen.getRealEigenvalue(k) / 2;
      sums[0] += c;
      sums[1] += b * b + 2 * c * c;
      sums[2] += 6 * b * b * c + 8 * c * c * c;
      sums[3] += 48 * b * b * c * c + 48 * c * c * c * c;
    }
    return sums;
  }

  private static double pnlAt(double[] cumulants, double z) {
    double skew = cumulants[2] / StrictMath.pow(cumulants[1], 1.5);
    double excess = cumulants[3] / (cumulants[1] * cumulants[1]);
    return cumulants[0]
        + Math.sqrt(cumulants[1])
            * (z
                + (z * z - 1) * skew / 6
                + (z * z * z - 3 * z) * excess / 24
                - (2 * z * z * z - 5 * z) * skew * skew / 36);
  }

  @Test
  void everyBookHasTheExpansionOfItsCumulants() {
    ValuationPlan plan = plan(TRADES);
    Risk risk = riskOf(TRADES);
    NormalDistribution normal = new NormalDistribution(0, 1, 1e-14);
    double z = normal.inverseCumulativeProbability(0.01);
    for (int node = 0; node < risk.nodes().size(); node++) {
      double[] cumulants = cumulants(plan, node);
      double tail =
          new IterativeLegendreGaussIntegrator(16, 1e-12, 1e-12)
              .integrate(100_000, x -> pnlAt(cumulants, x) * normal.density(x), -12, z);
      assertThat(risk.nodes().get(node).valueAtRisk())
          .isCloseTo(-2 * pnlAt(cumulants, z), withinPercentage(1e-8));
      assertThat(risk.nodes().get(node).expectedShortfall())
          .isCloseTo(-2 * tail / 0.01, withinPercentage(1e-8));
      assertThat(risk.nodes().get(node).expectedPnl())
          .isCloseTo(2 * cumulants[0], withinPercentage(1e-8));
    }
  }

  private static List<Position> resized(Predicate<Position> which, double factor) {
    return TRADES.stream()
        .map(
            t ->
                which.test(t)
                    ? Desk.position(
                        t.tradeId(),
                        t.book(),
                        factor * t.quantity(),
                        t.currency().code(),
                        t.instrument())
                    : t)
        .toList();
  }

  @Test
  void aContributionIsTheSlopeByItsTradesSize() {
    Risk risk = riskOf(TRADES);
    Risk.Node total = risk.nodes().get(BookTree.ROOT);
    List<Position> sorted = new Portfolio(TRADES).positions();
    for (int trade = 0; trade < sorted.size(); trade++) {
      Risk.Node more =
          riskOf(resized(sorted.get(trade)::equals, 1.0001)).nodes().get(BookTree.ROOT);
      Risk.Node less =
          riskOf(resized(sorted.get(trade)::equals, 0.9999)).nodes().get(BookTree.ROOT);
      assertThat(risk.tradeVar()[trade])
          .isCloseTo((more.valueAtRisk() - less.valueAtRisk()) / 2e-4, within(0.01));
      assertThat(risk.tradeEs()[trade])
          .isCloseTo((more.expectedShortfall() - less.expectedShortfall()) / 2e-4, within(0.01));
    }
    assertThat(Sums.of(risk.tradeVar())).isCloseTo(total.valueAtRisk(), withinPercentage(1e-10));
    assertThat(risk.nodes().get(1).incrementalVar())
        .isCloseTo(
            total.valueAtRisk()
                - riskOf(resized(t -> t.book().startsWith("A"), 0)).nodes().get(0).valueAtRisk(),
            within(1e-6));
  }

  @Test
  void aPerfectHedgeHasNoRiskAndNoNan() {
    Position option = TRADES.get(7);
    Risk risk =
        riskOf(
            List.of(
                option,
                Desk.position(
                    "hedge",
                    "H",
                    -option.quantity(),
                    option.currency().code(),
                    option.instrument())));
    assertThat(risk.nodes().get(BookTree.ROOT).valueAtRisk()).isZero();
    assertThat(Sums.of(risk.tradeEs())).isZero();
  }

  @Test
  void aBookOfGammaAloneIsWarnedOf() {
    List<Position> straddle =
        Arrays.stream(OptionTerms.Right.values())
            .map(
                right ->
                    new OptionTerms(right, 100, Desk.AS_OF.plusDays(2), new Volatility.Fixed(0.2)))
            .map(
                terms ->
                    Desk.position(
                        terms.right().name(),
                        "Gamma",
                        1,
                        "USD",
                        Desk.european(new Underlying.Price("ACME", 0), terms)))
            .toList();
    assertThat(new DeltaGammaRisk(plan(straddle), SHOCKS, 1).doubt("").orElseThrow().message())
        .contains("(total), Gamma may be far off");
    assertThat(new DeltaGammaRisk(plan(TRADES.subList(0, 7)), SHOCKS, 1).doubt("")).isEmpty();
  }

  /** What rounding leaves of the variance must not become a skewness. */
  @Test
  void aHedgeAcrossTwoIdenticalFactorsHasNoRisk() {
    ValuationPlan plan =
        new ValuationPlan(
            new Portfolio(
                List.of(
                    Desk.position("1", "A", 1e4, "USD", new Spot(FactorType.EQUITY, "X")),
                    Desk.position("2", "B", -1e4, "USD", new Spot(FactorType.EQUITY, "Y")))),
            new Market(
                Desk.AS_OF,
                "USD",
                List.of(
                    Desk.price("X", ShockKind.LOG, "USD"), Desk.price("Y", ShockKind.LOG, "USD")),
                new double[] {100, 100}));
    for (double variance = 1e-5; variance < 1e-2; variance *= 1.02) {
      for (double apart : new double[] {0, 1e-15, 1e-12}) {
        double[][] covariance = {
          {variance, variance * (1 - apart)}, {variance * (1 - apart), variance}
        };
        Risk risk =
            new DeltaGammaRisk(plan, ShockDistribution.over(1, new double[2], covariance), 1)
                .at(LEVEL);
        assertThat(risk.nodes().get(BookTree.ROOT).valueAtRisk()).isBetween(-1e-6, 0.5);
        assertThat(Sums.of(risk.tradeVar())).isCloseTo(0, within(0.5));
      }
    }
  }
}
