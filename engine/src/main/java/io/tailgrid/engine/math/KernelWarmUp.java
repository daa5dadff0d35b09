package io.tailgrid.engine.math;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Runs the vector kernels on made-up rows until they are due to be compiled. Before that they are a
 * hundred times slower, so it pays to have it over while the inputs are being read.
 */
public final class KernelWarmUp {
  private static final int WIDTH = 4 * Kernels.ROW_MULTIPLE;

  /** HotSpot compiles a method after 5,000 calls at most. */
  private static final int CALLS = 6000;

  private static final AtomicBoolean STARTED = new AtomicBoolean();

  private KernelWarmUp() {}

  /** Once, on a thread that does not keep the JVM alive. */
  public static void start() {
    if (STARTED.getAndSet(true)) {
      return;
    }
    Thread thread = new Thread(() -> run(KernelChoice.AUTO.load()), "tailgrid-warm-up");
    thread.setDaemon(true);
    thread.start();
  }

  private static void run(Kernels kernels) {
    if (!kernels.isVector()) {
      return;
    }
    double[] x = IntStream.range(0, WIDTH).mapToDouble(i -> (i + 0.5) / WIDTH).toArray();
    double[] out = new double[WIDTH];
    double[][] rows = {out, out, out, out};
    double[] panel = Arrays.copyOf(x, 5 * Kernels.PANEL_ROWS);
    long[] scenarios = new long[WIDTH];
    double[] ones = DoubleStream.generate(() -> 1).limit(WIDTH).toArray();
    Black.Inputs inputs =
        new Black.Inputs(
            new Black.Logged(x, x),
            new Black.Logged(x, new double[WIDTH]),
            new Black.Inverted(ones, ones));
    Black.Scratch scratch = Black.Scratch.ofWidth(WIDTH);
    // One stays in the narrow band and one leaves it, since a branch not taken is not compiled.
    List<Black.Terms> options = List.of(Black.Terms.of(1, 1.7, 1, 0), Black.Terms.of(-1, 1, 1, 0));
    List<NormalBand> bands = List.of(NormalBand.values());
    for (int call = 0; call < CALLS; call++) {
      Black.Terms option = options.get(call % 2);
      NormalBand band = bands.get(call % bands.size());
      kernels.exp(x, out);
      kernels.normalQuantile(x, out);
      kernels.addNearGain(option, band, 0, inputs, 1, out);
      kernels.distances(option, inputs, 1, scratch);
      kernels.addGain(option, band, 0, inputs, scratch, 1, out);
      kernels.black(option, inputs, scratch, out);
      kernels.uniforms(1, 0, scenarios, call, scratch.d1(), scratch.d2());
      kernels.packStrip(rows, 0, out);
      kernels.multiplyPanel(panel, x, rows, 0, 0);
    }
  }
}
