package io.tailgrid.engine.valuation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tailgrid.engine.Desk;
import io.tailgrid.engine.market.Market;
import io.tailgrid.engine.portfolio.BookTree;
import io.tailgrid.engine.portfolio.OptionTerms;
import io.tailgrid.engine.portfolio.Portfolio;
import io.tailgrid.engine.portfolio.Position;
import io.tailgrid.engine.portfolio.Underlying;
import io.tailgrid.engine.portfolio.Volatility;
import java.util.List;
import java.util.Random;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;

/**
 * First and second derivatives of every kind of trade, against differences of its textbook value.
 */
class DerivativesTest {
  private static final Market MARKET = Desk.market();
  private static final int SIZE = MARKET.factors().size();

  private static double valueAt(
      Position trade, int factor, double move, int other, double otherMove) {
    return new TextbookPricer(MARKET, f -> (f == factor ? move : 0) + (f == other ? otherMove : 0))
        .value(trade);
  }

  private static double difference(Position trade, int factor, int other, double step) {
    return (valueAt(trade, factor, step, other, step)
            - valueAt(trade, factor, step, other, -step)
            - valueAt(trade, factor, -step, other, step)
            + valueAt(trade, factor, -step, other, -step))
        / (4 * step * step);
  }

  @Test
  void everyPairOfShocksHasItsSecondDerivative() {
    for (Position trade : Desk.trades(new Random(1), 54)) {
      ValuationPlan plan = new ValuationPlan(new Portfolio(List.of(trade)), MARKET);
      double[] gammas = plan.curvatures().of(BookTree.ROOT);
      for (int factor = 0; factor < SIZE; factor++) {
        for (int other = 0; other <= factor; other++) {
          int pair = plan.curvatures().pairs().indexOf(new Curvatures.Pair(factor, other));
          double expected =
              (4 * difference(trade, factor, other, 2e-4) - difference(trade, factor, other, 4e-4))
                  / 3;
          Offset<Double> near = within(0.2 + 1e-6 * Math.abs(expected));
          assertThat(pair < 0 ? 0 : gammas[pair])
              .as("%s by %d and %d", trade, factor, other)
              .isCloseTo(expected, near);
          if (other == factor) {
            assertThat(plan.sensitivities().bendsByNode()[BookTree.ROOT][factor])
                .isCloseTo(expected, near);
          }
        }
      }
    }
  }

  @Test
  void anOptionAtTheMoneyOnItsLastDayHasNoGamma() {
    OptionTerms terms =
        new OptionTerms(OptionTerms.Right.CALL, 100, Desk.AS_OF, new Volatility.Quoted("VOL"));
    Position trade =
        Desk.position("1", "A", 1, "USD", Desk.european(new Underlying.Price("ACME", 0), terms));
    Sensitivities found = new ValuationPlan(new Portfolio(List.of(trade)), MARKET).sensitivities();
    assertThat(found.gamma(BookTree.ROOT, MARKET.indexOf("ACME"))).isZero();
    assertThat(found.delta(BookTree.ROOT, MARKET.indexOf("ACME"))).isCloseTo(0.5, within(1e-9));
  }
}
