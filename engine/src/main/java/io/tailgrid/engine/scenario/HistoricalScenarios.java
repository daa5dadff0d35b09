package io.tailgrid.engine.scenario;

import io.tailgrid.engine.market.MarketHistory;
import io.tailgrid.engine.math.Kernels;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;

/**
 * Shocks that happened, oldest first.
 *
 * @param dates when each one ended
 * @param shocks by factor, then by scenario
 */
public record HistoricalScenarios(List<LocalDate> dates, double[][] shocks)
    implements ScenarioSource {

  /** The last {@code window} shocks over so many calendar dates each, which overlap. */
  public static HistoricalScenarios of(MarketHistory history, int window, int days) {
    return new HistoricalScenarios(
        List.copyOf(history.lastDates(window)), history.shocks(window, days));
  }

  @Override
  public int count() {
    return dates.size();
  }

  @Override
  public Optional<LocalDate> dateOf(int scenario) {
    return Optional.of(dates.get(scenario));
  }

  @Override
  public boolean isSampled() {
    return false;
  }

  @Override
  public Filler newFiller(Kernels kernels, int width) {
    return (scenarios, out, weights) -> {
      for (int f = 0; f < out.length; f++) {
        for (int i = 0; i < width; i++) {
          out[f][i] = shocks[f][(int) scenarios[i]];
        }
      }
    };
  }
}
