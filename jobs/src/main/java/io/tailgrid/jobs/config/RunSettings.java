package io.tailgrid.jobs.config;

import org.apache.hadoop.fs.Path;

/**
 * What every job on a market history is told.
 *
 * @param output the root of the result tables
 * @param earlier those of the run that is being repeated
 */
public record RunSettings(
    String job, String name, InputSettings inputs, Path output, Fingerprints earlier) {

  static RunSettings read(Settings settings, String job) {
    return new RunSettings(
        job,
        settings.runName(job),
        InputSettings.read(settings),
        VarSettings.output(settings),
        Fingerprints.read(settings));
  }

  static RunSettings readWithPositions(Settings settings, String job) {
    RunSettings run = read(settings, job);
    settings.require("positions", "the path of the positions table");
    return run;
  }

  /** Runs without a name of their own have nothing to do with each other. */
  public boolean isNamed() {
    return !name.endsWith(Settings.AD_HOC);
  }

  /** Of the run that this one may be a variation on. */
  public String officialName() {
    return isNamed() ? name : name.substring(0, name.length() - Settings.AD_HOC.length());
  }
}
