package io.tailgrid.bench;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Whole runs of generated banks, each ten times as large as the first in one way. */
final class ScalingSuite {
  private static final int SCENARIOS = 200_000;

  private ScalingSuite() {}

  static void run(Launcher launcher) {
    Path bank = launcher.generate();
    ToDoubleFunction<List<String>> seconds = command -> launcher.time(command, Map.of()).seconds();
    double base = seconds.applyAsDouble(launcher.tailgrid(bank, SCENARIOS));
    Printout table = new Printout("run", "seconds", "times the first");
    BiConsumer<String, List<String>> row =
        (name, command) -> {
          double time = seconds.applyAsDouble(command);
          table.row(name, time, time / base);
        };
    table.row("20,000 trades on 425 shares, 200,000 scenarios", base, 1.0);
    row.accept("ten times the scenarios", launcher.tailgrid(bank, 10 * SCENARIOS));
    row.accept("the same on one core", onOneCore(launcher.tailgrid(bank, 10 * SCENARIOS)));
    row.accept(
        "ten times the trades",
        launcher.tailgrid(launcher.generate("generate.trades=200000"), SCENARIOS));
    row.accept(
        "ten times the shares",
        launcher.tailgrid(launcher.generate("generate.shares=4250"), SCENARIOS));
  }

  /** The compiler and the garbage collector are held to it too. It needs Linux. */
  private static List<String> onOneCore(List<String> command) {
    return Stream.concat(Stream.of("taskset", "-c", "0"), command.stream()).toList();
  }
}
