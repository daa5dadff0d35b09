package io.tailgrid.jobs.config;

import io.tailgrid.jobs.files.Locations;
import org.apache.hadoop.fs.Path;

/**
 * The settings of the {@code var} job.
 *
 * @param output the root of the result tables
 * @param writePnl whether every simulation writes {@code pnl} too, as the historical method always
 *     does
 * @param writeScenarios the same for {@code scenarios}
 * @param earlier those of the run that is being repeated
 */
public record VarSettings(
    String name,
    InputSettings inputs,
    ModelSettings model,
    GridSettings grid,
    Path output,
    boolean writePnl,
    boolean writeScenarios,
    Fingerprints earlier) {

  public static VarSettings of(Settings settings) {
    return settings.checked(VarSettings::read);
  }

  static VarSettings read(Settings settings) {
    // With no table of limits, nothing can be breached.
    settings.optional("fail-on-breach", ValueType.FLAG);
    InputSettings inputs = InputSettings.read(settings);
    settings.require("positions", "the path of the positions table");
    return new VarSettings(
        settings.runName("var"),
        inputs,
        ModelSettings.read(settings),
        GridSettings.read(settings),
        output(settings),
        settings.get("write-pnl", ValueType.FLAG, false),
        settings.get("write-scenarios", ValueType.FLAG, false),
        Fingerprints.read(settings));
  }

  static Path output(Settings settings) {
    return destination(settings, "output", "out");
  }

  /** A path to write to, by default the one of that name in the working folder. */
  static Path destination(Settings settings, String key, String name) {
    Path output = settings.get(key, ValueType.PATH, new Path(Locations.workingFolder(), name));
    if (settings.storage().driverIsRemote()) {
      if ((output + "/").startsWith(Locations.workingFolder() + "/")) {
        settings.reject(
            key,
            "is in the working folder of a driver on the cluster, where the results would be lost. Set it to a URI on shared storage.");
      } else if (!settings.storage().isShared(output)) {
        settings.warn(
            "local_output",
            key,
            key
                + " "
                + Locations.display(output)
                + " is on the disk of whichever node runs the driver. Unless all nodes mount it, set it to a URI on shared storage.");
      }
    }
    return output;
  }
}
