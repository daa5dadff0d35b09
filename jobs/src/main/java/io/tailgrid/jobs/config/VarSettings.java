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
    Path output =
        settings.get("output", ValueType.PATH, new Path(Locations.workingFolder(), "out"));
    if (settings.storage().driverIsRemote()) {
      if ((output + "/").startsWith(Locations.workingFolder() + "/")) {
        settings.reject(
            "output",
            "is in the working folder of a driver on the cluster, where the results would be lost. Set it to a URI on shared storage.");
      } else if (!settings.storage().isShared(output)) {
        settings.warn(
            "local_output",
            "output",
            "output "
                + Locations.display(output)
                + " is on the disk of whichever node runs the driver. Unless all nodes mount it, set it to a URI on shared storage.");
      }
    }
    return output;
  }
}
