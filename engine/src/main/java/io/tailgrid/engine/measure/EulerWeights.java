package io.tailgrid.engine.measure;

import java.io.Serializable;

/**
 * The weights on the total's ranked scenarios under which any part's mean loss is its contribution.
 *
 * @param nearScale makes the total's loss near the VaR equal to the VaR; NaN if no scale can
 */
record EulerWeights(TailCut cut, double nearScale) implements Serializable {

  static EulerWeights of(TailCut cut, Tail total) {
    double near = 0;
    for (int rank = cut.contributionDepth() - 1; rank >= 0; rank--) {
      near += cut.nearness(rank) * total.losses()[rank];
    }
    return new EulerWeights(cut, near == 0 ? Double.NaN : cut.valueAtRisk(total.losses()) / near);
  }

  /** For the ranks from the first up to but not including the end. */
  EulerWeights slice(int first, int end) {
    return new EulerWeights(cut.slice(first, end), nearScale);
  }

  /** Without a scale, as for a perfect hedge, the VaR's own scenario serves. */
  double valueAtRisk(int rank) {
    return Double.isNaN(nearScale) ? cut.quantileWeight(rank) : cut.nearness(rank) * nearScale;
  }

  double expectedShortfall(int rank) {
    return cut.shortfallWeight(rank);
  }
}
