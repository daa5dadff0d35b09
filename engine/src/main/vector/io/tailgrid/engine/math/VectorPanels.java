package io.tailgrid.engine.math;

import static io.tailgrid.engine.math.Kernels.PANEL_ROWS;
import static io.tailgrid.engine.math.Kernels.ROW_MULTIPLE;
import static io.tailgrid.engine.math.VectorKernels.DOUBLES;
import static io.tailgrid.engine.math.VectorKernels.LANES;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import java.lang.invoke.VarHandle;
import jdk.incubator.vector.DoubleVector;

/**
 * The matrix product of {@link VectorKernels}. Sums stay in registers, so each load feeds several
 * multiplications.
 */
final class VectorPanels {
  /**
   * The scenarios whose sums are held at once. A strip has all the rows of these before those of
   * the next.
   */
  private static final int GROUP = 4 * LANES == ROW_MULTIPLE ? ROW_MULTIPLE : 2 * LANES;

  private VectorPanels() {}

  static void pack(double[][] rows, int place, double[] strip) {
    for (int k = 0; k < rows.length; k++) {
      double[] row = rows[k];
      for (int lane = 0; lane < ROW_MULTIPLE; lane += LANES) {
        int within = lane % GROUP;
        fromArray(DOUBLES, row, place + lane)
            .intoArray(strip, (lane - within) * rows.length + GROUP * k + within);
      }
    }
  }

  static void multiply(double[] panel, double[] strip, double[][] out, int first, int place) {
    if (GROUP == ROW_MULTIPLE) {
      sixteenSums(panel, strip, out, first, place);
    } else {
      for (int lane = 0; lane < ROW_MULTIPLE; lane += GROUP) {
        eightSums(panel, strip, out, first, place, lane);
      }
    }
  }

  /** For the 32 registers of AVX-512. */
  private static void sixteenSums(
      double[] panel, double[] strip, double[][] out, int first, int place) {
    DoubleVector a0 = broadcast(DOUBLES, panel[0]);
    DoubleVector b0 = a0;
    DoubleVector c0 = a0;
    DoubleVector d0 = a0;
    DoubleVector a1 = broadcast(DOUBLES, panel[1]);
    DoubleVector b1 = a1;
    DoubleVector c1 = a1;
    DoubleVector d1 = a1;
    DoubleVector a2 = broadcast(DOUBLES, panel[2]);
    DoubleVector b2 = a2;
    DoubleVector c2 = a2;
    DoubleVector d2 = a2;
    DoubleVector a3 = broadcast(DOUBLES, panel[3]);
    DoubleVector b3 = a3;
    DoubleVector c3 = a3;
    DoubleVector d3 = a3;
    for (int k = 0; k < panel.length / PANEL_ROWS - 1; k++) {
      DoubleVector a = fromArray(DOUBLES, strip, ROW_MULTIPLE * k);
      DoubleVector b = fromArray(DOUBLES, strip, ROW_MULTIPLE * k + LANES);
      DoubleVector c = fromArray(DOUBLES, strip, ROW_MULTIPLE * k + 2 * LANES);
      DoubleVector d = fromArray(DOUBLES, strip, ROW_MULTIPLE * k + 3 * LANES);
      DoubleVector weight = broadcast(DOUBLES, panel[PANEL_ROWS * k + 4]);
      a0 = a.fma(weight, a0);
      b0 = b.fma(weight, b0);
      c0 = c.fma(weight, c0);
      d0 = d.fma(weight, d0);
      weight = broadcast(DOUBLES, panel[PANEL_ROWS * k + 5]);
      a1 = a.fma(weight, a1);
      b1 = b.fma(weight, b1);
      c1 = c.fma(weight, c1);
      d1 = d.fma(weight, d1);
      weight = broadcast(DOUBLES, panel[PANEL_ROWS * k + 6]);
      a2 = a.fma(weight, a2);
      b2 = b.fma(weight, b2);
      c2 = c.fma(weight, c2);
      d2 = d.fma(weight, d2);
      weight = broadcast(DOUBLES, panel[PANEL_ROWS * k + 7]);
      a3 = a.fma(weight, a3);
      b3 = b.fma(weight, b3);
      c3 = c.fma(weight, c3);
      d3 = d.fma(weight, d3);
    }
    a0.intoArray(out[first], place);
    b0.intoArray(out[first], place + LANES);
    c0.intoArray(out[first], place + 2 * LANES);
    d0.intoArray(out[first], place + 3 * LANES);
    a1.intoArray(out[first + 1], place);
    b1.intoArray(out[first + 1], place + LANES);
    c1.intoArray(out[first + 1], place + 2 * LANES);
    d1.intoArray(out[first + 1], place + 3 * LANES);
    a2.intoArray(out[first + 2], place);
    b2.intoArray(out[first + 2], place + LANES);
    c2.intoArray(out[first + 2], place + 2 * LANES);
    d2.intoArray(out[first + 2], place + 3 * LANES);
    a3.intoArray(out[first + 3], place);
    b3.intoArray(out[first + 3], place + LANES);
    c3.intoArray(out[first + 3], place + 2 * LANES);
    d3.intoArray(out[first + 3], place + 3 * LANES);
  }

  /** For a processor with 16 registers. */
  private static void eightSums(
      double[] panel, double[] strip, double[][] out, int first, int place, int lane) {
    DoubleVector a0 = broadcast(DOUBLES, panel[0]);
    DoubleVector b0 = a0;
    DoubleVector a1 = broadcast(DOUBLES, panel[1]);
    DoubleVector b1 = a1;
    DoubleVector a2 = broadcast(DOUBLES, panel[2]);
    DoubleVector b2 = a2;
    DoubleVector a3 = broadcast(DOUBLES, panel[3]);
    DoubleVector b3 = a3;
    int start = lane * (strip.length / ROW_MULTIPLE);
    for (int k = 0; k < panel.length / PANEL_ROWS - 1; k++) {
      // On x86 it is no instruction. It keeps the compiler from loading so far ahead that sums
      // leave the registers.
      VarHandle.acquireFence();
      DoubleVector a = fromArray(DOUBLES, strip, start + GROUP * k);
      DoubleVector b = fromArray(DOUBLES, strip, start + GROUP * k + LANES);
      DoubleVector weight = broadcast(DOUBLES, panel[PANEL_ROWS * k + 4]);
      a0 = a.fma(weight, a0);
      b0 = b.fma(weight, b0);
      weight = broadcast(DOUBLES, panel[PANEL_ROWS * k + 5]);
      a1 = a.fma(weight, a1);
      b1 = b.fma(weight, b1);
      weight = broadcast(DOUBLES, panel[PANEL_ROWS * k + 6]);
      a2 = a.fma(weight, a2);
      b2 = b.fma(weight, b2);
      weight = broadcast(DOUBLES, panel[PANEL_ROWS * k + 7]);
      a3 = a.fma(weight, a3);
      b3 = b.fma(weight, b3);
    }
    a0.intoArray(out[first], place + lane);
    b0.intoArray(out[first], place + lane + LANES);
    a1.intoArray(out[first + 1], place + lane);
    b1.intoArray(out[first + 1], place + lane + LANES);
    a2.intoArray(out[first + 2], place + lane);
    b2.intoArray(out[first + 2], place + lane + LANES);
    a3.intoArray(out[first + 3], place + lane);
    b3.intoArray(out[first + 3], place + lane + LANES);
  }
}
