package io.tailgrid.engine.scenario;

import io.tailgrid.engine.math.Kernels;

/**
 * Independent shocks, {@code mean + L z}. A scenario is the same however many are drawn and
 * wherever it is made.
 */
public final class MonteCarloScenarios implements ScenarioSource {
  private final Loadings loadings;
  private final int count;
  private final long seed;

  public MonteCarloScenarios(ShockDistribution distribution, int count, long seed) {
    this.loadings = Loadings.of(distribution);
    this.count = count;
    this.seed = seed;
  }

  @Override
  public int count() {
    return count;
  }

  @Override
  public boolean isSampled() {
    return true;
  }

  @Override
  public Filler newFiller(Kernels kernels, int width) {
    Loadings.Mixer mixer = loadings.new Mixer(kernels, width, seed, new double[0][], null);
    return (scenarios, shocks, weights) -> mixer.fill(scenarios, shocks);
  }
}
