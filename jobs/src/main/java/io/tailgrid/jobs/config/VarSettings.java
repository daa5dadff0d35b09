package io.tailgrid.jobs.config;

import io.tailgrid.jobs.files.Locations;
import org.apache.hadoop.fs.Path;

/**
 * The settings of the {@code var} job.
 *
 * @param output the root of the result tables
 * @param writePnl whether Monte Carlo writes {@code pnl} too, as the historical method always does
 * @param writeScenarios the same for {@code scenarios}
 */
public record VarSettings(
    String name,
    InputSettings inputs,
    ModelSettings model,
    GridSettings grid,
    Path output,
    boolean writePnl,
    boolean writeScenarios) {

  public static VarSettings of(Settings settings) {
    return settings.checked(VarSettings::read);
  }

  static VarSettings read(Settings settings) {
    // With no table of limits, nothing can be breached.
    settings.optional("fail-on-breach", ValueType.FLAG);
    return new VarSettings(
        settings.runName("var"),
        InputSettings.read(settings),
        ModelSettings.read(settings),
        GridSettings.read(settings),
        output(settings),
        settings.get("write-pnl", ValueType.FLAG, false),
        settings.get("write-scenarios", ValueType.FLAG, false));
  }

  static Path output(Settings settings) {
    if (settings.driverIsRemote()) {
      settings.require("output", "a URI that outlasts the driver, which runs on the cluster");
    }
    return settings.get("output", ValueType.PATH, new Path(Locations.workingFolder(), "out"));
  }
}
