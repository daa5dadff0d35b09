package io.tailgrid.engine.allocation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.tailgrid.engine.math.Matrices;
import io.tailgrid.engine.scenario.Moments;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.optim.linear.LinearConstraint;
import org.apache.commons.math3.optim.linear.LinearConstraintSet;
import org.apache.commons.math3.optim.linear.LinearObjectiveFunction;
import org.apache.commons.math3.optim.linear.NonNegativeConstraint;
import org.apache.commons.math3.optim.linear.Relationship;
import org.apache.commons.math3.optim.linear.SimplexSolver;
import org.junit.jupiter.api.Test;

/** Both objectives on random assets, with cash, twins and wide differences in risk among them. */
class AllocationTest {
  private static double[][] returns(Random random, int scenarios, int assets) {
    double[] sizes =
        DoubleStream.generate(() -> 0.01 * StrictMath.exp(1.5 * random.nextGaussian()))
            .limit(assets + 1L)
            .toArray();
    sizes[0] = random.nextBoolean() ? 0 : sizes[0];
    double[][] returns = new double[scenarios][assets + 1];
    for (double[] row : returns) {
      double common = random.nextGaussian();
      Arrays.setAll(row, i -> i == 2 ? row[1] : sizes[i] * (common + random.nextGaussian()));
    }
    return returns;
  }

  @Test
  void theLeastShortfallIsThatOfTheSimplexMethodOfCommonsMath() {
    Random random = new Random(1);
    for (int round = 0; round < 10; round++) {
      double[][] returns = returns(random, 40, 5);
      List<LinearConstraint> constraints = new ArrayList<>();
      double[] costs = new double[47];
      Arrays.setAll(costs, i -> i < 5 ? 0 : i == 5 ? 1 : i == 6 ? -1 : 0.25);
      constraints.add(
          new LinearConstraint(
              IntStream.range(0, 47).mapToDouble(i -> i < 5 ? 1 : 0).toArray(),
              Relationship.EQ,
              1));
      for (int scenario = 0; scenario < 40; scenario++) {
        double[] row = new double[47];
        double[] own = returns[scenario];
        Arrays.setAll(row, i -> i < 5 ? 100 * own[i] : i < 7 ? costs[i] : 0);
        row[7 + scenario] = 1;
        constraints.add(new LinearConstraint(row, Relationship.GEQ, -100 * own[5]));
      }
      double expected =
          new SimplexSolver(1e-10)
              .optimize(
                  new LinearObjectiveFunction(costs, 0),
                  new LinearConstraintSet(constraints),
                  new NonNegativeConstraint(true))
              .getValue();
      Objective objective =
          new LeastShortfall(
              returns,
              DoubleStream.generate(() -> 1.0 / 40).limit(40).toArray(),
              0.1,
              new double[5]);
      assertThat(
              100
                  * objective.riskOf(
                      objective.minimise(
                          new Mandate(new double[5], 0, 0, Double.POSITIVE_INFINITY),
                          Double.NEGATIVE_INFINITY)))
          .isCloseTo(expected, within(1e-6));
    }
  }

  @Test
  void everyFrontierRisesAndEachObjectiveBeatsTheOtherAtItsOwnMeasure() {
    Random random = new Random(2);
    for (int round = 0; round < 64; round++) {
      int assets = 4 + random.nextInt(50);
      double[][] returns = returns(random, 300, assets);
      double[][] byAsset = Matrices.transpose(returns);
      double[] current = DoubleStream.generate(() -> 1.0 / assets).limit(assets).toArray();
      Mandate mandate =
          new Mandate(
              Arrays.copyOf(Moments.means(byAsset), assets),
              0,
              round % 3 == 0 ? -0.2 : 0,
              round % 2 == 0 ? 0.4 : Double.POSITIVE_INFINITY);
      List<Objective> objectives =
          List.of(
              new LeastVariance(Moments.sampleCovariance(byAsset), current),
              new LeastShortfall(
                  returns,
                  DoubleStream.generate(() -> 1.0 / 300).limit(300).toArray(),
                  0.05,
                  current));
      List<Allocation> found =
          objectives.stream()
              .map(
                  objective ->
                      Allocation.of(objective, mandate, current, mandate.returnOf(current), 4))
              .toList();
      for (int own = 0; own < 2; own++) {
        Allocation allocation = found.get(own);
        assertThat(allocation.optimal().risk())
            .isLessThan(objectives.get(own).riskOf(found.get(1 - own).optimal().weights()) + 1e-8);
        assertThat(allocation.frontier().stream().map(Allocation.Point::risk).toList()).isSorted();
        assertThat(allocation.frontier().get(allocation.frontier().size() - 1).expectedReturn())
            .isCloseTo(mandate.greatestReturn(), within(1e-7));
      }
    }
  }

  @Test
  void aReturnThatOnlyEndlessWeightsReachIsRefused() {
    double[] current = {0.25, 0.25, 0.25, 0.25};
    Objective objective =
        new LeastShortfall(
            returns(new Random(3), 100, 4),
            DoubleStream.generate(() -> 0.01).limit(100).toArray(),
            0.05,
            current);
    Mandate apart =
        new Mandate(
            new double[] {0, 0, 0, 1e-6}, 0, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    assertThatThrownBy(() -> Allocation.of(objective, apart, current, 0.5, 0))
        .hasMessageContaining("the most is 0.001");
    Mandate alike =
        new Mandate(
            new double[] {1e-3, 1e-3, 1e-3, Math.nextUp(1e-3)},
            0,
            Double.NEGATIVE_INFINITY,
            Double.POSITIVE_INFINITY);
    assertThat(alike.greatestReturn()).isEqualTo(1e-3);
  }
}
