package io.tailgrid.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tailgrid.engine.math.KernelChoice;
import io.tailgrid.engine.measure.Simulation;
import io.tailgrid.engine.measure.Simulator;
import io.tailgrid.engine.portfolio.BookTree;
import io.tailgrid.engine.scenario.MonteCarloScenarios;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

/** A baseline that priced something else would make its ratio meaningless. */
class TextbookPortfolioTest {
  @Test
  void itGivesTheEnginesPnlOnTheSample() {
    Bank bank = Bank.load(Path.of("../conf/sample.conf").toAbsolutePath());
    TextbookPortfolio textbook =
        new TextbookPortfolio(bank.plan().portfolio(), bank.plan().market());
    Simulator simulator =
        new Simulation(
                bank.plan().revaluation(), new MonteCarloScenarios(bank.distribution(), 1000, 1), 1)
            .newSimulator(KernelChoice.AUTO.load());
    double[][] shocks = simulator.load(16, place -> place);
    double[] pnl = simulator.nodePnl()[BookTree.ROOT];
    for (int place = 0; place < 16; place++) {
      int scenario = place;
      assertThat(textbook.pnl(Arrays.stream(shocks).mapToDouble(row -> row[scenario]).toArray()))
          .isCloseTo(pnl[scenario], within(1e-5));
    }
  }
}
