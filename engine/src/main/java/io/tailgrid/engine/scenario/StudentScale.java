package io.tailgrid.engine.scenario;

import io.tailgrid.engine.math.Normal;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.polynomials.PolynomialFunctionLagrangeForm;
import org.apache.commons.math3.special.Gamma;

/**
 * What a scenario's normal draws are multiplied by to make them Student's t: a constant over the
 * root of one chi-square. It is a rising function of one more standard normal draw, so that this
 * can be stratified and tilted like the others, and is read from a table of polynomials.
 */
public final class StudentScale implements Serializable {
  /** The chi-square is no less than this quantile. Else a short share's ES would be infinite. */
  private static final double FLOOR = 1e-5;

  private static final double HIGHEST_DRAW = -Normal.quantile(FLOOR);

  /** One draw in 10^17 is lower. */
  private static final double LOWEST_DRAW = -8.5;

  /** These keep the relative error below 1e-11. */
  private static final int PIECES = 48;

  private static final int TERMS = 8;
  private static final double PIECE_WIDTH = (HIGHEST_DRAW - LOWEST_DRAW) / PIECES;
  private static final int HALVINGS = 60;

  /** By piece, from the highest power down, of a variable that runs from -1 to 1. */
  private final double[][] polynomials = new double[PIECES][];

  /** The degrees of freedom are above 2. */
  StudentScale(double degrees) {
    double floor = chiSquare(degrees, HIGHEST_DRAW);
    double meanInverse =
        FLOOR / floor + Gamma.regularizedGammaQ(degrees / 2 - 1, floor / 2) / (degrees - 2);
    double[] nodes =
        IntStream.range(0, TERMS)
            .mapToDouble(k -> StrictMath.cos(Math.PI * (k + 0.5) / TERMS))
            .toArray();
    for (int piece = 0; piece < PIECES; piece++) {
      double middle = LOWEST_DRAW + (piece + 0.5) * PIECE_WIDTH;
      double[] scales =
          Arrays.stream(nodes)
              .map(
                  node ->
                      1
                          / Math.sqrt(
                              meanInverse * chiSquare(degrees, middle + node * PIECE_WIDTH / 2)))
              .toArray();
      double[] rising = new PolynomialFunctionLagrangeForm(nodes, scales).getCoefficients();
      polynomials[piece] =
          IntStream.range(0, TERMS).mapToDouble(k -> rising[TERMS - 1 - k]).toArray();
    }
  }

  /**
   * The one that is exceeded as often as the draw is not. Each tail is matched where it is small.
   */
  private static double chiSquare(double degrees, double draw) {
    double tail = Normal.cumulative(-Math.abs(draw));
    double low = -16;
    double high = StrictMath.log(2 * degrees + 200);
    for (int i = 0; i < HALVINGS; i++) {
      double middle = (low + high) / 2;
      double half = StrictMath.exp(middle) / 2;
      if (draw > 0
          ? Gamma.regularizedGammaP(degrees / 2, half) < tail
          : Gamma.regularizedGammaQ(degrees / 2, half) > tail) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return StrictMath.exp(low);
  }

  /** Its mean square is 1. */
  public double at(double draw) {
    double place =
        (Math.min(HIGHEST_DRAW, Math.max(LOWEST_DRAW, draw)) - LOWEST_DRAW) * (1 / PIECE_WIDTH);
    int piece = Math.min(PIECES - 1, (int) place);
    double x = 2 * (place - piece) - 1;
    double[] polynomial = polynomials[piece];
    double scale = polynomial[0];
    for (int k = 1; k < TERMS; k++) {
      scale = scale * x + polynomial[k];
    }
    return scale;
  }

  /**
   * Of the points that are so many deviations out, in this draw and in one that it multiplies, the
   * one with the greatest product has this draw.
   */
  public double likeliestDraw(double deviations) {
    return IntStream.range(0, PIECES)
        .mapToObj(step -> deviations * step / PIECES)
        .max(
            Comparator.comparingDouble(
                draw -> at(draw) * Math.sqrt(deviations * deviations - draw * draw)))
        .orElseThrow();
  }
}
