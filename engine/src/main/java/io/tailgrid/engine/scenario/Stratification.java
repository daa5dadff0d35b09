package io.tailgrid.engine.scenario;

import io.tailgrid.engine.math.Kernels;
import io.tailgrid.engine.math.Matrices;
import io.tailgrid.engine.math.Sobol;
import java.io.Serializable;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Shocks whose leading draws are scrambled Sobol points, along chosen directions, and perhaps
 * tilted. The other draws are independent. A scenario's shocks do not depend on how many are drawn.
 */
public final class Stratification implements Serializable {
  /** Independent scramblings: fewer would be more even, and give rougher errors. */
  static final int REPLICATES = 32;

  private final Loadings loadings;
  private final int dimensions;

  /**
   * For Student's t: the leading draws and then that of the scale, each as a sum of the
   * coordinates.
   */
  private final double[][] turn;

  private final @Nullable Tilt tilt;
  private final long seed;
  private final Sobol sobol;

  /**
   * The directions are orthonormal, among the draws z of {@code L z}, and the tilt is of the
   * coordinates along them. For Student's t the coordinates are instead along the axes, which are
   * orthonormal among those directions and, last, the draw of the scale. Else there are no axes.
   */
  public Stratification(
      ShockDistribution distribution,
      double[][] directions,
      double[][] axes,
      Optional<Tilt> tilt,
      long seed) {
    this.loadings = Loadings.along(distribution, directions);
    this.dimensions = Math.max(directions.length, axes.length);
    this.turn = Matrices.transpose(axes);
    this.tilt = tilt.orElse(null);
    this.seed = seed;
    this.sobol = new Sobol(dimensions, REPLICATES, seed);
  }

  /** Its first scenarios. */
  public ScenarioSource first(int count) {
    return new StratifiedScenarios(this, count);
  }

  boolean isTilted() {
    return tilt != null;
  }

  Loadings.Mixer mixerOf(Leaders leaders) {
    boolean turns = turn.length > 0;
    return loadings
    .new Mixer(
        leaders.kernels,
        leaders.uniforms.length,
        seed,
        turns ? leaders.turned : leaders.draws,
        turns ? leaders.turned[dimensions - 1] : null);
  }

  /** Makes the leading draws of blocks of scenarios, for one thread. */
  final class Leaders {
    private final Kernels kernels;
    private final double[][] draws;
    private final double[][] turned;
    private final double[] zeros;
    private final double[] uniforms;
    private final boolean[] tilted;
    private final double[] point = new double[dimensions];

    Leaders(Kernels kernels, int width) {
      this.kernels = kernels;
      this.draws = new double[dimensions][width];
      this.turned = new double[turn.length][width];
      this.zeros = new double[width];
      this.uniforms = new double[width];
      this.tilted = new boolean[width];
    }

    /** The likelihood ratios are left as they are unless there is a tilt. */
    void fill(long[] scenarios, double[] ratios) {
      for (int dimension = 0; dimension < dimensions; dimension++) {
        sobol.fill(dimension, scenarios, uniforms);
        if (tilt != null && dimension == 0) {
          chooseHalves();
        }
        kernels.normalQuantile(uniforms, draws[dimension]);
      }
      for (int place = 0; tilt != null && place < scenarios.length; place++) {
        for (int dimension = 0; dimension < dimensions; dimension++) {
          point[dimension] = draws[dimension][place];
        }
        if (tilted[place]) {
          tilt.apply(point);
          for (int dimension = 0; dimension < dimensions; dimension++) {
            draws[dimension][place] = point[dimension];
          }
        }
        ratios[place] = tilt.likelihoodRatio(point);
      }
      for (int draw = 0; draw < turn.length; draw++) {
        kernels.combine(zeros, turn[draw], draws, dimensions, turned[draw]);
      }
    }

    /** The first digit chooses the half of the mixture, and the rest stratify that half. */
    private void chooseHalves() {
      for (int place = 0; place < uniforms.length; place++) {
        tilted[place] = uniforms[place] > 0.5;
        uniforms[place] = 2 * uniforms[place] - (tilted[place] ? 1 : 0);
      }
    }
  }
}
