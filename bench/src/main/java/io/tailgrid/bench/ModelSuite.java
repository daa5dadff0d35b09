package io.tailgrid.bench;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.stat.StatUtils;

/** What each model adds to a whole run, taking turns with the run that lacks it. */
final class ModelSuite {
  private static final int SCENARIOS = 300_000;
  private static final List<String> MODELS =
      List.of(
          "covariance.model=sample",
          "covariance.model=garch",
          "monte-carlo.distribution=student-t",
          "methods=historical,monte-carlo,delta-gamma");

  private ModelSuite() {}

  static void run(Launcher launcher, Path config, int rounds) {
    double[][] seconds = new double[MODELS.size()][rounds];
    for (int round = 0; round < rounds; round++) {
      for (int model = 0; model < seconds.length; model++) {
        List<String> command = new ArrayList<>(launcher.tailgrid(config, SCENARIOS));
        command.addAll(List.of("--set", MODELS.get(model)));
        seconds[model][round] = launcher.time(command, Map.of()).seconds();
      }
    }
    double base = StatUtils.percentile(seconds[0], 50);
    Printout table = new Printout("setting", "seconds", "more than the first", "times the first");
    for (int model = 0; model < seconds.length; model++) {
      double time = StatUtils.percentile(seconds[model], 50);
      table.row(MODELS.get(model), time, time - base, time / base);
    }
  }
}
